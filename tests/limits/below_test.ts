/** Awkward notes below the limits. A reader that took quadratic time would never finish these. */
import { assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const levels = (line: (i: number) => string) =>
  Array.from({ length: 3000 }, (_, i) => line(i)).join("");

const NOTES: Record<string, readonly [file: string, text: () => string, tasks: number]> = {
  "2 MB of [< in Org": ["n.org", () => `* TODO A\n${"[<".repeat(1e6)}\n`, 1],
  "2 MB of [< in a checklist": ["n.md", () => `- [ ] A ${"[<".repeat(1e6)}\n`, 1],
  "1 MB of :a in Org": ["n.org", () => `* TODO A ${":a".repeat(5e5)}\n`, 1],
  "1 MB of :a in md-agenda": ["n.md", () => `# TODO: A ${":a".repeat(5e5)}\n`, 1],
  "3,000 levels of lists": ["n.md", () => levels((i) => `${"\t".repeat(i)}- [ ] A\n`), 3000],
  "++0d": ["n.org", () => "* TODO A\nSCHEDULED: <2026-03-01 Sun ++0d>\n", 1],
  "a rule with no next date": [
    "n.md",
    () => "- [ ] A 🔁 every February on the 30th 📅 2026-03-01\n",
    1,
  ],
};

for (const [name, [file, text, tasks]] of Object.entries(NOTES)) {
  Deno.test(`a note with ${name} is read and edited`, async () => {
    using box = sandbox({ [file]: text() });
    const notebook = await box.open({ cache: false, onWarning: () => {} });
    assertEquals((await notebook.list({ limit: 1 })).total, tasks);
    assertEquals((await notebook.done(`${file}:1`, { dryRun: true })).changes.length, 1);
  });
}

Deno.test("++1h since the year 1 catches up", async () => {
  using box = sandbox({ "n.org": "* TODO A\nSCHEDULED: <0001-01-01 Mon 00:00 ++1h>\n" });
  assertEquals((await box.rows("done n.org:1"))[0].scheduled, "2026-03-10T10:00");
});
