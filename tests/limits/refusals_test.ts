import { LIMITS } from "../../lib/errors/limits.ts";
import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Files, sandbox } from "../support/sandbox.ts";

type Name = keyof typeof LIMITS;
type Refusal = readonly [command: string, files: () => Files, code: number, says?: string];

const many = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join("");
const org = (text: () => string) => () => ({ "n.org": text() });
const settings = (value: unknown) => () => ({ "daybook.config.json": JSON.stringify(value) });
const dayTemplate = (template: () => string) => () =>
  settings({ journal: { entries: { day: { template: template() } } } })();

const SHOW = "show n.org:1";
const DATES = org(() => `* TODO A\n${"<2026-03-10>\n".repeat(2000)}`);
const BACKTRACKS = org(() => `* TODO ${"a".repeat(60)}!\n`);
const DAILY = "* TODO A\nSCHEDULED: <2026-03-10 +1d>\n:PROPERTIES:\n:STYLE: habit\n:END:\n";

/** Unless a case says otherwise, its message holds the limit's number. */
const REFUSALS: Record<Name, readonly Refusal[]> = {
  fileBytes: [[SHOW, () => ({ "n.org": new Uint8Array(LIMITS.fileBytes + 1) }), 1, "64 MB"]],
  lineLength: [[SHOW, org(() => `* ${"a".repeat(LIMITS.lineLength)}\n`), 1]],
  items: [
    [SHOW, org(() => "* A\n".repeat(LIMITS.items + 1)), 1],
    ["done n.md:1", () => ({ "n.md": "- [ ] A\n".repeat(LIMITS.items + 1) }), 1],
  ],
  markdownBlocks: [["show n.md:1", () => ({ "n.md": "#\n".repeat(LIMITS.markdownBlocks + 1) }), 1]],
  nesting: [[SHOW, org(() => many(LIMITS.nesting + 2, (i) => `${"*".repeat(i + 1)} A\n`)), 1]],
  inheritedTags: [[
    SHOW,
    org(() => `* A :${many(2000, (i) => `t${i}:`)}\n${"** B\n".repeat(1001)}`),
    1,
  ]],
  inheritedText: [
    [SHOW, org(() => `* ${"a".repeat(100_000)}\n${"** B\n".repeat(1001)}`), 1],
    [SHOW, org(() => `#+CATEGORY: ${"a".repeat(100_000)}\n${"* B\n".repeat(1001)}`), 1],
  ],
  resultText: [
    ["agenda --format jsonl", DATES, 1],
    ["timeline", DATES, 1],
    ["list --format ics", DATES, 1],
    ["list --group tag", org(() => `* TODO A :${many(5000, (i) => `t${i}:`)}\n`), 1],
  ],
  regexTime: [["list /(a+)+$/", BACKTRACKS, 1], ["list --match ITEM={\\(a+\\)+$}", BACKTRACKS, 1]],
  expressionDepth: [
    [`list ${"(".repeat(LIMITS.expressionDepth + 1)}a`, () => ({}), 2],
    ["table recalc n.org", org(() => `|1|\n#+TBLFM: $1=${"(".repeat(300)}\n`), 1],
  ],
  formulaSteps: [[
    "table recalc n.org",
    org(() => `${"|1||\n".repeat(5000)}#+TBLFM: $2=vcount(@1$1..@0$1)\n`),
    1,
    "steps",
  ]],
  windowDays: [["agenda --from 1000-01-01 --to 9000-01-01", () => ({}), 1]],
  agendaRows: [
    ["agenda --days 36000", org(() => "* A\n<2026-03-10 +1d>\n".repeat(15)), 1],
    ["habits --past 36000", org(() => DAILY.repeat(15)), 1],
  ],
  phraseLength: [[`date ${"a".repeat(LIMITS.phraseLength + 1)}`, () => ({}), 2]],
  templateEmbeds: [[
    "journal",
    dayTemplate(() => many(LIMITS.templateEmbeds + 1, (i) => `{{query:w${i}}}\n`)),
    1,
  ]],
  expansion: [[
    "tangle n.org",
    org(() =>
      "#+begin_src sh :tangle a.sh :noweb yes\n<<b0>>\n#+end_src\n" +
      many(40, (i) => {
        const code = i === 39 ? "x".repeat(1000) : `<<b${i + 1}>>\n<<b${i + 1}>>`;
        return `#+NAME: b${i}\n#+begin_src sh :noweb yes\n${code}\n#+end_src\n`;
      })
    ),
    1,
  ]],
};

for (const [name, refusals] of Object.entries(REFUSALS)) {
  Deno.test(`past the limit ${name}, a command refuses and says why`, async () => {
    for (const [command, files, code, says] of refusals) {
      using box = sandbox(files());
      const result = await box.run(command);
      assertStringIncludes(result.stderr, says ?? String(LIMITS[name as Name]));
      assertEquals([result.code, result.stdout], [code, ""], command);
    }
  });
}

Deno.test("a note past a limit hides no other from a scan", async () => {
  using box = sandbox({
    "a.org": `* ${"a".repeat(LIMITS.lineLength)}\n`,
    "b.org": "* TODO Kept\n",
  });
  const { code, stdout, stderr } = await box.run("list");
  assertEquals(code, 0);
  assertStringIncludes(stdout, "Kept");
  assertStringIncludes(stderr, "a.org:1: warning");
});

Deno.test("a regular expression that could backtrack, and does not, finds its items", async () => {
  using box = sandbox({ "n.org": "* TODO Banana\n* TODO Apple\n" });
  assertEquals((await box.rows("list /b(an)+a/")).map((row) => row.title), ["Banana"]);
});

Deno.test("docs/reference/limits.md states every limit", () => {
  const page = Deno.readTextFileSync(new URL("../../docs/reference/limits.md", import.meta.url));
  const rows = page.matchAll(/^\| `(\w+)` +\| +([\d,]+) \|/gm);
  const stated = rows.map(([, name, value]) => [name, Number(value.replaceAll(",", ""))]);
  assertEquals(Object.fromEntries(stated), LIMITS);
});
