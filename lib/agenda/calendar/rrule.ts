/** A repeater as an RRULE of RFC 5545, in the forms that calendar programs agree on. */
import type { Stamp } from "../../model/parsed.ts";
import { civilOf, type Day, daysInMonth, type Weekday, weekdayOf } from "../../time/civil.ts";
import { everyDays, namesDays } from "../../time/every_days.ts";
import { formatDay } from "../../time/iso.ts";
import type { EveryRule, IntervalRule } from "../../time/recurrence.ts";

const CODES = ["SU", "MO", "TU", "WE", "TH", "FR", "SA"];
const FREQUENCIES = { d: "DAILY", w: "WEEKLY", m: "MONTHLY", y: "YEARLY" };

export interface RRule {
  readonly text: string;
  /** The days that it gives from the written date to `last`. The repeater may give others. */
  days(last: Day): Day[];
}

/** Null where a rule cannot say it. `workdays` are the weekdays that `wd` usually counts. */
export function rruleOf(stamp: Stamp, workdays: readonly Weekday[]): RRule | null {
  const { rule, day, ruleDay, until, time } = stamp;
  const terms = rule && (rule.type === "every" ? rule : fromInterval(rule, day, workdays));
  if (!terms) return null;
  // A date that keeps its distance from another steps evenly only by days and weeks.
  if (ruleDay !== day && (namesDays(terms) || terms.months.length > 0 || !byDays(terms))) {
    return null;
  }
  const named = withDays(terms, day);
  if (!isPortable(named)) return null;
  const list = (name: string, values: readonly (string | number)[]) =>
    values.length > 0 && `${name}=${[...new Set(values)].join(",")}`;
  const nthCounts = !byDays(named);
  const parts = [
    `FREQ=${FREQUENCIES[named.unit]}`,
    named.count > 1 && `INTERVAL=${named.count}`,
    list("BYMONTH", named.months),
    list("BYMONTHDAY", named.monthDays),
    list(
      "BYDAY",
      named.weekdays.map(({ nth, weekday }) => (nthCounts && nth || "") + CODES[weekday]),
    ),
    until !== null &&
    `UNTIL=${formatDay(until).replaceAll("-", "")}${time === null ? "" : "T235959"}`,
  ];
  return {
    text: parts.filter(Boolean).join(";"),
    days: (last) => [...everyDays(day, named, { from: day, to: Math.min(last, until ?? last) })],
  };
}

function byDays({ unit }: EveryRule): boolean {
  return unit === "d" || unit === "w";
}

function fromInterval(
  rule: IntervalRule,
  day: Day,
  workdays: readonly Weekday[],
): EveryRule | null {
  const { count, unit } = rule;
  const lists = { months: [], monthDays: [], weekdays: [], weekNumbers: [] };
  const base = { type: "every", count, whenDone: false, ...lists } as const;
  if (unit === "h") return count % 24 === 0 ? { ...base, unit: "d", count: count / 24 } : null;
  if (unit === "wd") {
    const weekdays = workdays.map((weekday) => ({ weekday, nth: 0 }));
    return count === 1 && weekdays.length > 0 ? { ...base, unit: "w", weekdays } : null;
  }
  if (unit !== "x" && unit !== "z") return { ...base, unit };
  const date = civilOf(day);
  const sign = unit === "x" ? 1 : -1;
  const before = unit === "x" ? date.day - 1 : daysInMonth(date.year, date.month) - date.day;
  // A fifth such weekday is the first from the other end, which every month has.
  const nth = before < 28 ? sign * (Math.floor(before / 7) + 1) : -sign;
  return { ...base, unit: "y", months: [date.month], weekdays: [{ weekday: weekdayOf(day), nth }] };
}

/**
 * A short month takes our repeat on its last day, where an RRULE skips it. The 31st is "the last
 * day" for that reason; February's share of a 29th or 30th has to be listed.
 */
function withDays(rule: EveryRule, day: Day): EveryRule {
  const date = civilOf(day);
  if (byDays(rule) || namesDays(rule)) return rule;
  if (rule.months.length === 0 && date.day <= 28) return rule;
  const months = rule.unit === "y" && rule.months.length === 0 ? [date.month] : rule.months;
  const leapDay = date.day === 29 && months.join() === "2";
  return { ...rule, months, monthDays: [date.day === 31 || leapDay ? -1 : date.day] };
}

function isPortable({ unit, months, monthDays, weekdays, weekNumbers }: EveryRule): boolean {
  if (weekNumbers.length > 0 || (monthDays.length > 0 && weekdays.length > 0)) return false;
  if (monthDays.some((day) => Math.abs(day) > 31)) return false;
  if (weekdays.some(({ nth }) => Math.abs(nth) > 5)) return false;
  if (unit === "y") return months.length > 0 || monthDays.length + weekdays.length === 0;
  return months.length === 0 && (unit === "m" || monthDays.length === 0);
}
