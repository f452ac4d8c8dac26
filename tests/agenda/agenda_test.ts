import type { AgendaOptions } from "../../lib/agenda/types.ts";
import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Files, sandbox } from "../support/sandbox.ts";

/** Each row as `03-10 09:00-10:00 reason offset Title`. Today is Tuesday 2026-03-10. */
async function agenda(files: Files | string, options: AgendaOptions = {}): Promise<string[]> {
  using box = sandbox(typeof files === "string" ? { "a.org": files } : files);
  return (await (await box.open()).agenda(options)).map((row) =>
    [
      row.date.slice(5),
      (row.time ?? "") + (row.endTime ? `-${row.endTime}` : ""),
      row.reason,
      row.offset,
      row.label ?? row.title,
    ].filter(Boolean).join(" ")
  );
}

Deno.test("a day has its timed rows first, then the most urgent", async () => {
  const text = `* TODO Tune harp\nDEADLINE: <2026-03-19 Thu>
* DONE Wax skis\nSCHEDULED: <2026-03-10 Tue>
* TODO Wind clock\nSCHEDULED: <2026-03-10 Tue>
* TODO [#A] Oil lathe\nSCHEDULED: <2026-03-10 Tue>
* TODO Pay toll\nDEADLINE: <2026-03-07 Sat 10:00>
* Supper 7pm\n<2026-03-10 Tue>
* Row\n<2026-03-10 Tue 9:00-9:45>\n`;
  assertEquals(await agenda(text, { days: 1 }), [
    "03-10 09:00-09:45 event Row",
    "03-10 19:00 event Supper 7pm",
    "03-10 deadline-past -3 Pay toll",
    "03-10 scheduled Oil lathe",
    "03-10 scheduled Wind clock",
    "03-10 deadline-soon 9 Tune harp",
    "03-10 scheduled Wax skis",
  ]);
});

Deno.test("a late repeater shows on its date, once today, and on later repeats", async () => {
  const text = "* TODO Mop\nSCHEDULED: <2026-03-04 Wed 08:00 +2d>\n";
  assertEquals(await agenda(text, { from: "2026-03-01", to: "2026-03-13" }), [
    "03-04 08:00 scheduled Mop",
    "03-10 scheduled-past -6 Mop",
    "03-12 08:00 scheduled Mop",
  ]);
});

Deno.test("a delay hides the written date, and leaves the later repeats", async () => {
  const text = `* TODO All\nSCHEDULED: <2026-03-08 Sun +4d -1d>
* TODO First\nSCHEDULED: <2026-03-09 Mon +4d --3d>\n`;
  assertEquals(await agenda(text, { from: "2026-03-08", to: "2026-03-14" }), [
    "03-10 scheduled-past -2 All",
    "03-12 scheduled All",
    "03-13 scheduled First",
  ]);
});

Deno.test("a planned diary expression keeps its kind, and is never late or announced", async () => {
  const text = `* TODO Sweep\nSCHEDULED: <%%(diary-float t 1 2)>
* TODO Remit\nDEADLINE: <%%(diary-date t 13 t)>\n`;
  assertEquals(await agenda(text, { from: "2026-03-08", to: "2026-03-14" }), [
    "03-09 scheduled Sweep",
    "03-13 deadline Remit",
  ]);
});

Deno.test("a scheduled range shows on each of its days while it is open", async () => {
  const range = "SCHEDULED: <2026-03-11 Wed>--<2026-03-13 Fri>";
  const text = `* TODO Tile\n${range}\n* DONE Grout\n${range}\n`;
  assertEquals(await agenda(text), [
    "03-11 scheduled Tile",
    "03-11 scheduled Grout",
    "03-12 event Tile",
    "03-13 event Tile",
  ]);
});

Deno.test("a closed habit is not due", async () => {
  const text = "* DONE Row\nSCHEDULED: <2026-03-10 Tue .+2d>\n:PROPERTIES:\n:STYLE: habit\n:END:\n";
  assertEquals(await agenda(text), []);
});

Deno.test("a range starts and ends at its times, or has them daily", async () => {
  const text = `* Hike\n<2026-03-10 Tue 16:00>--<2026-03-12 Thu 11:00>
* Course\n<2026-03-14 Sat 10:00-12:00>--<2026-03-15 Sun 10:00-12:00>\n`;
  assertEquals(await agenda(text), [
    "03-10 16:00 event Hike",
    "03-11 event Hike",
    "03-12 -11:00 event Hike",
    "03-14 10:00-12:00 event Course",
    "03-15 10:00-12:00 event Course",
  ]);
});

