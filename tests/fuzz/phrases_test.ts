/**
 * Good dates, queries, matches and formulas with slips in them, and valid dates and formulas against
 * a model. tests/query/fuzz_test.ts has the valid queries and matches.
 */
import { DaybookError } from "../../lib/errors/errors.ts";
import type { Notebook } from "../../mod.ts";
import { SAMPLES } from "../everyday/samples.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";
import { Shares } from "../support/shares.ts";
import { dates, formulas, NUMBERS } from "./grammars.ts";
import { mutationsOf } from "./mutations.ts";

type Read = (text: string, notebook: Notebook, box: Sandbox) => Promise<unknown>;

const TABLE =
  "| a | b | c |\n|---|\n| 1 | 2.5 | |\n| <2026-03-10 Tue> | 0:45 | |\n|---|\n| | | |\n";

const LANGUAGES: Record<string, readonly [Read, ...examples: string[]]> = {
  "a date": [
    (text, notebook) => notebook.date(text),
    ...["next week", "mon 9:00-10:30", "2026-W11", "+2wd", "3 days ago", "25/04/2026"],
    ...["tomorrow 9am", "March 12, 2026", "2026-03-10T09:30", "last friday"],
  ],
  "a query": [
    (where, notebook) => notebook.list({ where }),
    'tag:café (priority<=B or not is:overdue) "thé glacé"',
    'deadline<"next week" file:**/*.org prop.effort>30 level<3 /br(û|u)l+ée/',
  ],
  "a match": [
    (match, notebook) => notebook.list({ match }),
    '+café-boss+PRIORITY="B"|LEVEL>1/!PRÊT|-TODO',
    'ITEM={^\\(cr\\|th\\)[[:alpha:]]+}&DEADLINE<="<+1w>"+Effort>*1+{^d}',
  ],
  "a formula": [
    (text, notebook, box) => {
      box.write({ "t.org": `${TABLE}#+TBLFM: ${text}\n` });
      return notebook.tableRecalc("t.org", { dryRun: true });
    },
    "@2$3=$1*$2^2;%.2f::@>$2=vsum(@I..@II);T",
    '@2$3=if($1 < 2, round($2 / 3, 1), string("no"));EN::@3$3=$1+7',
  ],
};

for (const [name, [read, ...examples]] of Object.entries(LANGUAGES)) {
  Deno.test(`${name} with slips is read, or refused at a place inside it`, async () => {
    using box = sandbox({ "n.org": SAMPLES.org.text });
    const notebook = await box.open({ cache: false, onWarning: () => {} });
    for (const example of examples) await read(example, notebook, box);
    const shares = new Shares();
    const property = fc.asyncProperty(mutationsOf(examples), async (text) => {
      try {
        await read(text, notebook, box);
        shares.count(name, true);
      } catch (error) {
        if (!(error instanceof DaybookError)) throw error;
        shares.count(name, false);
        const { column = 1, length = 1, excerpt = text } = error.place;
        // A missing part is marked just past the end.
        assert(column >= 1 && column + length - 1 <= excerpt.length + 1, error.message);
      }
    });
    await fc.assert(property, runs(300));
    shares.assertAtLeast(0.02);
  });
}

Deno.test("a valid date means what its model says", async () => {
  using box = sandbox();
  const notebook = await box.open();
  const property = fc.asyncProperty(dates, async ({ text, value }) => {
    assertEquals(await notebook.date(text), value, text);
  });
  await fc.assert(property, runs(500));
});

Deno.test("a valid formula writes the value that its model gives", async () => {
  using box = sandbox();
  const notebook = await box.open({ cache: false });
  const property = fc.asyncProperty(formulas, async ({ text, value }) => {
    box.write({ "t.org": `${NUMBERS}#+TBLFM: @3$2=${text}\n` });
    await notebook.tableRecalc("t.org");
    const cells = [["3", "-4"], ["7", "10"], ["5", `${value}`]];
    assertEquals(await notebook.tableExport("t.org"), cells, text);
  });
  await fc.assert(property, runs(100));
});
