/** Half-written entries: every edit either works within its entry or is refused. */
import { RefusalError } from "../../lib/errors/errors.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";

const HEADS = ["TODO", "DONE", "[#A]", "Mop", "[1/2]", "[%]", ":a:", "<2026-03-09 +1d>", "\t", ""];
const PIECES = [
  ...["\n", "\n", "\n  ", "text", "\n- [ ] a [/]", "\n  - [X] b", "=", "[[", "]]"],
  ...["SCHEDULED:", "DEADLINE:", "CLOSED:", "--", "<2026-02-30>", "[2026-03-01 Sun 9:00]"],
  ...["<2026-03-01 So 23:00-24:00 ++1h --1d>", "<2026-01-31 +1m>", "<%%(diary-float t 1 1)>"],
  ...["\n:PROPERTIES:\n:K: <2026-03-02 .+1w>\n:END:", "\n:PROPERTIES:", "\n:LOGBOOK:", "\n:END:"],
  ...["\nCLOCK: [2026-03-10 Tue 08:00]", "\n#+begin_src", "\n#+end_src"],
];
const entries = fc.tuple(
  fc.array(fc.constantFrom(...HEADS), { maxLength: 4 }),
  fc.constantFrom("\n", "\nSCHEDULED:", "\n DEADLINE:", "\n- [ ]"),
  fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }),
).map(([head, second, body]) => `* ${head.join(" ")}${second} ${body.join(" ")}\n`);

Deno.test("an edit of a half-written entry stays inside it", async () => {
  using box = sandbox();
  const notebook = await box.open({ onWarning: () => {} });
  const ref = "n.org:2";
  const edits = [
    () => notebook.done(ref),
    () => notebook.reopen(ref),
    () => notebook.skip(ref),
    () => notebook.state(ref, "none"),
    () => notebook.schedule(ref, "fri 9:00"),
    () => notebook.deadline(ref, "none"),
    () => notebook.priority(ref, "C"),
    () => notebook.rename(ref, "Sweep"),
    () => notebook.set(ref, "K", "v"),
    () => notebook.note(ref, "Seen"),
    () => notebook.toggle("n.org:3"),
    () => notebook.clockIn(ref),
  ];
  await fc.assert(
    fc.asyncProperty(entries, fc.constantFrom(...edits), async (entry, edit) => {
      box.write({ "n.org": `* First\n${entry}* TODO Last\n` });
      await edit().catch((error) => {
        if (!(error instanceof RefusalError) || /rest of the note/.test(error.message)) throw error;
      });
      const text = box.read("n.org");
      assert(text.startsWith("* First\n* ") && text.endsWith("\n* TODO Last\n"));
      assertEquals(text.match(/^\*+ /gm)?.length, 3);
      assertEquals(text.split("text").length, entry.split("text").length);
    }),
    runs(100),
  );
});
