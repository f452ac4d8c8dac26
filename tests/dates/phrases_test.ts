import { UsageError } from "../../lib/errors/errors.ts";
import { parseDate } from "../../lib/journal/date/parse_date.ts";
import type { ParseDateOptions } from "../../lib/journal/types.ts";
import { assertEquals, assertStringIncludes, assertThrows } from "../support/deps.ts";
import { NOW, sandbox } from "../support/sandbox.ts";

/** Each key is a meaning, and its value the phrases that have it. */
function check(table: Record<string, string>, options: ParseDateOptions = {}) {
  for (const [meaning, phrases] of Object.entries(table)) {
    for (const phrase of phrases.split(" | ")) {
      const { period, start, time, endTime } = parseDate(phrase, { now: NOW, ...options });
      const parts = [period === "day" ? null : period, start, time, endTime];
      assertEquals(parts.filter(Boolean).join(" "), meaning, phrase);
    }
  }
}

function refusal(phrase: string, options: ParseDateOptions = {}): UsageError {
  return assertThrows(() => parseDate(phrase, { now: NOW, ...options }), UsageError, "", phrase);
}

Deno.test("days, by distance and by name", () =>
  check({
    "2026-03-10": "Today | . | +0 | day | this day | tue | 10th | the 10th | day 10",
    "2026-03-11": "tomorrow | +1 | next | next day | 1 day | day +1 | in a day | +1wd | +1wed",
    "2026-03-09": "last | prev day | 1d ago | -1 days | in -1 day | mon | on monday | -1mon",
    "2026-03-06": "-2wd | 2 working days ago | last fri | fri -1 | friday last week",
    "2026-03-24": "+2w | +2tue | +2 tuesday | tuesday +2 | 2026-W13-2 | 2026 w13 tue",
    "2026-06-10": "+3m | +1q | jun 10 | 10 June | 10th of june 2026 | Jun 10, 26",
    "2031-08-19": "2031-8-19 | 2031/08/19 | 20310819 | 19/08/2031 | 08/19/31 | 19.8.2031",
    "2031-08-20": "Wed, August 20 2031 | <2031-08-20 Wed> | 20 Aug, 2031",
    "2023-06-14": "1000 days ago",
  }));

Deno.test("longer periods", () =>
  check({
    "week 2026-03-16": "next week | week +1 | 1 week | in a week | week 12 | w12 | 2026-w12",
    "week 2020-12-28": "week 53, 2020 | 2020, week 53 | 2020W53",
    "month 2025-11-01": "4 months ago | last nov | nov -1 | -1 november | 2025/11 | Nov, 2025",
    "month 2026-11-01": "november | month 11 | 2026 nov | month 11 2026",
    "quarter 2026-04-01": "next quarter | q2 | quarter 2 | 2026-Q2 | Q2 2026",
    "year 2024-01-01": "2024 | year 2024 | year -2 | 2 years ago",
  }));

Deno.test("times and ranges", () =>
  check({
    "2026-03-13 14:00": "fri 2pm | fri 2 PM | fri 14h | fri at 14 | 2pm fri | 2026-03-13T14:00",
    "2026-03-10 00:00": "12am | midnight",
    "2026-03-10 11:30": "+2h | in 2h | in 120 minutes",
    "2026-03-10 11:00 13:15": "11am-1:15pm | 11h-13h15 | 11am--1:15pm | 11am+2:15 | 11-1:15pm",
    "2026-03-15 13:00 15:00": "15 1-3pm | mar 15 13:00 - 15:00 | sun 1pm-3 | sun 1pm to 3pm",
  }));

Deno.test("tasks look ahead", () =>
  check({
    "2026-03-10": "tue | 10 | mar 10",
    "2026-03-16": "monday | next monday",
    "2026-04-09": "9 | day 9",
    "2027-03-09": "9 march",
    "2028-02-29": "feb 29",
    "2026-03-24 09:00": "in 2 weeks 9am",
    "month 2027-02-01": "feb | month 2",
    "week 2027-02-01": "week 5",
  }, { future: true }));

Deno.test("strategies pick the weekday and the month", () => {
  const forward = { this: "forward" } as const;
  check({
    "2026-03-16": "mon",
    "2026-03-23": "next mon",
    "2026-03-02": "-1 mon",
    "2027-01-15": "15 jan",
    "2026-03-01": "1 mar",
  }, { dates: { weekday: forward, month: forward } });
  const closest = { this: "closest", next: "closest", prev: "closest" } as const;
  check({
    "2026-03-08": "sun",
    "2026-03-17": "next tue",
    "2026-03-03": "last tue",
    "month 2025-12-01": "dec | last dec",
    "month 2026-09-01": "sep",
    "month 2027-03-01": "next march",
  }, { dates: { weekday: closest, month: closest } });
});

Deno.test("a week that starts on Sunday is numbered by its Monday", () =>
  check({ "week 2026-03-08": "week | week 11 | 2026-W11", "2026-03-08": "sun" }, {
    weekStart: "sunday",
  }));

Deno.test("a locale adds its names", () => {
  check({
    "2026-08-15": "15 août | 15 AOUT | 15 aou\u0302t | aug 15",
    "2026-03-10": "mar | mardi | mar 10 mars",
    "2026-03-15": "15 mar | mar 15 | dim",
  }, { locale: "fr" });
  assertStringIncludes(refusal("jui", { locale: "fr" }).remedy!, '"juin" or "juillet"');
  check({ "2026-03-15": "15 марта | воскресенье" }, { locale: "ru" });
});

