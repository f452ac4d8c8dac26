import { type Day, dayOf, type Minutes, validDay } from "./civil.ts";

/** The parts of a date that a format has read from a text. */
export interface DateFields {
  year?: number;
  /** The year that `week` is counted in. */
  weekYear?: number;
  quarter?: number;
  month?: number;
  week?: number;
  day?: number;
  yearDay?: number;
  /** 0 and 7 are Sunday. */
  weekday?: number;
  hour?: number;
  minute?: number;
  /** 1 for `pm`, 0 for `am`. */
  afternoon?: number;
}

/** As in POSIX and Moment.js, 69 is 1969 and 68 is 2068. */
export function fullYear(twoDigits: number): number {
  return twoDigits + (twoDigits < 69 ? 2000 : 1900);
}

export function timeOfFields({ hour, minute = 0, afternoon }: DateFields): Minutes | null {
  if (hour === undefined) return null;
  return (afternoon === undefined ? hour : hour % 12 + afternoon * 12) * 60 + minute;
}

/**
 * The days that the fields may have been written from, likeliest first. Weeks are counted in many
 * ways, so the caller formats each day again to find the right one.
 */
export function candidateDays(fields: DateFields): Day[] {
  const { year = fields.weekYear, quarter = 1, month, week, day, yearDay } = fields;
  if (year === undefined) return [];
  if (yearDay !== undefined) return [dayOf(year, 1, yearDay)];
  if (month !== undefined && day !== undefined) {
    const years = fields.year === undefined ? [year, year - 1, year + 1] : [year];
    return years.flatMap((each) => validDay(each, month, day) ?? []);
  }
  if (week === undefined) return [validDay(year, month ?? quarter * 3 - 2, 1) ?? []].flat();
  const days = (from: Day, length: number) => Array.from({ length }, (_, i) => from + i);
  const around = days(dayOf(fields.weekYear ?? year, 1, 1) + (week - 2) * 7, 21);
  // A calendar year beside a week's number puts the last week in January, or the first in December.
  return [...around, ...days(dayOf(year, 1, 1), 7), ...days(dayOf(year, 12, 25), 7)];
}
