/** Half-written entries: every edit either works within its entry or is refused. */
import { tryEdit } from "../fuzz/edits.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";
import { Shares } from "../support/shares.ts";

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

const EDITS = [
  ...["done", "reopen", "skip", "state none", "schedule fri 9:00", "deadline none", "priority C"],
  ...["rename Sweep", "set K v", "note Seen", "toggle", "clock in"],
];

Deno.test("an edit of a half-written entry has its effect, and stays inside it", async () => {
  using box = sandbox();
  const shares = new Shares();
  await fc.assert(
    fc.asyncProperty(entries, fc.constantFrom(...EDITS), async (entry, edit) => {
      const { changed, refusal } = await tryEdit(box, edit, {
        file: "n.org",
        text: `* First\n${entry}* TODO Last\n`,
        line: edit === "toggle" ? 3 : 2,
      });
      shares.count(edit, changed);
      // That refusal is the last guard, against an editor that reached outside its entry.
      assert(!refusal.includes("rest of the note"), refusal);
      const text = box.read("n.org");
      assert(text.startsWith("* First\n* ") && text.endsWith("\n* TODO Last\n"));
      assertEquals(text.match(/^\*+ /gm)?.length, 3);
      assertEquals(text.split("text").length, entry.split("text").length);
    }),
    runs(200),
  );
  shares.assertAtLeast(0.5, EDITS);
});
