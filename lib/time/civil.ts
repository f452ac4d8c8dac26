/** Civil dates as plain numbers, so that the hot loop allocates nothing and knows no zone. */

/** Days since 1970-01-01 in the proleptic Gregorian calendar. */
export type Day = number;

/** Minutes since midnight. */
export type Minutes = number;

/** 0 is Sunday and 6 is Saturday. */
export type Weekday = number;

/** A wall-clock date, with or without a time of day. */
export interface Moment {
  readonly day: Day;
  readonly time: Minutes | null;
}

/** A wall-clock date and time. */
export interface TimedMoment extends Moment {
  readonly time: Minutes;
}

/** Both ends are included. */
export interface DayRange {
  readonly from: Day;
  readonly to: Day;
}

interface CivilDate {
  readonly year: number;
  /** 1 to 12. */
  readonly month: number;
  /** 1 to 31. */
  readonly day: number;
}

export const MINUTES_PER_DAY = 1440;

export const WEEKDAY_NAMES = [
  "sunday",
  "monday",
  "tuesday",
  "wednesday",
  "thursday",
  "friday",
  "saturday",
] as const;

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** The day of a date that is known to exist. */
export function dayOf(year: number, month: number, day: number): Day {
  // Years are counted from March, which puts the leap day last.
  const y = month <= 2 ? year - 1 : year;
  const leapDays = Math.floor(y / 4) - Math.floor(y / 100) + Math.floor(y / 400);
  const daysBeforeMonth = Math.floor((153 * ((month + 9) % 12) + 2) / 5);
  return y * 365 + leapDays + daysBeforeMonth + day - 719_469;
}

/** The day of a date, or null when there is no such date. */
export function validDay(year: number, month: number, day: number): Day | null {
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? dayOf(year, month, day) : null;
}

/** The first and the last day that four digits can write. */
export const FIRST_DAY: Day = dayOf(0, 1, 1);
export const LAST_DAY: Day = dayOf(9999, 12, 31);

export function civilOf(day: Day): CivilDate {
  let year = 1970 + Math.floor(day / 365.2425);
  if (day < dayOf(year, 1, 1)) year--;
  else if (day >= dayOf(year + 1, 1, 1)) year++;
  let month = Math.floor((day - dayOf(year, 1, 1)) / 31) + 1;
  if (month < 12 && day >= dayOf(year, month + 1, 1)) month++;
  return { year, month, day: day - dayOf(year, month, 1) + 1 };
}

export function weekdayOf(day: Day): Weekday {
  return (((day + 4) % 7) + 7) % 7;
}

export function startOfWeek(day: Day, weekStart: Weekday): Day {
  return day - ((weekdayOf(day) - weekStart + 7) % 7);
}

/** The same day of another month, or that month's last day when it is too short. */
export function addMonths(day: Day, months: number): Day {
  const date = civilOf(day);
  const index = date.year * 12 + date.month - 1 + months;
  const year = Math.floor(index / 12);
  const month = index - year * 12 + 1;
  return dayOf(year, month, Math.min(date.day, daysInMonth(year, month)));
}

/** Wall-clock minutes since 1970, for comparing moments. No time counts as 00:00. */
export function minuteOf(moment: Moment): number {
  return moment.day * MINUTES_PER_DAY + (moment.time ?? 0);
}

export function momentAt(minute: number): TimedMoment {
  const day = Math.floor(minute / MINUTES_PER_DAY);
  return { day, time: minute - day * MINUTES_PER_DAY };
}
