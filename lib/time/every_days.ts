/** The days of a rule in words. Weeks start on Monday, as in Obsidian Tasks. */
import {
  civilOf,
  type Day,
  dayOf,
  type DayRange,
  daysInMonth,
  startOfWeek,
  weekdayOf,
} from "./civil.ts";
import { isoWeekOf } from "./periods.ts";
import type { EveryRule } from "./recurrence.ts";

/** A rule that names no day takes it from the date that it starts on. */
export function namesDays(rule: EveryRule): boolean {
  return rule.monthDays.length + rule.weekdays.length + rule.weekNumbers.length > 0;
}

/** The months that a window touches, with their first and last days. */
export function* monthsOf(window: DayRange): Generator<DayRange & { year: number; month: number }> {
  let { year, month } = civilOf(window.from);
  for (let from = dayOf(year, month, 1); from <= window.to;) {
    const to = from + daysInMonth(year, month) - 1;
    yield { year, month, from, to };
    from = to + 1;
    if (++month > 12) [year, month] = [year + 1, 1];
  }
}

/** The days in a window of a rule that starts on `start`. The window must begin after `start`. */
export function* everyDays(start: Day, rule: EveryRule, window: DayRange): Generator<Day> {
  const { unit, count, months } = rule;
  const origin = civilOf(start);
  const named = namesDays(rule);
  for (const span of monthsOf(window)) {
    const { year, month } = span;
    if (months.length > 0 && !months.includes(month)) continue;
    if (unit === "m" && ((year - origin.year) * 12 + month - origin.month) % count !== 0) continue;
    if (unit === "y" && (year - origin.year) % count !== 0) continue;
    if (!named && (unit === "m" || unit === "y")) {
      if (unit === "y" && months.length === 0 && month !== origin.month) continue;
      const day = Math.min(span.from + origin.day - 1, span.to);
      if (day >= window.from && day <= window.to) yield day;
      continue;
    }
    const period = unit === "y" && months.length === 0
      ? { from: dayOf(year, 1, 1), to: dayOf(year, 12, 31) }
      : span;
    for (let day = Math.max(span.from, window.from); day <= Math.min(span.to, window.to); day++) {
      if (unit === "d" && (day - start) % count !== 0) continue;
      if (unit === "w" && Math.floor((day - startOfWeek(start, 1)) / 7) % count !== 0) continue;
      if (named ? isNamed(day, rule, span, period) : unit === "d" || (day - start) % 7 === 0) {
        yield day;
      }
    }
  }
}

/** `period` is what `the 2nd Monday` counts in. */
function isNamed(day: Day, rule: EveryRule, month: DayRange, period: DayRange): boolean {
  const { monthDays, weekdays, weekNumbers } = rule;
  if (
    monthDays.length > 0 &&
    !monthDays.includes(day - month.from + 1) && !monthDays.includes(day - month.to - 1)
  ) return false;
  const counts = rule.unit === "m" || rule.unit === "y";
  const isThatWeekday = ({ weekday, nth }: EveryRule["weekdays"][number]) =>
    weekday === weekdayOf(day) && (nth === 0 || !counts ||
      Math.abs(nth) === Math.floor((nth > 0 ? day - period.from : period.to - day) / 7) + 1);
  if (weekdays.length > 0 && !weekdays.some(isThatWeekday)) return false;
  return weekNumbers.length === 0 || weekNumbers.includes(isoWeekOf(day).week);
}