Deno.test("formats and an order add to what is read", () => {
  check({
    "2026-04-03": "03/04/2026 | 3/4 | 03_04_26 | 2026-03-04",
    "2026-04-25": "04/25/2026 | 2026-04-25",
    "2026-04-03 09:00": "03_04_26 9am",
    "week 2026-03-16": "kw 12/2026",
  }, { dates: { order: "dmy", formats: ["%d_%m_%y", "KW %V/%G", "%Y-%d-%m"] } });
  check({ "2026-03-04": "03/04/2026" }, { dates: { order: "mdy" } });
});

Deno.test("what is impossible or unclear is refused", () => {
  const phrases = " | in | in 3 | this | 31 apr | 29 feb | 0 | 123 | week 0 | 2025-W53 | q5 | " +
    "year 26 | 05/06/2026 | 13/13/2026 | 24:00 | 13pm | fri 10:00-9:00 | 11pm+13:00 | june 9am | " +
    "mon 2026-03-10 | today today | +99999y | +999999999 mon | constructor | +1constructor";
  for (const phrase of [...phrases.split(" | "), "a ".repeat(1e5)]) refusal(phrase);
});

Deno.test("an error marks the word and offers a near phrase", async () => {
  using box = sandbox();
  const { code, stdout, stderr } = await box.run("date next fridya 9am");
  assertEquals([code, stdout], [2, ""]);
  assertStringIncludes(stderr, "next fridya 9am\n         ^^^^^^\n");
  assertStringIncludes(stderr, 'Did you mean "next friday 9am"?');
});

Deno.test("date follows the notebook's calendar and the start of its day", async () => {
  const settings = { dayStartsAt: "04:00", calendar: { holidays: ["2026-03-10"] } };
  using box = sandbox({ "daybook.config.json": JSON.stringify(settings) });
  const date = (phrase: string) => box.ok(`date ${phrase} --now 2026-03-10T01:00`);
  assertEquals(await date("today"), "2026-03-09\n");
  assertEquals(await date("+1wd 9-10am"), "2026-03-11 09:00-10:00\n");
  assertEquals(await date("+1h"), "2026-03-10 02:00\n");
  assertEquals(await date("q1"), "2026-01-01 to 2026-03-31 (quarter)\n");
});

Deno.test("everyday phrases", () => {
  check({
    "2026-03-09": "last night | yest | sow | start of the week",
    "2026-03-10": "tonight | this morning | eod | end of day | tod | 2nd tue",
    "2026-03-11": "tmr afternoon | next weekday | weds | tom",
    "2026-03-12": "day after tomorrow | two days from now | today+2",
    "2026-03-13": "fri 13 | 13 fri | by fri | coming fri | eod fri | friday the 13th",
    "2026-03-14": "weekend | this weekend | 14mar | 14-mar-2026 | march the 14th",
    "2026-03-20": "fri week | a week on fri | third friday of march | fri+1w | 3rd fri this month",
    "2026-03-18": "tomorrow week | a week tomorrow",
    "2026-03-29":
      "eom-2d | eom -2d | today + 19 days | sun after next | 2 days before end of month | last sun in march",
    "2026-03-31": "eom | eoq | last day of the month",
    "2026-04-06": "first mon of next month | 6th of next month | 2026-03-06+1mo",
    "2026-03-10 10:00": "in half an hour | in 30 mins | 30min from now | at ten",
    "2026-03-10 20:00": "tonight at 8 | this evening 8:00 | 8p | at 8 in the evening",
    "2026-03-13 09:00 17:00":
      "fri 9-5 | fri 9 to 5 | fri from 9 to 5 | fri 9am for 8h | fri morning 9-5",
    "week 2026-03-23": "week after next | in a fortnight",
  });
  check({
    "2026-03-01": "start of this month",
    "2026-03-27": "fri in 2 weeks",
    "2026-04-01": "som | start of month | 1st of the month",
    "2026-04-07": "1st tue",
    "2027-02-28": "end of feb",
    "2027-03-01": "first mon of march",
  }, { future: true });
});

Deno.test("a time with an offset is put in the notebook's zone", () =>
  check({
    "2026-03-10 15:00": "2026-03-10T14:00Z | 2026-03-10T09:00-05:00 | 2026-03-10 16:00:59.5+0200",
    "2026-03-11 05:30": "2026-03-10T23:30:00-05:00",
    "2026-03-10 09:00 10:30": "2026-03-10T09:00-10:30 | 2026-03-10 09:00+01:30",
  }, { timeZone: "Europe/Berlin" }));

Deno.test("what can be read in two ways is refused with both", () => {
  const remedies = {
    "fri 14": ['"+14 fri"', '"fri 14:00"'],
    "in 45m": ["45min", "45mo"],
    "fri at 4": ["4pm", "4am"],
    "tonight at 1": ["1am"],
    "0930": ["09:30"],
    "3 june 18": ["18:00"],
    "5th fri of next month": ["last fri"],
  };
  for (const [phrase, parts] of Object.entries(remedies)) {
    for (const part of parts) assertStringIncludes(refusal(phrase, { future: true }).remedy!, part);
  }
});
