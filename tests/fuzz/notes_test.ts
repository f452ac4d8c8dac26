/** Damaged and generated notes in every dialect: no crash, and every position inside the text. */
import { cleanText, lineOfOffset } from "../../lib/text/lines.ts";
import { readSettingsOf } from "../../lib/model/settings.ts";
import { syntaxOf } from "../../lib/notebook/read_items.ts";
import { parseNote } from "../../lib/store/parse_note.ts";
import { SAMPLES } from "../everyday/samples.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";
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
const EDITS = [
  ...["done", "cancel", "reopen", "skip", "state next", "schedule fri 9:00", "deadline none"],
  ...["priority A", "tag new", "set K v", "rename New", "progress +1", "toggle", "note Seen"],
  ...["promote", "demote", "move up", "sort --by title", "archive", "show"],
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

  Deno.test(`${dialect}: every view and edit works, or is refused`, async () => {
    using box = sandbox();
    const run = async (command: string) => {
      const { stderr } = await box.run(`${command} --no-cache`);
      assert(!stderr.includes("fault in daybook"), `${command}: ${stderr}`);
    };
    const commands = [fc.constantFrom(...READS), fc.constantFrom(...EDITS), fc.nat(99)] as const;
    const property = fc.asyncProperty(notes, ...commands, async (text, read, edit, line) => {
      box.write({ [file]: text });
      await run(read);
      const ref = ` ${file}:${1 + line % text.split("\n").length} `;
      await run(edit.replace(/ |$/, ref) + (edit === "show" ? "" : " --dry-run"));
    });
    await fc.assert(property, runs(60));
  });
}
