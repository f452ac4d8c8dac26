/** What a phrase means, with what it leaves out filled in: the week of a weekday, the year of a month. */
import {
  addMonths,
  civilOf,
  type Day,
  dayOf,
  daysInMonth,
  type Minutes,
  validDay,
  type Weekday,
  weekdayOf,
} from "../civil.ts";
import { ENGLISH } from "../names.ts";
import type { MomentLocale } from "../names.ts";
import type { Now, Zone } from "../now.ts";
import {
  dayInWeek,
  dayOfWeekNumber,
  type Period,
  periodAround,
  type Unit,
  type WeekNumbering,
} from "../periods.ts";
import type { WorkCalendar } from "../recurrence.ts";
import { shiftMoment } from "./shift.ts";
import { type Cursor, type DayPart, isPeriod, type NameKind } from "./words.ts";

/** What a phrase means. Only a day can have a time. */
export interface When {
  readonly period: Period;
  readonly from: Day;
  readonly to: Day;
  readonly time: Minutes | null;
  readonly endTime: Minutes | null;
}

/** Which weekday or month a name means. */
interface Strategies {
  readonly this?: "period" | "forward" | "back" | "closest";
  readonly next?: "adjust_this" | "period" | "closest";
  readonly prev?: "adjust_this" | "period" | "closest";
}

/** All that the meaning of a phrase depends on. */
export interface WhenContext {
  readonly now: Now;
  /** Where a time with an offset is put; the system's zone by default. */
  readonly zone?: Zone;
  readonly weekStart: Weekday;
  readonly locale?: string;
  /** Counts the `local` weeks. */
  readonly vaultLocale?: MomentLocale;
  /** What `week 12` means; ISO by default. */
  readonly weekNumbering?: WeekNumbering;
  /** In `2 monday` the number counts weeks, as in daily-notes.nvim, unless looking ahead. */
  readonly countsWeeks?: boolean;
  readonly dates?: {
    readonly order?: "dmy" | "mdy";
    readonly formats?: readonly string[];
    readonly weekday?: Strategies;
    readonly month?: Strategies;
  };
  /** A date that leaves out its week, month or year is the next such date. */
  readonly prefer?: "future";
  /** Monday to Friday by default. */
  readonly calendar?: WorkCalendar;
}

/** What a rule of the grammar gives: the period that holds a day. */
export interface Found {
  readonly period: Period;
  readonly day: Day;
  readonly time?: Minutes | null;
  readonly part?: DayPart;
  /** The words would fit a later period too, as `month` and `march` do and `this month` does not. */
  readonly recurs?: boolean;
  /** The day was counted in weeks, so a weekday beside it picks a day of its week. */
  readonly byWeeks?: boolean;
}

export type Rule = (cursor: Cursor, context: WhenContext) => Found | undefined;

/** A weekday or a month from 0, with the -1, 0 or 1 of the word before it; null for none. */
export function resolveName(
  kind: NameKind,
  index: number,
  direction: number | null,
  context: WhenContext,
): Found {
  const { today } = context.now;
  const strategies: Strategies = direction === null && context.prefer === "future"
    ? { this: "forward" }
    : context.dates?.[kind] ?? {};
  if (kind === "weekday") {
    const offset = dayInWeek(today, index, context.weekStart) - today;
    return { period: "day", day: today + stepsTo(offset, 7, direction ?? 0, strategies) };
  }
  const offset = index + 1 - civilOf(today).month;
  return {
    period: "month",
    day: addMonths(today, stepsTo(offset, 12, direction ?? 0, strategies)),
    recurs: direction === null,
  };
}

/** How far a name is in a cycle of days or months, given its distance within the present cycle. */
function stepsTo(offset: number, cycle: number, direction: number, strategies: Strategies): number {
  const forward = (offset + cycle) % cycle;
  const back = forward === 0 ? 0 : forward - cycle;
  // Six months away both ways is the one in this year.
  const closest = forward === -back ? offset : forward < -back ? forward : back;
  const present = { period: offset, forward, back, closest }[strategies.this ?? "period"];
  if (direction === 0) return present;
  const strategy = (direction > 0 ? strategies.next : strategies.prev) ?? "adjust_this";
  if (strategy === "closest") return (direction > 0 ? forward : back) || direction * cycle;
  return (strategy === "period" ? offset : present) + direction * cycle;
}

