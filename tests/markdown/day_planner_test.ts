import { assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { lines, vault } from "./support.ts";

const ON = {
  ".obsidian/community-plugins.json": '["obsidian-day-planner", "obsidian-tasks-plugin"]',
};
const entry = (day) => `journal/2026/2026-03-${day}.md`;
const planned = async (box, args = "list") =>
  (await box.rows(args)).map(({ title, scheduled }) => `${title} ${scheduled}`).sort();

Deno.test("a timed line of a day entry is on that day, and on no other", async () => {
  using box = sandbox({
    ...ON,
    [entry("09")]: lines("# Later", "- [ ] #x 8.15am Row", "- [ ] 9:00 Dated 🛫 2026-03-01"),
    "journal/2026/2026-03.md": "- [ ] 10:00 Monthly\n",
  });
  assertEquals(await planned(box), [
    "10:00 Monthly null",
    "9:00 Dated null",
    "Row 2026-03-09T08:15",
  ]);
  const rows = await box.rows("agenda --from 2026-03-08 --to 2026-03-12");
  assertEquals(rows.map(({ date, reason }) => [date, reason]), [["2026-03-09", "scheduled"]]);
  assertEquals(await box.rows("list is:overdue"), []);
  assertEquals((await box.ok("list Row")).includes("late"), false);
});

Deno.test("a date from the file's name comes first", async () => {
  using box = sandbox({
    ...ON,
    ...vault({ useFilenameAsScheduledDate: true }),
    [entry("09")]: "- [ ] 9:00 Row\n",
  });
  assertEquals((await box.rows("list is:overdue")).length, 1);
});

Deno.test("edits write the date out only where it would be lost", async () => {
  const edits = {
    "rename REF Scull": "[ ] 9:00 - 9:30 Scull",
    "done REF": "[x] 9:00 - 9:30 Row ✅ 2026-03-10",
    "schedule REF today 10:00": "[ ] 10:00 - 10:30 Row",
    "schedule REF --by +1d": "[ ] 9:00 - 9:30 Row ⏳ 2026-03-11",
    "schedule REF today --repeat +1d": "[ ] 9:00 - 9:30 Row 🔁 every day ⏳ 2026-03-10",
    "schedule REF none": "[ ] Row",
    "deadline REF none": "[ ] 9:00 - 9:30 Row",
    "deadline REF tomorrow": "[ ] 9:00 - 9:30 Row ⏳ 2026-03-10 📅 2026-03-11",
    "set REF start 2026-03-01": "[ ] 9:00 - 9:30 Row 🛫 2026-03-01 ⏳ 2026-03-10",
  };
  for (const [command, expected] of Object.entries(edits)) {
    using box = sandbox({ ...ON, [entry(10)]: "- [ ] 9:00 - 9:30 Row\n" });
    await box.ok(command.replace("REF", "Row"));
    assertEquals(box.read(entry(10)), `- ${expected}\n`, command);
  }
});

Deno.test("refile to another file keeps the dates of a subtree, and --carry moves them", async () => {
  const text = lines("- [ ] 9:00 Row", "  - [ ] 9:30 Rinse", "# Later");
  using box = sandbox({ ...ON, [entry("09")]: text });
  await box.ok("refile Row Later");
  assertEquals(box.read(entry("09")).includes("⏳"), false);
  await box.ok("journal --carry");
  assertEquals(await planned(box), ["Rinse 2026-03-10T09:30", "Row 2026-03-10T09:00"]);
  await box.ok("refile Row b.md");
  assertEquals(
    box.read("b.md"),
    lines("- [ ] 9:00 Row ⏳ 2026-03-10", "  - [ ] 9:30 Rinse ⏳ 2026-03-10"),
  );
});

Deno.test("an entry whose path a function gives is known too", async () => {
  const settings = (path) => `export default { journal: { entries: { day: { path: ${path} } } } };`;
  using box = sandbox({
    ...ON,
    "days/9.3.2026.md": "- [ ] 9:00 Row\n",
    "plain.ts": settings("({ date }) => `days/${date.day}.${date.month}.${date.year}`"),
    "reading.ts": settings(`async ({ notebook, date }) =>
      date.toString() === "2026-03-08" ? (await notebook.items())[0].file : "other/%F"`),
  });
  assertEquals(await planned(box, "list --config plain.ts"), ["Row 2026-03-09T09:00"]);
  assertEquals(await planned(box, "list --config reading.ts"), ["Row 2026-03-08T09:00"]);
});
