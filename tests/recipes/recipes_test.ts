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