/** The nth such weekday after today, or before it. */
export function nthWeekday(weekday: number, nth: number, today: Day): Found {
  const offset = stepsTo(weekday - weekdayOf(today), 7, Math.sign(nth), {
    this: "forward",
    next: "closest",
    prev: "closest",
  });
  return { period: "day", day: today + offset + (nth - Math.sign(nth)) * 7 };
}

interface PartialDate {
  readonly year?: number;
  readonly month?: number;
  readonly day: number;
}

/** A day whose year, or year and month, may be missing. Refuses one that does not exist. */
export function resolveDay(cursor: Cursor, date: PartialDate, context: WhenContext): Found {
  const { today } = context.now;
  const month = checked(cursor, "month", date.month ?? civilOf(today).month);
  if (date.year === undefined && context.prefer === "future") {
    // A leap day can be eight years away.
    for (let ahead = 0; ahead <= 96; ahead++) {
      const candidate = civilOf(addMonths(today, ahead));
      const day = validDay(candidate.year, date.month ?? candidate.month, date.day);
      if (day !== null && day >= today) return { period: "day", day };
    }
  }
  const year = date.year ??
    civilOf(date.month ? resolveName("month", month - 1, null, context).day : today).year;
  const day = validDay(year, month, date.day);
  if (day !== null) return { period: "day", day };
  return cursor.refuse(
    (typed) => `There is no such date as "${typed}"`,
    `${ENGLISH.months[month - 1]} ${year} has the days 1 to ${daysInMonth(year, month)}.`,
  );
}

function checked(cursor: Cursor, period: "month" | "quarter", number: number): number {
  const last = period === "month" ? 12 : 4;
  if (number >= 1 && number <= last) return number;
  cursor.refuse(() => `There is no ${period} ${number}`, `A year has the ${period}s 1 to ${last}.`);
  return 1;
}

/** A week, month or quarter by its number, by default in this year. */
export function resolveNumbered(
  cursor: Cursor,
  { period, number, year }: { period: "week" | "month" | "quarter"; number: number; year?: number },
  context: WhenContext,
  numbering: WeekNumbering = context.weekNumbering ?? "iso",
): Found {
  const { now: { today }, weekStart } = context;
  const dayIn = (year: number) =>
    period === "week"
      ? dayOfWeekNumber({ year, week: number }, numbering, context)
      : dayOf(year, (checked(cursor, period, number) - 1) * (period === "month" ? 1 : 3) + 1, 1);
  const thisYear = civilOf(today).year;
  if (year === undefined && context.prefer === "future") {
    // Up to seven years pass between two with a week 53.
    for (let each = thisYear - 1; each <= thisYear + 7; each++) {
      const day = dayIn(each);
      if (day !== null && periodAround(period, day, weekStart).to >= today) {
        return { period, day, recurs: true };
      }
    }
  }
  const day = dayIn(year ?? thisYear);
  if (day !== null) return { period, day };
  const weeks = Array.from({ length: 55 }, (_, week) => week).filter((week) =>
    dayOfWeekNumber({ year: year ?? thisYear, week }, numbering, context) !== null
  );
  return cursor.refuse(
    () => `There is no week ${number} in ${year ?? thisYear}`,
    `That year has the weeks ${weeks[0]} to ${weeks.at(-1)}.`,
  );
}

/** Counts from now, to the whole period of the unit or to one day. */
export function moved(
  count: number,
  unit: Unit,
  whole: boolean,
  context: WhenContext,
  isDistance = false,
): Found {
  const { now, calendar, prefer } = context;
  const start = unit === "hour" || unit === "minute" ? now : { day: now.today, time: null };
  // A task that is due "in 2 weeks" is due in 14 days, not on that week's Monday.
  const period: Period = whole && isPeriod(unit) && !(isDistance && prefer) ? unit : "day";
  const byWeeks = whole && unit === "week";
  return { period, byWeeks, ...shiftMoment(start, { count, unit }, calendar) };
}

export function weekdayInWeek(
  weekday: number,
  weeks: number,
  { now, weekStart }: WhenContext,
): Found {
  return { period: "day", day: dayInWeek(now.today, weekday, weekStart) + weeks * 7 };
}

export function monthInYear(index: number, years: number, { now }: WhenContext): Found {
  const day = addMonths(dayOf(civilOf(now.today).year, index + 1, 1), years * 12);
  return { period: "month", day };
}
