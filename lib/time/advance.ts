import { civilOf, type Day, LAST_DAY, minuteOf, type Moment, momentAt } from "./civil.ts";
import type { Now } from "./now.ts";
import { namesDays, occurrences, stepDay, stepsTo } from "./occurrences.ts";
import type { EveryRule, IntervalRule, Recurrence, WorkCalendar } from "./recurrence.ts";

/** Dates and weekdays repeat after 400 years, so a rule with no date in that time has none. */
const CYCLE_DAYS = 146_097;

export interface Advance {
  readonly next: Moment;
  /** The month was too short for the day, and later repeats will keep the earlier one. */
  readonly clamped: boolean;
}

/** Where finishing an occurrence moves a repeating date. Null when there is no next date. */
export function advance(
  date: Moment,
  rule: Recurrence,
  now: Now,
  calendar: WorkCalendar,
): Advance | null {
  const moved = rule.type === "every"
    ? byWords(date, rule, now, calendar)
    : byInterval(date, rule, now, calendar);
  return moved && moved.next.day <= LAST_DAY ? moved : null;
}

function byWords(date: Moment, rule: EveryRule, now: Now, calendar: WorkCalendar): Advance | null {
  const start = rule.whenDone ? now.today : date.day;
  const window = { from: start, to: Math.min(LAST_DAY, start + CYCLE_DAYS * rule.count) };
  const [next] = occurrences({ day: start, time: date.time }, rule, window, calendar);
  if (!next) return null;
  const keepsDay = (rule.unit === "m" || rule.unit === "y") && !namesDays(rule);
  return { next, clamped: keepsDay && isCutShort(start, next.day) };
}

function byInterval(
  date: Moment,
  rule: IntervalRule,
  now: Now,
  calendar: WorkCalendar,
): Advance | null {
  const { style, count, unit } = rule;
  if (unit === "h") {
    const start = minuteOf(style === ".+" ? now : date);
    const passed = style === "++" ? Math.floor((minuteOf(now) - start) / (count * 60)) : 0;
    return { next: momentAt(start + (Math.max(0, passed) + 1) * count * 60), clamped: false };
  }
  const start = style === ".+" ? now.today : date.day;
  const from = Math.max(start + 1, style === "++" ? firstDayAhead(date, now) : start);
  if (unit === "wd") {
    const window = { from, to: Math.min(LAST_DAY, from + CYCLE_DAYS) };
    const [next] = occurrences({ day: start, time: date.time }, rule, window, calendar);
    return next ? { next, clamped: false } : null;
  }
  const day = stepDay(start, { count, unit }, stepsTo(start, { count, unit }, from));
  const clamped = (unit === "m" || unit === "y") && isCutShort(start, day);
  return { next: { day, time: date.time }, clamped };
}

/** The first day on which the date's time is still to come. */
function firstDayAhead({ time }: Moment, now: Now): Day {
  if (time === null) return now.today + 1;
  return time > now.time ? now.day : now.day + 1;
}

function isCutShort(from: Day, to: Day): boolean {
  return civilOf(to).day < civilOf(from).day;
}
