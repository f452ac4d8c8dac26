import { extract, type ExtractEntry, type ExtractOptions } from "../../lib/compat/extract/mod.ts";
import { assertEquals, assertObjectMatch, assertRejects } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

type Options = Omit<ExtractOptions, "agenda"> & { agenda?: "week" | "month-grid" };

function entry(heading: string, stamp: string, ...properties: string[]): string {
  return `# ${heading}\n\`${stamp}\`\n~~~org-properties\n${properties.join("\n")}\n~~~\n`;
}

async function agenda(entries: string[], options: Options = {}) {
  using box = sandbox({ "a.md": entries.join("") });
  return await extract({ cwd: box.dir, env: box.env, tz: "UTC", ...options });
}

async function datesOf(stamp: string, from: string, to: string): Promise<string[]> {
  const days = await agenda([entry("It", stamp)], { from, to });
  return days.filter((day) => day.scheduled_no_time.length > 0).map((day) => day.date);
}

const offsets = (rows: readonly ExtractEntry[] = []) =>
  rows.map((row) => [row.heading, row.days_offset]);

Deno.test("months clamp, leap days wait, and working days count from a day off", async () => {
  assertEquals(
    await datesOf("<2026-01-31 .+1m>", "2026-01-01", "2026-04-01"),
    ["2026-01-31", "2026-02-28", "2026-03-31"],
  );
  assertEquals(
    await datesOf("<2024-02-29 +3y>", "2024-01-01", "2037-01-01"),
    ["2024-02-29", "2036-02-29"],
  );
  assertEquals(
    await datesOf("<2026-05-09 +2wd>", "2026-05-01", "2026-05-19"),
    ["2026-05-09", "2026-05-13", "2026-05-15", "2026-05-19"],
  );
  assertEquals(await datesOf("<0001-01-01 ++7h>", "2026-05-01", "2026-05-01"), ["2026-05-01"]);
});

Deno.test("times sort by the clock, and finished entries are not carried", async () => {
  const [today] = await agenda([
    entry("Ten", "<2026-03-10 10:00>"),
    entry("Nine", "<2026-03-10 9:00>"),
    entry("DONE Filed", "DEADLINE: <2026-03-12>"),
    entry("CANCELED Dropped", "DEADLINE: <2026-03-12>"),
    entry("CANCELLED Missed", "SCHEDULED: <2026-03-02 +1w>"),
    entry("Not a cookie", "DEADLINE: <2026-03-20 --2d>"),
  ]);
  assertEquals(today.scheduled_timed.map((row) => row.heading), ["Nine", "Ten"]);
  assertEquals([today.overdue, offsets(today.upcoming)], [undefined, [["Not a cookie", 10]]]);
});

Deno.test("an occurrence's stamp is rebuilt, and the clock decides which is next", async () => {
  const drill = [entry("Drill", "<2026-03-03 Sat 9:15-10:00 ++1w -1d>")];
  assertObjectMatch((await agenda(drill))[0].scheduled_timed[0], {
    timestamp: "PLAIN: <2026-03-10 Tue 9:15 ++1w>",
    timestamp_end_time: "10:00",
    timestamp_next: "2026-03-17",
  });
  for (const options of [{ now: "2026-03-10T09:15" }, { currentDate: "2026-03-10" }]) {
    assertEquals((await agenda(drill, options))[0].scheduled_timed[0].timestamp_next, "2026-03-10");
  }
});

Deno.test("overdue goes back past cancelled occurrences, and ends at a replaced one", async () => {
  const [today] = await agenda([
    entry("Yearly", "DEADLINE: <2023-03-01 +1y>", "EXDATE: 2026-03-01,2025-03-01"),
    entry("Never", "DEADLINE: <2026-03-09 +1w>", "EXDATE: 2026-03-09"),
    entry("Moved", "SCHEDULED: <2026-02-23 +1w>", "ID: m", "EXDATE: 2026-03-09"),
    entry("DONE Stand-in", "<2026-03-03>", "SERIES_ID: m", "RECURRENCE_ID: 2026-03-02"),
    entry("Single", "SCHEDULED: <2026-03-09>", "EXDATE: 2026-03-09"),
  ]);
  assertEquals(offsets(today.overdue), [["Yearly", -739], ["Single", -1]]);
});

Deno.test("a repeating deadline is upcoming only before its written date", async () => {
  const [today] = await agenda([
    entry("Begun", "DEADLINE: <2026-03-10 +2d>"),
    entry("Ahead", "DEADLINE: <2026-03-11 Wed 08:00 +1w>", "EXDATE: 2026-03-11"),
  ]);
  assertEquals(offsets(today.upcoming), [["Ahead", 8]]);
  assertObjectMatch(today.upcoming[0], {
    timestamp: "DEADLINE: <2026-03-11 Wed 08:00 +1w>",
    timestamp_date: "2026-03-11",
    timestamp_next: "2026-03-18",
  });
});

Deno.test("an unknown series and an impossible date are warned of", async () => {
  const rules: string[] = [];
  await agenda([entry("Lost", "<2026-04-31>", "SERIES_ID: x", "RECURRENCE_ID: 2026-03-02")], {
    onWarning: ({ rule }) => rules.push(rule),
  });
  assertEquals(rules, ["unknown-series", "impossible-date"]);
});

Deno.test("month-grid widens a window of one's own to whole weeks", async () => {
  const days = await agenda([], { agenda: "month-grid", to: "2026-03-14", weekStart: "Sat" });
  assertEquals([days[0].date, days.at(-1)!.date], ["2026-03-07", "2026-03-20"]);
});

Deno.test("a fixed time is in the system's zone", async () => {
  const env = { TZ: "Asia/Tokyo", DAYBOOK_NOW: "2026-03-10T05:00" };
  assertEquals((await agenda([], { env }))[0].date, "2026-03-09");
});

Deno.test("a signal stops the scan", async () => {
  const signal = AbortSignal.abort(new Error("enough"));
  await assertRejects(() => agenda([], { signal }), Error, "enough");
});
