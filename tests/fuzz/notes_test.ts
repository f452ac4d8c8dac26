/** Damaged and generated notes in every dialect: no crash, and every position inside the text. */
import { cleanText, lineOfOffset } from "../../lib/text/lines.ts";
import { readSettingsOf } from "../../lib/model/settings.ts";
import { syntaxOf } from "../../lib/notebook/read_items.ts";
import { parseNote } from "../../lib/store/parse_note.ts";
import { readItems } from "../../mod.ts";
import { SAMPLES } from "../everyday/samples.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";
import { Shares } from "../support/shares.ts";
import { EFFECTS, tryEdit } from "./edits.ts";
import { mutationsOf } from "./mutations.ts";

const EXAMPLES = {
  "org": "work.org",
  "markdown-org": "money.md",
  "md-agenda": "garden.md",
  "checklist": "home.md",
};

const READS = [
  ...["list --all --format html", "list --all --format ics", "agenda month --log", "habits"],
  ...["timeline", "outline", "clock report", "links", "check --fix --dry-run", "dashboard"],
];

function checkPositions(file: string, text: string): void {
  const settings = readSettingsOf({ vault: null });
  const { items, diagnostics } = parseNote(syntaxOf(file), text, {
    file,
    settings,
    computedDate: () => null,
  }, file);
  const lines = text.split("\n");
  items.forEach((item, i) => {
    assert(item.start < item.end && item.end <= text.length);
    assertEquals(lineOfOffset(text, item.start), item.line);
    assertEquals(lineOfOffset(text, item.end - 1), item.lastLine);
    assert(i === 0 || items[i - 1].start <= item.start);
    const parent = items[item.parent];
    assert(!parent || (item.parent < i && item.end <= parent.end));
    for (const { line } of [...item.stamps, ...item.diary, ...item.clocks]) {
      assert(item.line <= line && line <= item.lastLine);
    }
  });
  for (const { line = 1, column = 1, length = 1, message } of diagnostics) {
    assert(line >= 1 && line < lines.length, message);
    assert(column >= 1 && column + length - 1 <= lines[line - 1].length + 1, message);
  }
}

for (const [dialect, example] of Object.entries(EXAMPLES)) {
  const { file, text: sample } = SAMPLES[dialect as keyof typeof EXAMPLES];
  const path = new URL(`../../examples/notebook/${example}`, import.meta.url);
  const fixtures = [Deno.readTextFileSync(path), sample];
  const pieces = fixtures.flatMap((text) => [...text.split(/(?<=\n)/), ...text.split(/(?=\s)/)]);
  const generated = fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" })
    .map((some) => some.join(""));
  const notes = fc.oneof(mutationsOf(fixtures), generated).map(cleanText);

  Deno.test(`${dialect}: every position lies inside the text`, async () => {
    await fc.assert(fc.property(notes, (text) => checkPositions(file, text)), runs(1000));
  });

  Deno.test(`${dialect}: every view works, or says what is wrong`, async () => {
    using box = sandbox();
    const property = fc.asyncProperty(notes, fc.constantFrom(...READS), async (text, read) => {
      box.write({ [file]: text });
      const { code, stderr } = await box.run(`${read} --no-cache`);
      assert(!stderr.includes("fault in daybook"), `${read}: ${stderr}`);
      assert(code === 0 || read.startsWith("check"), `${read}: ${stderr}`);
    });
    await fc.assert(property, runs(60));
  });

  Deno.test(`${dialect}: an edit has its effect, or is refused and changes nothing`, async () => {
    using box = sandbox();
    const shares = new Shares();
    const edits = fc.constantFrom(...Object.keys(EFFECTS));
    const property = fc.asyncProperty(notes, edits, fc.nat(399), async (text, edit, pick) => {
      // Mostly the first line of an item, since many other lines belong to none.
      const items = readItems(text, { file, onWarning: () => {} });
      const line = pick % 4 > 0 && items.length > 0
        ? items[(pick >> 2) % items.length].line
        : 1 + (pick >> 2) % text.split("\n").length;
      shares.count(edit, (await tryEdit(box, edit, { file, text, line })).changed);
    });
    await fc.assert(property, runs(120));
    shares.assertAtLeast(0.25);
  });
}
