import {
  addMonths,
  civilOf,
  type Day,
  dayOf,
  type DayRange,
  startOfWeek,
  type Weekday,
} from "./civil.ts";
import type { MomentLocale } from "./names.ts";

export type Period = "day" | "week" | "month" | "quarter" | "year";

export const PERIODS: readonly Period[] = ["day", "week", "month", "quarter", "year"];

const MONTHS_IN = { month: 1, quarter: 3, year: 12 } as const;

export function periodAround(period: Period, day: Day, weekStart: Weekday): DayRange {
  if (period === "day") return { from: day, to: day };
  if (period === "week") {
    const from = startOfWeek(day, weekStart);
    return { from, to: from + 6 };
  }
  const { year, month } = civilOf(day);
  const from = dayOf(year, month - (month - 1) % MONTHS_IN[period], 1);
  return { from, to: addMonths(from, MONTHS_IN[period]) - 1 };
}

/** The same day some periods away, or the last day of a month that is too short for it. */
export function addPeriods(day: Day, period: Period, count: number): Day {
  if (period === "day" || period === "week") return day + count * (period === "day" ? 1 : 7);
  return addMonths(day, count * MONTHS_IN[period]);
}

/** A weekday in the week that holds `day`. */
export function dayInWeek(day: Day, weekday: Weekday, weekStart: Weekday): Day {
  return startOfWeek(day, weekStart) + (weekday - weekStart + 7) % 7;
}

interface YearWeek {
  /** The year that the week is counted in, which around New Year may not be the day's. */
  readonly year: number;
  readonly week: number;
}

/** The week of a day, where week 1 is the one that holds a given day of January. */
export function weekOf(day: Day, weekStart: Weekday, januaryDay: number): YearWeek {
  const weekOne = (year: number) => startOfWeek(dayOf(year, 1, januaryDay), weekStart);
  let year = civilOf(day).year + 1;
  while (day < weekOne(year)) year--;
  return { year, week: Math.floor((day - weekOne(year)) / 7) + 1 };
}

/** The ISO week of a day. A week that starts on another day is named by the Monday in it. */
export function isoWeekOf(day: Day, weekStart: Weekday = 1): YearWeek {
  return weekOf(dayInWeek(day, 1, weekStart), 1, 4);
}

/** The Monday of an ISO week, or null when the year has no such week. */
export function isoWeekStart(year: number, week: number): Day | null {
  const monday = startOfWeek(dayOf(year, 1, 4), 1) + (week - 1) * 7;
  return isoWeekOf(monday).year === year ? monday : null;
}

/**
 * How the weeks of a year are counted. `monday` and `sunday` are C's `%W` and `%U`: week 1 starts on
 * the year's first such day. In `from-zero`, week 0 is the one that holds 1 January. `local` is
 * Moment.js's `ww`.
 */
export type WeekNumbering = "iso" | "monday" | "sunday" | "from-zero" | "local";

interface WeekRules {
  readonly weekStart?: Weekday;
  readonly locale?: string;
  /** A vault's own language, which `locale` wins over. */
  readonly vaultLocale?: MomentLocale;
}

/**
 * The day of January that lies in Moment.js's week 1. In US English it is the 1st, and moves
 * with the start of the week; other languages with Monday weeks mostly count as ISO does.
 */
export function localWeekOne({ locale, vaultLocale, weekStart = 0 }: WeekRules): number {
  if (vaultLocale && !locale) return weekStart + vaultLocale.weekOneShift;
  const isAmerican = !locale || /^en(?:[-_]US.*)?$/i.test(locale);
  return !isAmerican && weekStart === 1 ? 4 : weekStart + 1;
}

/** The number of a week that is counted within the day's own year. */
export function weekNumberOf(
  day: Day,
  numbering: "monday" | "sunday" | "from-zero",
  weekStart: Weekday,
): number {
  return Math.floor((day - weekZero(civilOf(day).year, numbering, weekStart)) / 7);
}

/** A day of the week with this number, or null when the year has no such week. */
export function dayOfWeekNumber(
  { year, week }: YearWeek,
  numbering: WeekNumbering,
  { weekStart = 1, locale, vaultLocale }: WeekRules,
): Day | null {
  if (numbering === "iso") return isoWeekStart(year, week);
  if (numbering === "local") {
    const januaryDay = localWeekOne({ weekStart, locale, vaultLocale });
    const day = dayOf(year, 1, januaryDay) + (week - 1) * 7;
    return weekOf(day, weekStart, januaryDay).year === year ? day : null;
  }
  const first = weekZero(year, numbering, weekStart) + week * 7;
  return first + 6 >= dayOf(year, 1, 1) && first <= dayOf(year, 12, 31) ? first : null;
}

function weekZero(year: number, numbering: WeekNumbering, weekStart: Weekday): Day {
  const newYear = dayOf(year, 1, 1);
  if (numbering === "from-zero") return startOfWeek(newYear, weekStart);
  return startOfWeek(newYear - 1, numbering === "monday" ? 1 : 0);
}

/** What can be counted. */
export type Unit = Period | "minute" | "hour" | "workday";

export const UNITS: readonly Unit[] = [...PERIODS, "workday", "hour", "minute"];

/** How many periods each word moves. */
// deno-fmt-ignore
export const DIRECTIONS: ReadonlyMap<string, number> = new Map([
  ["this", 0], ["next", 1], ["last", -1], ["previous", -1], ["prev", -1],
]);

export function unitOf(word: string): Unit | undefined {
  return UNITS.find((unit) => word === unit || word === `${unit}s`);
}
