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
import { everyDays } from "./every_days.ts";
import type { IntervalRule, Recurrence, WorkCalendar } from "./recurrence.ts";

/** A rule whose steps are days, weeks, months or years, and so can be counted to. */
export type CalendarStep = Pick<IntervalRule, "count"> & {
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
