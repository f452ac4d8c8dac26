import { advance } from "../../lib/time/advance.ts";
import { civilOf, dayOf, WEEKDAY_NAMES } from "../../lib/time/civil.ts";
import { parseEvery } from "../../lib/time/every.ts";
import { formatDay, formatMoment, parseDay, parseMoment } from "../../lib/time/iso.ts";
import { readClock } from "../../lib/time/now.ts";
import { occurrences } from "../../lib/time/occurrences.ts";
import { isRepeater, parseRepeater } from "../../lib/time/recurrence.ts";
import { addWorkdays } from "../../lib/time/when/shift.ts";
import { loadWorkCalendar } from "../../lib/time/work_calendar.ts";
import { assert, assertEquals, assertThrows } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { rrule } from "../support/rrule.ts";
import { runs } from "../support/runs.ts";

const calendar = await loadWorkCalendar({ holidays: ["2026-04-03"], workdays: ["2026-04-11"] });

function next(date: string, rule: string, now = "2026-03-10T09:30"): string | null {
  const read = parseRepeater(rule) ?? parseEvery(rule)!;
  const moved = advance(parseMoment(date)!, read, readClock(now, null, 240), calendar);
  return moved && formatMoment(moved.next) + (moved.clamped ? " clamped" : "");
}

Deno.test("a repeater is read with its style, unit and longest gap", () => {
  assertEquals(parseRepeater(".+2d/1w"), {
    type: "interval",
    style: ".+",
    count: 2,
    unit: "d",
    maxDays: 7,
  });
  assertEquals([parseRepeater("++0d"), isRepeater("++0d")], [null, true]);
  for (const text of ["1d", "+d", "+1", "+1q", "+++1d", "+1d/"]) assert(!isRepeater(text), text);
});

Deno.test("finishing moves a date as its rule says", () => {
  const cases: [date: string, rule: string, next: string | null][] = [
    ["2026-01-02", "+1w", "2026-01-09"],
    ["2026-03-03", "++1w", "2026-03-17"],
    ["2026-03-03T09:30", "++1w", "2026-03-17T09:30"],
    ["2026-03-03T09:31", "++1w", "2026-03-10T09:31"],
    ["2026-06-01", "++1d", "2026-06-02"],
    ["2025-10-31", "++1m", "2026-03-31"],
    ["2026-05-31", "+1m", "2026-06-30 clamped"],
    ["2024-02-29", "+1y", "2025-02-28 clamped"],
    ["2020-01-01T18:00", ".+2w", "2026-03-24T18:00"],
    ["2026-03-01T23:00", "+2h", "2026-03-02T01:00"],
    ["0001-01-01T00:15", "++1h", "2026-03-10T10:15"],
    ["2026-03-01T05:00", ".+3h", "2026-03-10T12:30"],
    ["2026-04-02", "+1wd", "2026-04-06"],
    ["2026-04-10", "+1wd", "2026-04-11"],
    ["2026-03-02", "++3wd", "2026-03-13"],
    ["2026-01-05", ".+4wd", "2026-03-16"],
    ["2025-11-27", "+1x", "2026-11-26"],
    ["2026-03-31", "+1x", "2027-03-30"],
    ["2026-01-29", "+1x", "2027-01-28"],
    ["2025-05-26", "+2z", "2027-05-31"],
    ["9999-12-31", "+1d", null],
    ["2026-03-10", "+999999999y", null],
    ["2026-01-31", "every month", "2026-02-28 clamped"],
    ["2026-01-31", "every month on the 31st", "2026-03-31"],
    ["2028-02-29", "every February on the 29th", "2032-02-29"],
    ["2026-01-01", "every year on June the 3rd", "2026-06-03"],
    ["2026-01-01", "Every 3 Days When Done", "2026-03-13"],
    ["2026-03-13", "every 2 weekdays", "2026-03-23"],
    ["2026-03-14", "every Friday the 13th", "2026-11-13"],
    ["2026-03-10", "every 6 hours", "2026-03-11"],
    ["2026-03-10", "every week or so", "2026-03-17"],
    ["2026-03-10", "every February on the 30th", null],
  ];
  for (const [date, rule, expected] of cases) assertEquals(next(date, rule), expected, rule);
});

Deno.test("before the day starts, a rule counts from yesterday", () => {
  assertEquals(next("2026-03-01", ".+1d", "2026-03-10T01:00"), "2026-03-10");
  assertEquals(next("2026-03-01", "++1d", "2026-03-10T01:00"), "2026-03-10");
});