Deno.test("an hourly repeater has one row a day, however old it is", async () => {
  const text = "* Bell\n<0001-01-01 Mon 06:00 ++1h>\n* Tide\n<2026-03-09 Mon 20:00 +30h>\n";
  assertEquals(await agenda(text, { days: 2 }), [
    "03-10 06:00 event Bell",
    "03-11 02:00 event Tide",
    "03-11 06:00 event Bell",
  ]);
});

Deno.test("diary lines are shown with their own text", async () => {
  const text = `* Dates
%%(diary-anniversary 2 29 2004) The oak's %d%s year
%%(diary-anniversary 3 2 2026) Not before a year has passed
%%(diary-float 2 1 1 25) First Monday from 25 February
%%(org-cyclic 5 2026 2 22) Round %d\n`;
  assertEquals(await agenda(text, { from: "2026-03-01", to: "2026-03-05" }), [
    "03-01 event The oak's 22nd year",
    "03-02 event First Monday from 25 February",
    "03-04 event Round 2",
  ]);
});

Deno.test("a replaced date is not late, even when the filter hides what replaces it", async () => {
  const files = {
    "a.md": "## TODO Audit\n`DEADLINE: <2026-03-06 Fri +2w>`\n```org-properties\nID: au\n```\n",
    "b.md": "## DONE Early\n```org-properties\nSERIES_ID: au\nRECURRENCE_ID: 2026-03-06\n```\n",
  };
  assertEquals(await agenda(files, { where: "Audit" }), ["03-10 deadline-soon 10 Audit"]);
});

Deno.test("a completion that is written twice is one row", async () => {
  const text = `* DONE Glaze pots\nCLOSED: [2026-03-10 Tue 08:00]
- State "DONE"       from "TODO"       [2026-03-10 Tue 08:00]\n`;
  assertEquals(await agenda(text), []);
  assertEquals(await agenda(text, { log: true }), ["03-10 08:00 completed Glaze pots"]);
});

Deno.test("each dialect brings its own warning periods and habits", async () => {
  const text = `## TODO: Far\n- Deadline: \`2026-04-01 00:00\`
## HABIT: Hum\n- Scheduled: \`2026-03-10 00:00 .+1d\`
## Notes\n- [ ] Also far 📅 2026-04-01\n- [ ] Never again 🔁 every April on the 31st 📅 2026-03-11\n`;
  assertEquals(await agenda({ "a.md": text }), [
    "03-10 deadline-soon 1 Never again",
    "03-10 deadline-soon 22 Far",
    "03-11 deadline Never again",
  ]);
});

Deno.test("the options name a window", async () => {
  using box = sandbox({ "daybook.config.json": '{"weekStart":"sunday","agenda":{"days":3}}' });
  const notebook = await box.open();
  const cases: [AgendaOptions, string][] = [
    [{}, "03-10 03-12"],
    [{ span: "week" }, "03-08 03-14"],
    [{ span: "month", when: "4" }, "04-01 04-30"],
    [{ span: "month", when: "-1" }, "02-01 02-28"],
    [{ when: "next month" }, "04-01 04-30"],
    [{ when: "tomorrow", days: 2 }, "03-11 03-12"],
    [{ from: "2026-05-01" }, "05-01 05-03"],
    [{ to: "next month" }, "03-10 04-30"],
    [{ to: "2026-02-10" }, "02-08 02-10"],
    [{ to: "2026-05-10", days: 10 }, "05-01 05-10"],
  ];
  for (const [options, expected] of cases) {
    const { from, to } = await notebook.agendaWindow(options);
    assertEquals(`${from.slice(5)} ${to.slice(5)}`, expected, JSON.stringify(options));
  }
});

Deno.test("a wrong or endless window is refused", async () => {
  using box = sandbox({ "a.org": "* Tick\n<2026-01-01 Thu +1d>\n".repeat(15) });
  const cases: [string, number, string][] = [
    ["--from 2026-03-02 --to 2026-03-01", 2, "before the first"],
    ["week --days 3", 2, "two ways"],
    ["--days 0", 2, "1 or above"],
    ["--from 1000-01-01 --to 9000-01-01", 1, "century"],
    ["--days 36000", 1, "more than 500000 rows"],
  ];
  for (const [flags, code, message] of cases) {
    const result = await box.run(`agenda ${flags}`);
    assertEquals([result.code, result.stdout], [code, ""], flags);
    assertStringIncludes(result.stderr, message);
  }
});

Deno.test("a long agenda is one JSON array, although it is printed in pieces", async () => {
  using box = sandbox({ "a.org": "* Tick\n<2026-01-01 Thu +1d>\n" });
  const rows = await (await box.open()).agenda({ days: 1000 });
  assertEquals(rows.length, 1000);
  const text = await box.ok("agenda --days 1000 --format json");
  assertEquals(text, `${JSON.stringify(rows, null, 2)}\n`);
});
