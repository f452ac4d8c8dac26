/** Whatever a user types stays text. */
import { assertEquals, assertObjectMatch } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";
import { lines } from "./support.ts";

const WORDS = [
  ...["rope", "*", "DONE", "COMMENT", "[#A]", "[1/2]", "[5%]", ":a:", ":END:", "- [ ]", "=", "\n"],
  ...["\n* TODO", "\n:END:\n", "\n#+TODO: X | Y", "\n#+begin_src", "\n%%(diary-date t t t)"],
  ...["SCHEDULED: <2026-03-11 Wed>", "<2026-03-11>--<2026-03-12>", "<%%(diary-date t t t)>"],
  "\nCLOCK: [2026-03-10 08:00]--[2026-03-10 09:00]",
  '\n- State "DONE" [2026-03-11 Wed]',
];
const texts = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 4 })
  .map((words) => words.join(" ").trim()).filter(Boolean);

Deno.test("titles and notes make no item, date or field", async () => {
  using box = sandbox();
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      box.write({ "n.org": lines("* TODO [#B] Old :t:", "* TODO Last") });
      await box.ok(["add", "--to", "n.org", "--", text]);
      await box.ok(["note", "n.org:2", "--", text]);
      await box.ok(["rename", "n.org:1", "--", text]);
      await box.ok("state n.org:1 none");
      await box.ok("priority n.org:1 none");
      await box.ok("tag n.org:1 t --remove");

      const title = text.replace(/\s+/g, " ");
      const items = await box.rows("list --all --sort line");
      assertEquals(items.map((item) => [item.keyword, item.title]), [
        [null, title],
        ["TODO", "Last"],
        ["TODO", title],
      ]);
      for (const item of items) {
        assertObjectMatch(item, { priority: null, progress: null, clockedMinutes: 0 });
        assertEquals([item.tags, item.dates], [[], []]);
      }
      const { stdout, stderr } = await box.run("agenda --log --format jsonl");
      assertEquals(stdout + stderr, "");
    }),
    runs(25),
  );
});
