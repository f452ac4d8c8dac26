/** The dates of one stamp: the written one, and its repeats. */
import { extraDays } from "../model/item_facts.ts";
import type { ParsedItem, Stamp } from "../model/parsed.ts";
import {
  type Day,
  type DayRange,
  type Minutes,
  MINUTES_PER_DAY,
  type Moment,
} from "../time/civil.ts";
import { occurrences } from "../time/occurrences.ts";
import type { WorkCalendar } from "../time/recurrence.ts";

/** For items that count no working days, so that the real calendar need not be loaded. */
export const UNUSED_CALENDAR: WorkCalendar = { isWorkday: () => true };

export function countsWorkdays(item: ParsedItem): boolean {
  return item.stamps.some(({ rule }) => rule?.unit === "wd");
}

/** The dates of a stamp in a window, in order, without the `dropped` days of a series. */
export function* seriesOf(
  stamp: Stamp,
  window: DayRange,
  dropped: ReadonlySet<Day>,
  calendar: WorkCalendar,
): Generator<Moment> {
  const { day, time, rule, ruleDay } = stamp;
  if (day >= window.from && day <= window.to && !(rule && dropped.has(day))) yield stamp;
  if (!rule) return;
  const distance = day - ruleDay;
  const from = window.from - distance;
  const to = Math.min(window.to, stamp.until ?? Infinity) - distance;
  for (const repeat of occurrences({ day: ruleDay, time }, rule, { from, to }, calendar)) {
    if (!dropped.has(repeat.day + distance)) {
      yield { day: repeat.day + distance, time: repeat.time };
    }
  }
}

/** When a stamp's first day ends, for the occurrence that starts at `time`. */
export function endTimeOf(stamp: Stamp, time: Minutes | null): Minutes | null {
  if (stamp.endTime === null || (extraDays(stamp) > 0 && !stamp.timedDaily)) return null;
  const shift = (time ?? 0) - (stamp.time ?? 0);
  return shift === 0 ? stamp.endTime : (stamp.endTime + shift + MINUTES_PER_DAY) % MINUTES_PER_DAY;
}
