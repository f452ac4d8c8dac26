import { UsageError } from "../../errors/errors.ts";
import { FIRST_DAY, LAST_DAY, minuteOf, type Moment, momentAt, weekdayOf } from "../civil.ts";
import { addPeriods } from "../periods.ts";
import type { WorkCalendar } from "../recurrence.ts";
import { addWorkdays } from "../work_calendar.ts";
import { SHORT_UNITS, type Unit, unitOf } from "./vocabulary.ts";

/** A distance in time, such as `+2d`. */
export interface Shift {
  readonly count: number;
  readonly unit: Unit;
}

const MONDAY_TO_FRIDAY: WorkCalendar = { isWorkday: (day) => weekdayOf(day) % 6 !== 0 };

/** Reads `+2d`, `-1w`, `3wd` or `2 weeks`. A bare number counts days. */
export function parseShift(text: string): Shift {
  const [, count, name] = /^([+-]?\d{1,9}) ?([a-z]*)$/.exec(text.trim().toLowerCase()) ?? [];
  const unit = count && (name === "" ? "day" : SHORT_UNITS.get(name) ?? unitOf(name));
  if (unit) return { count: Number(count), unit };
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
