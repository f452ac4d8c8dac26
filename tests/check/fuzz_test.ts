import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";

const PIECES = [
  ...[
    "\n",
    "\n",
    "\n\n",
    "\n* TODO ",
    "\n** DONE ",
    "\n## TODO ",
    "\n# TODO: ",
    "\n- [ ] ",
    "\n> ",
  ],
  ...[
    "\nSCHEDULED: <2026-03-12 Mon>",
    "\ndeadline: <2026-03-12 +1x1>",
    "CLOSED:",
    " [1/7]",
    " (0/1)",
  ],
  ...[
    "\n:PROPERTIES:\n:ID: a\n:END:",
    "\n:END:",
    "\n#+begin_src",
    "\n```",
    "\n- Deadline: 2026-03-12",
  ],
  "\nCLOCK: [2026-03-09 Mon 09:00]--[2026-03-09 Mon 10:00] =>  9:00",
  ...[
    "[[",
    "]]",
    "][",
    "](",
    "[",
    "]",
    ")",
    "`",
    "=",
    "#",
    "::",
    "id:",
    "%%",
    "<<",
    ">>",
    "\\",
    "\t",
  ],
  ...["a", " ", "📅 2026-3-1", "⛔ a", "https://a.example", "\n[a]: b", "\n===", "\n---"],
];

Deno.test("any text gives places inside it, and fixes that finish and lose no word", async () => {
  const samples = await fc.sample(
    fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: "max" }),
    runs(300),
  );
  const texts = samples.map((pieces) => `${pieces.join("")}\n`);
  const files = new Map<string, string>(
    texts.flatMap((text: string, i: number) => [[`${i}.org`, text], [`${i}.md`, text]]),
  );
  using box = sandbox(Object.fromEntries(files));
  const notebook = await box.open();
  const { problems } = await notebook.check();
  for (const { file, line, column } of [...problems, ...await notebook.links()]) {
    assert(column <= files.get(file)!.split("\n")[line - 1].length, `${file}:${line}:${column}`);
  }

  const mended = await notebook.check({ fix: true, dryRun: true });
  assert(mended.changes.length > 50);
  assertEquals(mended.problems.filter((problem) => problem.fixable), []);
  box.write(Object.fromEntries(mended.changes.map(({ path, after }) => [path, after!])));
  assertEquals((await notebook.check()).problems.filter((problem) => problem.fixable), []);
  const words = (text: string | null) =>
    text!.toLowerCase().replaceAll("thu", "mon").replace(/[^a-z]/g, "").split("").sort();
  for (const { before, after } of mended.changes) assertEquals(words(after), words(before));
});
