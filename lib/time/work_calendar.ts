import { ConfigError } from "../errors/errors.ts";
import { type Day, FIRST_DAY, LAST_DAY, WEEKDAY_NAMES, weekdayOf } from "./civil.ts";
import { parseDay } from "./iso.ts";
import type { WorkCalendar } from "./recurrence.ts";

/** The `calendar` setting. */
interface CalendarSettings {
  readonly country?: string;
  readonly weekend?: readonly string[];
  readonly holidays?: readonly string[];
  readonly workdays?: readonly string[];
}

export interface HolidayCalendar extends WorkCalendar {
  /** A public holiday's name, null for a configured day off, and undefined for any other day. */
  holidayOn(day: Day): string | null | undefined;
}

/** Ten years without a working day mean that the calendar has none left. */
const LONGEST_BREAK = 3660;

/** Slow when a country is set: ask for it only when working days are counted. */
export async function loadWorkCalendar(
  config: CalendarSettings | undefined,
  locale?: string,
): Promise<HolidayCalendar> {
  const { country, weekend = ["saturday", "sunday"], holidays = [], workdays = [] } = config ?? {};
  const isWeekend = WEEKDAY_NAMES.map((name) => weekend.includes(name));
  const daysOff = new Set(holidays.map(parseDay));
  const worked = new Set(workdays.map(parseDay));
  const publicName = country && (await import("./holidays.ts")).publicHolidays(country, locale);

  function holidayOn(day: Day) {
    if (worked.has(day)) return undefined;
    return (publicName ? publicName(day) : undefined) ?? (daysOff.has(day) ? null : undefined);
  }

  return {
    holidayOn,
    isWorkday: (day) =>
      worked.has(day) || (!isWeekend[weekdayOf(day)] && holidayOn(day) === undefined),
  };
}

/**
 * The day that is `count` working days after `day`, or before it for a negative count.
 * A count that leaves the years 0 to 9999 gives the first day outside them.
 */
export function addWorkdays(day: Day, count: number, calendar: WorkCalendar): Day {
  let lastWorked = day;
  for (let left = Math.abs(count); left > 0 && day >= FIRST_DAY && day <= LAST_DAY;) {
    day += Math.sign(count);
    if (calendar.isWorkday(day)) {
      lastWorked = day;
      left--;
    } else if (Math.abs(day - lastWorked) > LONGEST_BREAK) {
      throw new ConfigError("The calendar has no working day to count", {
        remedy: "Take a day out of calendar.weekend, or add days to calendar.workdays.",
      });
    }
  }
  return day;
}
