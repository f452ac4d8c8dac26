/** The dates of a repeating date. The work depends on the window, not on the age of the series. */
import {
  addMonths,
  civilOf,
  type Day,
  dayOf,
  type DayRange,
  daysInMonth,
  minuteOf,
  MINUTES_PER_DAY,
  type Moment,
  momentAt,
  startOfWeek,
  weekdayOf,
} from "./civil.ts";
import { isoWeekOf } from "./periods.ts";
import type {
  EveryRule,
  IntervalRule,
  Recurrence,
  WorkCalendar,
  WrittenRule,
} from "./recurrence.ts";

/** A rule whose steps are days, weeks, months or years, and so can be counted to. */
type CalendarStep = Pick<IntervalRule, "count"> & {
  readonly unit: Exclude<IntervalRule["unit"], "h" | "wd">;
};

/** The average length of each unit. */
const UNIT_DAYS = { d: 1, w: 7, m: 30.4375, y: 365.25, x: 365.25, z: 365.25 };

/** The day that lies a number of steps from `start`; before it for a negative number. */
export function stepDay(start: Day, { count, unit }: CalendarStep, steps: number): Day {
  const units = count * steps;
  if (unit === "d" || unit === "w") return start + units * UNIT_DAYS[unit];
  if (unit === "m" || unit === "y") return addMonths(start, unit === "m" ? units : units * 12);
  const { year, month, day } = civilOf(start);
  const first = dayOf(year + units, month, 1);
  const last = first + daysInMonth(year + units, month) - 1;
  const earliest = startOfWeek(first + 6, weekdayOf(start));
  const latest = startOfWeek(last, weekdayOf(start));
  // A month without a fifth such weekday gives its fourth.
  return unit === "x"
    ? Math.min(latest, earliest + Math.floor((day - 1) / 7) * 7)
    : Math.max(earliest, latest - Math.floor((daysInMonth(year, month) - day) / 7) * 7);
}

/** The fewest steps from `start` that reach `day` or pass it. Negative for an earlier day. */
export function stepsTo(start: Day, step: CalendarStep, day: Day): number {
  let steps = Math.floor((day - start) / (step.count * UNIT_DAYS[step.unit]));
  while (stepDay(start, step, steps) >= day) steps--;
  while (stepDay(start, step, steps) < day) steps++;
  return steps;
}

/** The repeats of a date on later days of a window, in order: at most one a day. */
export function* occurrences(
  start: Moment,
  rule: Recurrence,
  window: DayRange,
  calendar: WorkCalendar,
): Generator<Moment> {
  const { time } = start;
  const from = Math.max(window.from, start.day + 1);
  const { to } = window;
  if (from > to) return;
  if (rule.type === "every") {
    for (const day of everyDays(start.day, rule, { from, to })) yield { day, time };
  } else if (rule.unit === "h") {
    yield* hourly(start, rule.count * 60, { from, to });
  } else if (rule.unit === "wd") {
    let worked = 0;
    for (let day = rule.count === 1 ? from : start.day + 1; day <= to; day++) {
      if (calendar.isWorkday(day) && ++worked % rule.count === 0 && day >= from) {
        yield { day, time };
      }
    }
  } else {
    const step = { count: rule.count, unit: rule.unit };
    for (let steps = stepsTo(start.day, step, from);; steps++) {
      const day = stepDay(start.day, step, steps);
      if (day > to) return;
      yield { day, time };
    }
  }
}

/** Each day with a repeat: at the written time if a repeat falls on it, else at the day's first. */
function* hourly(start: Moment, minutes: number, window: DayRange): Generator<Moment> {
  const origin = minuteOf(start);
  for (let day = window.from;; day++) {
    const steps = Math.ceil((day * MINUTES_PER_DAY - origin) / minutes);
    const first = momentAt(origin + steps * minutes);
    day = first.day;
    if (day > window.to) return;
    const keepsTime = start.time === null || ((day - start.day) * MINUTES_PER_DAY) % minutes === 0;
    yield keepsTime ? { day, time: start.time } : first;
  }
}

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

/**
 * The days in a window of a rule in words that starts on `start`. The window must begin after
 * `start`. Weeks start on Monday, as in Obsidian Tasks.
 */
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

/** A series whose last task is further off than this counts as endless. */
const LONGEST_SERIES_DAYS = 36_525;

/** The last day of a series whose open task is on `start`, or null if it has no end. */
export function lastDayOf(start: Day, rule: WrittenRule): Day | null {
  if (rule.times === null) return rule.until;
  let left = rule.times - 1;
  if (left === 0) return start;
  const window = { from: start + 1, to: rule.until ?? Infinity };
  window.to = Math.min(window.to, start + LONGEST_SERIES_DAYS);
  for (const day of everyDays(start, rule, window)) if (--left === 0) return day;
  return rule.until;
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
