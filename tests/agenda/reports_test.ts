import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const CLOCKS = {
  "boat.org": `* Boat :hobby:
** TODO Varnish :wood:\n:PROPERTIES:\n:Effort: 2:00\n:END:
CLOCK: [2026-03-08 Sun 23:00]--[2026-03-09 Mon 00:30] =>  1:30
** Rig\nCLOCK: [2026-03-10 Tue 08:00]--[2026-03-10 Tue 08:20] =>  0:20
CLOCK: [2026-03-10 Tue 09:00]\n`,
  "desk.md": "## TODO Sort\n`CLOCK: [2026-02-02 Mon 10:00]--[2026-02-02 Mon 10:45] => 0:45`\n",
};

Deno.test("a clock report adds up subtrees, clipped to its days", async () => {
  using box = sandbox(CLOCKS);
  const rows = await box.rows("clock report week");
  assertEquals(rows.map((row) => [row.title, row.ownMinutes, row.minutes]), [
    ["Boat", 0, 50],
    ["Varnish", 30, 30],
    ["Rig", 20, 20],
  ]);
  const picked = await box.rows("clock report --where tag:wood");
  assertEquals(picked.map((row) => [row.title, row.minutes]), [["Boat", 90], ["Varnish", 90]]);
  const text = await box.ok("clock report");
  assertStringIncludes(text, "75% of 2:00");
  assertStringIncludes(text, "2:35  Total");
});

Deno.test("a clock report groups by file, tag or day", async () => {
  using box = sandbox(CLOCKS);
  const by = async (flags: string) =>
    (await box.rows(`clock report --by ${flags}`)).map(Object.values);
  assertEquals(await by("file"), [["boat.org", 110, 120], ["desk.md", 45, null]]);
  assertEquals(await by("tag"), [["hobby", 110, 120], ["wood", 90, 120], [null, 45, null]]);
  assertEquals(await by("day --days 3"), [
    ["2026-03-08", 60, null],
    ["2026-03-09", 30, null],
    ["2026-03-10", 20, null],
  ]);
});

Deno.test("habits show what was done, put off and missed", async () => {
  const done = (day: string) => `- State "DONE"       from "TODO"       [2026-03-${day}]\n`;
  using box = sandbox({
    "a.org":
      "* TODO Row\nSCHEDULED: <2026-03-10 Tue .+2d/4d>\n:PROPERTIES:\n:STYLE: habit\n:END:\n" +
      done("08") + done("02"),
    "b.md": "## HABIT: Hum\n- Scheduled: `2026-03-11 00:00 +2d`\n<details logbook>\n\n" +
      "- DONE: `2026-03-09 07:00`\n- PROGRESS: `2026-03-07 07:00`\n" +
      "- CANCELLED: `2026-03-04 07:00`\n</details>\n",
  });
  const lines = (await box.ok("habits --past 9 --future 3")).split("\n");
  assertEquals(lines[0], "  1 Mar    ▾ today");
  assertStringIncludes(lines[1], "  ·●·~~××●·○○!·  Row");
  assertStringIncludes(lines[2], "  ×·×××·◐·●·○·○  Hum  streak 1");
});

Deno.test("a timeline has each written date once, in order", async () => {
  using box = sandbox({
    "a.org": `* TODO Plane\nDEADLINE: <2026-05-01 Fri> SCHEDULED: <2026-01-05 Mon +1w>
* DONE Saw\nCLOSED: [2026-01-05 Mon 10:00]\n* Undated\n`,
    "b.md": "- [ ] Glue 📅 2026-02-01\n",
  });
  const of = async (call: string) =>
    (await box.rows(call)).map((row) => `${row.title} ${row.reason}`);
  assertEquals(await of("timeline a.org"), ["Saw completed", "Plane scheduled", "Plane deadline"]);
  assertEquals((await of("timeline"))[2], "Glue deadline");
  assertEquals((await box.run("timeline c.org")).code, 2);
});

Deno.test("holidays follow the country, its region and the listed days", async () => {
  const config = (calendar: object) => ({ "daybook.config.json": JSON.stringify({ calendar }) });
  using box = sandbox(
    config({ country: "de-by", holidays: ["2027-01-04"], workdays: ["2027-01-01"] }),
  );
  assertEquals((await box.rows("holidays 2027")).slice(0, 2), [
    { date: "2027-01-04", name: null },
    { date: "2027-01-06", name: "Epiphany" },
  ]);
  box.write(config({ country: "RU" }));
  const january = (await box.rows("holidays 2027")).filter((day) => day.date < "2027-02");
  assertEquals(january.length, 8);
  box.write(config({ country: "XQ" }));
  const { code, stderr } = await box.run("holidays");
  assertEquals(code, 2);
  assertStringIncludes(stderr, "calendar.country");
});
