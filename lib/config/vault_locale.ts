/** A vault's language, from Moment.js itself: the system's names differ, as in `Di` for `Di.`. */
import { moment } from "../deps/moment.ts";
import type { Weekday } from "../time/civil.ts";
import type { MomentLocale } from "../time/names.ts";

/** Null for a name that Moment.js does not know. */
export function momentLocale(name: string): MomentLocale | null {
  const tag = name.toLowerCase();
  if (!moment.locales().includes(tag)) return null;
  const data = moment.localeData(tag);
  const months = Array.from({ length: 12 }, (_, month) => moment.utc([2023, month, 1]));
  const week = Array.from({ length: 7 }, (_, day) => moment.utc([2023, 0, 1 + day]));
  return {
    tag,
    months: months.map((date) => data.months(date, "MMMM")),
    monthsInDate: months.map((date) => data.months(date, "D MMMM")),
    shortMonths: months.map((date) => data.monthsShort(date, "MMM")),
    weekdays: week.map((date) => data.weekdays(date, "dddd")),
    shortWeekdays: week.map((date) => data.weekdaysShort(date)),
    shortestWeekdays: week.map((date) => data.weekdaysMin(date)),
    weekStart: data.firstDayOfWeek() % 7 as Weekday,
    weekOneShift: 7 - data.firstDayOfYear(),
    ordinal: (number, token) => String(data.ordinal(number, token)),
    longForm: (token) => data.longDateFormat(token),
  };
}
