/** Cuts time into the periods of an entry type. All of it is wall-clock time. */
import {
  addMonths,
  civilOf,
  type Day,
  dayOf,
  minuteOf,
  type Moment,
  momentAt,
  startOfWeek,
  type TimedMoment,
  type Weekday,
  WEEKDAY_NAMES,
} from "../time/civil.ts";
import { parseMoment } from "../time/iso.ts";
import { dayInWeek } from "../time/periods.ts";
import type { JournalType } from "./entry_types.ts";

/** One period of a type. */
export interface Slot {
  readonly start: TimedMoment;
  readonly lastDay: Day;
}

const MINUTES_PER_MONTH = 43_829;

export function countsHours({ every }: JournalType): boolean {
  return Boolean(every?.hours);
}

/** The period that holds a moment, or one that is some periods from it. */
export function slotAt(type: JournalType, moment: Moment, weekStart: Weekday, offset = 0): Slot {
  const { hours = 0, days = 0, weeks = 0, months = 0, years = 0 } = type.every ?? { days: 1 };
  const step = { months: years * 12 + months, minutes: ((weeks * 7 + days) * 24 + hours) * 60 };
  const weekday = WEEKDAY_NAMES.findIndex((name) => name === type.anchor?.toLowerCase());
  const origin = weekday >= 0
    ? { day: dayInWeek(moment.day, weekday, weekStart), time: 0 }
    : parseMoment(type.anchor ?? "") ?? naturalStart(type, step, moment, weekStart);
  const startOf = (index: number) =>
    minuteOf({ ...origin, day: addMonths(origin.day, index * step.months) }) + index * step.minutes;

  let index = 0;
  // A weekday names the entry of its whole week, also on the days before it.
  if (weekday < 0) {
    const minute = minuteOf(hours > 0 ? moment : { day: moment.day, time: 1439 });
    index = Math.floor(
      (minute - minuteOf(origin)) / (step.months * MINUTES_PER_MONTH + step.minutes),
    );
    while (startOf(index) > minute) index--;
    while (startOf(index + 1) <= minute) index++;
  }
  const start = momentAt(startOf(index + offset));
  const next = momentAt(startOf(index + offset + 1));
  return { start, lastDay: hours > 0 && next.time > 0 ? next.day : next.day - 1 };
}

/** Without an anchor, periods that divide a day or a year are counted from its start. */
function naturalStart(
  { every = {}, period }: JournalType,
  step: { months: number; minutes: number },
  { day, time }: Moment,
  weekStart: Weekday,
): Moment {
  if (every.hours) {
    return { day, time: 1440 % step.minutes === 0 ? 0 : Math.floor((time ?? 0) / 60) * 60 };
  }
  if (step.months === 0) {
    const isWeekly = period === "week" || (every.weeks && !every.days);
    return { day: isWeekly ? startOfWeek(day, weekStart) : day, time: 0 };
  }
  const { year, month } = civilOf(day);
  const fitsYear = step.minutes === 0 && (12 % step.months === 0 || step.months % 12 === 0);
  return { day: dayOf(year, fitsYear ? 1 : month, 1), time: 0 };
}
