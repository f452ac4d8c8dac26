import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { edit, lines, read, refuses } from "./support.ts";

Deno.test("properties run up to the first other text", async () => {
  const text = lines(
    "# TODO: Knit (3/8) :wool: #gift",
    "",
    "    - Scheduled: `2026-03-12 9:05 +1w`",
    "- __proto__: `x`",
    "Prose.",
    "- Deadline: `2026-03-20 00:00`",
  );
  const [[title, tags, scheduled, deadline, properties]] = await read(
    text,
    "title tags scheduled deadline properties",
  );
  assertEquals([title, tags, scheduled, deadline], [
    "Knit",
    ["wool", "gift"],
    "2026-03-12T09:05",
    null,
  ]);
  assertEquals(Object.keys(properties as object), ["__proto__"]);
});

Deno.test("a script's date comes from computedDates", async () => {
  using box = sandbox({
    "a.md": lines("# TODO: Pay", "- Deadline: `$(/bin/payday.lua)`", "- Scheduled: `$(other.lua)`"),
    "own.ts":
      "export default { computedDates: { payday: ({ today }) => today.with({ day: 25 }) } };",
  });
  const { stdout, stderr } = await box.run("list --config own.ts --format jsonl");
  assertEquals(JSON.parse(stdout).deadline, "2026-03-25");
  assertStringIncludes(stderr, "a.md:3");
});

Deno.test("a short count is logged as progress, and a cancelled one keeps its count", async () => {
  const text = lines("# HABIT: Knit (3/8)", "- Scheduled: `2026-03-09 +1d`", "# TODO: Next");
  assertEquals(
    await edit(text, ["done a.md:1", "cancel a.md:1", "skip a.md:1"]),
    lines(
      "# HABIT: Knit (0/8)",
      "- Last Repeat: `2026-03-10 09:30`",
      "- Scheduled: `2026-03-12 00:00 +1d`",
      "<details logbook>",
      "",
      "  - CANCELLED: `2026-03-10 09:30` `(0/8)`",
      "- PROGRESS: `2026-03-10 09:30` `(3/8)`",
      "</details>",
      "# TODO: Next",
    ),
  );
});

Deno.test("a deadline without a time lasts its day", async () => {
  const typeAfter = async (...dates: string[]) =>
    (await edit(lines("# TODO: Knit", ...dates), ["done a.md:1"])).split(":")[0];
  assertEquals(await typeAfter("- Deadline: `2026-03-10 00:00`"), "# DONE");
  assertEquals(await typeAfter("- Deadline: `2026-03-10 09:00`"), "# DUE");
  assertEquals(
    await typeAfter("- Deadline: `2026-03-08`", "- Scheduled: `2026-03-09 +1d`"),
    "# DUE",
  );
});

Deno.test("progress follows subtasks when the goal is their number", async () => {
  const text = (goal: number) => lines(`# TODO: Knit (0/${goal})`, "- [ ] Front", "## TODO: Back");
  assertStringIncludes(await edit(text(2), ["done a.md:2 a.md:3"]), "Knit (2/2)");
  assertStringIncludes(await edit(text(5), ["done a.md:2"]), "Knit (0/5)");
});

Deno.test("a heading keeps its dialect while it has no type", async () => {
  const text = lines("# TODO: Knit", "- Scheduled: `2026-03-09 00:00`");
  assertEquals(await edit(text, ["state a.md:1 none", "state a.md:1 next"]), text);
  assertEquals(await edit(text, ["done a.md:1", "reopen a.md:1"]), text);
});

Deno.test("tags, titles, properties and new tasks keep the heading's style", async () => {
  const commands = [
    "tag a.md:1 new",
    "tag a.md:1 a gift --remove",
    "rename a.md:1 Crochet",
    "set a.md:1 Yarn blue",
    [..."add Block it --under a.md:1 --repeat +1w --tag wet --scheduled".split(" "), "fri 9am"],
  ];
  assertEquals(
    await edit("# TODO: Knit #gift socks (1/8) :a:b:\n", commands),
    lines(
      "# TODO: Crochet (1/8) :b:new:",
      "- Yarn: `blue`",
      "",
      "## TODO: Block it #wet",
      "- Scheduled: `2026-03-13 09:00 +1w`",
    ),
  );
});

Deno.test("what md-agenda cannot hold is refused", async () => {
  const text = lines("# TODO: Knit", "- Scheduled: `2026-02-30 00:00`");
  await refuses(text, "priority a.md:1 A", "cannot hold a priority");
  await refuses(text, "schedule a.md:1 fri 9:00-10:00", "range of times");
  await refuses(text, "schedule a.md:1 fri --repeat +1wd", "cannot hold");
  await refuses(text, ["set", "a.md:1", "Yarn", "a`b"], "backticks");
  await refuses(text, "done a.md:1", "Cannot read the Scheduled date");
});

Deno.test("a date in the other heading dialect is not dropped silently", async () => {
  using box = sandbox({
    "a.md": lines(
      "# TODO Knit",
      "- Deadline: `2026-03-12`",
      "# TODO: Sew",
      "`DEADLINE: <2026-03-12>`",
    ),
  });
  const { stderr } = await box.run("list");
  for (const place of ["a.md:2", "a.md:4"]) assertStringIncludes(stderr, place);
});

Deno.test("the dates of an INFO item fill their fields, and show as events", async () => {
  using box = sandbox({
    "a.md": lines("# INFO: Fair", "- Scheduled: `2026-03-04 10:00 +1w`"),
    "daybook.config.json": JSON.stringify({
      dashboards: { past: [{ filters: [{ type: ["INFO"], scheduled: "past" }] }] },
    }),
  });
  await box.ok("schedule a.md:1 --by +1d");
  assertEquals(
    (await box.rows("agenda")).map((row) => [row.date, row.reason, row.scheduled]),
    [["2026-03-12", "event", "2026-03-05T10:00"]],
  );
  assertStringIncludes(await box.ok("dashboard past"), "Fair");
});

Deno.test("a habit done after midnight counts for the day that has not ended", async () => {
  using box = sandbox({
    "a.md": lines("# HABIT: Floss", "- Scheduled: `2026-03-10 00:00 .+1d`"),
    "daybook.config.json": '{"dayStartsAt": "04:00"}',
  }, { DAYBOOK_NOW: "2026-03-11T01:00" });
  await box.ok("done a.md:1");
  const [{ streak, days }] = await box.rows("habits --past 0 --future 1");
  assertEquals([streak, days], [1, [
    { date: "2026-03-10", mark: "done" },
    { date: "2026-03-11", mark: "scheduled" },
  ]]);
});
