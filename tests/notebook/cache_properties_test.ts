import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";

const oneOf = fc.constantFrom;
const FILES = ["a.org", "b.md", "sub/a.md", "sub/ΟΔΟΣ.md", "sub.md", "sub/c.org"];

const title = oneOf("Tea", "Green tea", "Café", "Run");
const id = oneOf("one", "two");
const date = oneOf("2019-05-06", "2026-03-01", "2026-03-10", "2026-03-22", "2026-04-30");

const orgText = fc.oneof(
  fc.tuple(oneOf("* TODO", "** DONE", "*", "* TODO COMMENT"), title, oneOf("", " :x:", " :x:y:"))
    .map((parts) => parts.join(" ")),
  fc.tuple(
    title,
    oneOf("SCHEDULED", "DEADLINE"),
    date,
    oneOf("", " .+1d"),
    id,
    oneOf("habit", "no"),
  )
    .map(([title, kind, date, repeat, id, style]) =>
      `* TODO ${title}\n${kind}: <${date}${repeat}>\n:PROPERTIES:\n:ID: ${id}\n:STYLE: ${style}\n:END:`
    ),
  id.map((id) => `:PROPERTIES:\n:ID: ${id}\n:END:`),
  id.map((id) => `See [[id:${id}]].`),
  oneOf("[[file:b.md]]", "[[file:../a.org::*Tea]]", "[[./sub.md]]", "[[*Tea]]", "#+FILETAGS: :y:"),
  fc.constant("* TODO Dig\nCLOCK: [2026-03-10 Tue 08:00]"),
);

const markdownText = fc.oneof(
  fc.tuple(title, oneOf("", " #x", " #habit 🔁 every day", " 🆔 one"), date, fc.boolean())
    .map(([title, more, date, isOpen]) =>
      `- [${isOpen ? " " : "x"}] ${title}${more} 📅 ${date}${isOpen ? "" : ` ✅ ${date}`}`
    ),
  fc.tuple(oneOf("TODO", "DONE", "HABIT"), title, date)
    .map(([state, title, date]) => `## ${state}: ${title}\n- Scheduled: \`${date} 00:00\``),
  oneOf("[[B]]", "[[οδος.md]]", "[[ΟΔΟΣ]]", "[[sub/a#Tea]]", "[a](/b.md)", "[a](../b)", "[a](.)"),
  oneOf("- [ ]", "- [ ] Odd 📅 2026-02-30", "[a](a.org)"),
);

const text = fc.record({ org: orgText, md: markdownText });
const edit = fc.record({
  kind: oneOf("append", "append", "prepend", "cut", "rename", "remove", "done", "settings"),
  file: oneOf(...FILES),
  other: oneOf(...FILES),
  text,
  title,
});

const QUESTIONS = [
  "agenda",
  "status",
  "habits",
  "tags",
  "list",
  "show id:one",
  "show tea",
  "done tea --dry-run",
  "done café --dry-run",
  "reopen run --dry-run",
  "links --to id:one",
  "links --to tea",
  ...FILES.map((file) => `links --to ${file}`),
];

Deno.test("every cached answer equals the uncached one, over random notes and edits", async () => {
  const notes = fc.tuple(...FILES.map(() => fc.array(text, { minLength: 2, maxLength: 6 })));
  const questions = fc.shuffledSubarray(QUESTIONS, { minLength: 5, maxLength: 5 });
  const steps = fc.array(fc.tuple(edit, questions), { minLength: 3, maxLength: 3 });
  const lineFor = (file: string, { org, md }) => `${file.endsWith(".org") ? org : md}\n`;
  let answers = 0;
  const property = fc.asyncProperty(notes, steps, async (notes, steps) => {
    using box = sandbox(Object.fromEntries(
      FILES.map((file, i) => [file, notes[i].map((text) => lineFor(file, text)).join("")]),
    ));
    await box.run("links --to b.md");
    for (const [{ kind, file, other, text, title }, questions] of steps) {
      // The real clock has to tick, or not even the modification time would differ.
      await new Promise((resume) => setTimeout(resume, 12));
      const [before, line] = [box.exists(file) ? box.read(file) : null, lineFor(file, text)];
      if (kind === "done") await box.run(`done ${title}`);
      else if (kind === "settings") {
        box.write({ "daybook.config.json": '{ "agenda": { "scheduledWarningDays": 60 } }' });
      } else if (before === null || kind === "prepend") {
        box.write({ [file]: line + (before ?? "") });
      } else if (kind === "append") box.write({ [file]: before + line });
      else if (kind === "cut") box.write({ [file]: before.replace(/.*\n/, "") });
      else if (kind === "remove") Deno.removeSync(`${box.dir}/${file}`);
      else Deno.renameSync(`${box.dir}/${file}`, `${box.dir}/${other}`);
      for (const question of questions) {
        const expected = await box.run(`${question} --format json --no-cache`);
        assertEquals(await box.run(`${question} --format json`), expected, question);
        if (expected.code === 0 && expected.stdout !== "[]\n") answers++;
      }
    }
  });
  // Notes that were just written count as settled.
  const real = Date.now;
  Date.now = () => real() + 5000;
  await fc.assert(property, runs(25)).finally(() => Date.now = real);
  assert(answers > 100, `Only ${answers} answers held anything.`);
});
