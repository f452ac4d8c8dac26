import { ConfigError, UsageError } from "../../errors/errors.ts";
import {
  type Day,
  FIRST_DAY,
  LAST_DAY,
  minuteOf,
  type Moment,
  momentAt,
  weekdayOf,
} from "../civil.ts";
import { addPeriods, type Unit } from "../periods.ts";
import type { WorkCalendar } from "../recurrence.ts";
import { countOf, Cursor, takeAmount, wordsOf } from "./words.ts";

/** A distance in time, such as `+2d`. */
export interface Shift {
  readonly count: number;
  readonly unit: Unit;
}

const MONDAY_TO_FRIDAY: WorkCalendar = { isWorkday: (day) => weekdayOf(day) % 6 !== 0 };

/** Reads `+2d`, `-1w`, `3wd`, `2 weeks` or `a fortnight`. A bare number counts days. */
export function shiftOf(text: string): Shift | undefined {
  const cursor = new Cursor(text, wordsOf(text));
  const { count = cursor.take(countOf), unit = "day" } = takeAmount(cursor) ?? {};
  return count === undefined || cursor.next ? undefined : { count, unit };
}

export function parseShift(text: string): Shift {
  const shift = shiftOf(text);
  if (shift) return shift;
  throw new UsageError(`Cannot read "${text}" as a shift`, {
    remedy: "Give a number and h, d, w, m, y or wd (working days), such as +2d or -1w.",
  });
}

/** A moment without a time that is moved by hours counts from midnight. */
export function shiftMoment(
  moment: Moment,
  { count, unit }: Shift,
  calendar: WorkCalendar = MONDAY_TO_FRIDAY,
): Moment {
  const moved = unit === "hour" || unit === "minute"
    ? momentAt(minuteOf(moment) + count * (unit === "hour" ? 60 : 1))
    : unit === "workday"
    ? { day: addWorkdays(moment.day, count, calendar), time: moment.time }
    : { day: addPeriods(moment.day, unit, count), time: moment.time };
  if (moved.day >= FIRST_DAY && moved.day <= LAST_DAY) return moved;
  throw new UsageError(`${count} ${unit}s away is outside the years 0000 to 9999`, {
    remedy: "Give a smaller number.",
  });
}

/** Ten years without a working day mean that the calendar has none left. */
const LONGEST_BREAK = 3660;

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