Deno.test("other words are no rule", () => {
  const texts = [
    "daily",
    "every",
    "every 2",
    "every other week",
    "every two weeks",
    "every 0 days",
  ];
  for (const text of texts) assertEquals(parseEvery(text), null, text);
});

Deno.test("rules in words give the dates that the rrule package gives", async () => {
  const some = (entry: fc.Arbitrary<string>) =>
    fc.uniqueArray(entry, { minLength: 1, maxLength: 3 }).map((list) => list.join(", "));
  const words = (...parts: (fc.Arbitrary<string> | string)[]) =>
    fc.tuple(...parts.map((part) => typeof part === "string" ? fc.constant(part) : part))
      .map((list) => list.join(" "));
  const weekday = fc.constantFrom<string>(...WEEKDAY_NAMES);
  const month = fc.constantFrom("jan", "march", "may", "august", "dec");
  const nth = fc.constantFrom("first", "2nd", "third", "4th", "5th", "last", "2nd last");
  const monthDay = fc.constantFrom("1st", "13th", "29th", "31st", "last", "3rd last");
  const body = fc.oneof(
    fc.constantFrom("days", "weeks", "weekdays", "months", "years"),
    some(weekday),
    some(month),
    words("weeks on", some(weekday)),
    words(fc.constantFrom("months", "years"), "on the", some(monthDay)),
    words(fc.constantFrom("months", "years"), "on the", some(words(nth, weekday))),
    words("months on", some(weekday)),
    words(some(month), "on the", fc.oneof(some(monthDay), words(nth, weekday))),
    words("years on", weekday, "in week", fc.constantFrom("2", "20", "51")),
  );
  const rule = words("every", fc.constantFrom("1", "2", "3", "5"), body);
  // Up to the 28th, since the package skips a short month where Obsidian Tasks clamps.
  const start = fc.tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 28 }));
  const dateOf = (day: number) => new Date(`${formatDay(day)}T00:00Z`);

  await fc.assert(
    fc.property(rule, start, fc.integer({ min: 1, max: 900 }), (text, [month, date], gap) => {
      const day = dayOf(2023, month, date);
      const window = { from: day + gap, to: day + gap + 800 };
      const oracle = new rrule.RRule({ ...rrule.RRule.parseText(text), dtstart: dateOf(day) });
      assertEquals(
        [...occurrences({ day, time: null }, parseEvery(text)!, window, calendar)]
          .map((moment) => formatDay(moment.day)),
        oracle.between(dateOf(window.from), dateOf(window.to), true)
          .map((found: Date) => found.toISOString().slice(0, 10)),
      );
    }),
    runs(300),
  );
});

Deno.test("a window of a series is a slice of the whole series", async () => {
  const unit = fc.constantFrom("h", "d", "w", "m", "y", "wd", "x", "z");
  const days = fc.integer({ min: 0, max: 2000 });
  await fc.assert(
    fc.property(fc.integer({ min: 1, max: 50 }), unit, days, days, (count, unit, shift, gap) => {
      const start = { day: dayOf(2020, 1, 1) + shift, time: 600 };
      const rule = parseRepeater(`+${count}${unit}`)!;
      const window = { from: start.day + gap, to: start.day + gap + 400 };
      const whole = [...occurrences(start, rule, { from: start.day, to: window.to }, calendar)];
      assertEquals(
        [...occurrences(start, rule, window, calendar)],
        whole.filter(({ day }) => day >= window.from),
      );
      if (unit !== "x" && unit !== "z") return;
      for (const { day } of whole) {
        assertEquals([civilOf(day).month, day % 7], [civilOf(start.day).month, start.day % 7]);
      }
    }),
    runs(200),
  );
});

Deno.test("working days are counted in both directions", async () => {
  const monday = parseDay("2026-04-06")!;
  assertEquals(formatDay(addWorkdays(monday, -1, calendar)), "2026-04-02");
  assertEquals(formatDay(addWorkdays(monday, 5, calendar)), "2026-04-11");
  const idle = await loadWorkCalendar({ weekend: WEEKDAY_NAMES });
  assertThrows(() => addWorkdays(monday, 1, idle), Error, "no working day");
  const now = readClock("2026-04-06", null, 0);
  assertEquals(advance(now, parseRepeater("+1wd")!, now, idle), null);
});
