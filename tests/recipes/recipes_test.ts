import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Files, sandbox } from "../support/sandbox.ts";

const WORK = `* DONE Raise it by 5%d {{title}} :work:
CLOSED: [2026-03-09 Mon 16:00]
CLOCK: [2026-03-09 Mon 14:00]--[2026-03-09 Mon 15:20] =>  1:20
* TODO [#A] Send the report :work:discuss:
DEADLINE: <2026-03-09 Mon>
CLOCK: [2026-03-10 Tue 08:00]--[2026-03-10 Tue 08:30] =>  0:30
* TODO [#B] Plan the year
** DONE Collect figures
CLOSED: [2024-03-10 Sun 10:00]
* TODO Book a room
DEADLINE: <2026-03-12 Thu>
* TODO Tidy up
`;

const withRecipe = (name: string, files: Files = {}) =>
  sandbox({
    "work.org": WORK,
    "daybook.config.json": JSON.stringify({ recipes: [name] }),
    ...files,
  });

async function panels(box, name: string) {
  const { panels } = await (await box.open()).dashboard(name);
  return panels.map((panel) =>
    panel.list?.items.map(({ title }) => title) ??
      panel.report.rows.map((row) => [row.key, row.minutes])
  );
}

Deno.test("standup quotes yesterday's and today's titles, and makes no task", async () => {
  using box = withRecipe("standup");
  const before = await box.rows("list");
  assertEquals(
    box.read((await box.ok("journal standup")).trim()),
    "# Stand-up, Tuesday 10 March\n\n## Done\n\n- Raise it by 5%d {{title}}\n\n" +
      "## Today\n\n- Send the report\n\n## In the way\n",
  );
  assertEquals(await box.rows("list"), before);
});

Deno.test("weekly-review has what was finished, slipped and stuck, and time by tag", async () => {
  using box = withRecipe("weekly-review");
  assertEquals(await panels(box, "review"), [
    ["Raise it by 5%d {{title}}"],
    ["Send the report"],
    ["Plan the year"],
    [["work", 110], ["discuss", 30]],
  ]);
});

Deno.test("timesheet prints decimal hours, and takes options from TypeScript", async () => {
  const recipe = new URL("../../recipes/timesheet.ts", import.meta.url);
  using box = withRecipe("timesheet", {
    "own.ts": `import timesheet from "${recipe}";
      export default { recipes: [timesheet({ roundTo: 60 })] };`,
  });
  assertEquals(
    await box.ok("timesheet"),
    "2026-03-09   1.33  Raise it by 5%d {{title}}\n2026-03-10   0.50  Send the report\n" +
      "Total        1.83\n",
  );
  assertStringIncludes(await box.ok("timesheet yesterday --config own.ts"), "Total        2.00");
});

Deno.test("on-this-day finds earlier years' entries and finished tasks", async () => {
  const entries = ["2025/2025-03-10", "2025/2025-03-11", "2026/2026-03-10"];
  using box = withRecipe(
    "on-this-day",
    Object.fromEntries(entries.map((e) => [`journal/${e}.md`, ""])),
  );
  assertEquals(
    await box.ok("on-this-day"),
    "2025-03-10  journal/2025/2025-03-10.md\n2024-03-10  Done: Collect figures\n",
  );
});

Deno.test("eisenhower puts each open task in one quarter", async () => {
  using box = withRecipe("eisenhower");
  assertEquals(await panels(box, "eisenhower"), [
    ["Send the report"],
    ["Plan the year"],
    ["Book a room"],
    ["Tidy up"],
  ]);
});

Deno.test("meeting takes its topic from --var, or asks for it", async () => {
  using box = withRecipe("meeting");
  assertEquals(
    await box.ok("journal meeting --var topic=Budget"),
    "meetings/2026-03-10 Budget.md\n",
  );
  assertStringIncludes(
    box.read("meetings/2026-03-10 Budget.md"),
    "## To bring up\n\n- Send the report",
  );
  const notebook = await box.open({ ask: { text: () => Promise.resolve("Hiring") } });
  assertStringIncludes(
    box.read((await notebook.journal("meeting fri")).path),
    "# Hiring\n\nFriday",
  );
});

const LATE = {
  "daybook.config.json": JSON.stringify({
    recipes: [["reschedule", { perDay: 1 }]],
    calendar: { holidays: ["2026-03-16"] },
  }),
  "a.md":
    "- [ ] Ring 📅 2026-03-02\n- [ ] Ring 📅 2026-03-02\n- [ ] Bins 🔁 every week 📅 2026-03-03\n",
  "b.org": "* TODO [#A] File\nSCHEDULED: <2026-03-04 Wed 09:00> DEADLINE: <2026-03-05 Thu>\n" +
    "* TODO [#C] Pay\nDEADLINE: <2026-03-14 Sat> SCHEDULED: <2026-03-09 Mon>\n",
};

Deno.test("reschedule fills the next working days, in one step", async () => {
  using box = sandbox(LATE, { DAYBOOK_NOW: "2026-03-12T09:00" });
  assertEquals((await box.run("reschedule --per-day 0")).code, 2);
  assertStringIncludes(await box.ok("reschedule"), "since it repeats: Bins");
  assertEquals(
    (await box.rows("list --sort file")).map((row) => [row.title, row.scheduled, row.deadline]),
    [
      ["Ring", null, "2026-03-18"],
      ["Ring", null, "2026-03-19"],
      ["Bins", null, "2026-03-03"],
      ["File", "2026-03-13T09:00", "2026-03-13"],
      ["Pay", "2026-03-14", "2026-03-14"],
    ],
  );
  await box.ok("undo");
  await box.ok("reschedule --no-deadlines File");
  assertEquals([box.read("a.md"), box.read("b.org")], [
    LATE["a.md"],
    LATE["b.org"].replace("03-04 Wed", "03-13 Fri"),
  ]);
});

Deno.test("house-rules finds open tasks that would be forgotten", async () => {
  using box = sandbox({
    "daybook.config.json": '{ "recipes": [["house-rules", { "staleAfterDays": 5 }]] }',
    "a.md": `- [/] Paint
- [/] Sand 📅 2026-03-05
- [ ] Oil 📅 2026-03-04
- [x] Wax 📅 2026-01-04
- [ ] Buff ⏳ 2026-03-12 📅 2026-03-11
`,
  });
  const { problems } = await (await box.open()).check();
  assertEquals(problems.map(({ line, severity, rule }) => `${line} ${severity} ${rule}`), [
    "1 error undated-in-progress",
    "3 warning stale-task",
    "5 warning scheduled-after-deadline",
  ]);
});
