/** Writes Org's timestamps: whole new ones, and the least change to those that are there. */
import { RefusalError } from "../../errors/errors.ts";
import type { PlannedDate } from "../../model/dialect.ts";
import { applySplices, insertAt, replaceSpan, type Splice } from "../../text/splice.ts";
import {
  FIRST_DAY,
  LAST_DAY,
  type Minutes,
  MINUTES_PER_DAY,
  type Moment,
} from "../../time/civil.ts";
import { formatDay, formatTime } from "../../time/iso.ts";
import { isBlank, type Timestamp } from "./timestamp.ts";
import { englishWeekday, weekdayLike } from "./weekday_names.ts";

export interface StampChange extends PlannedDate {
  /** Kept when undefined, and removed when null. */
  readonly repeat?: string | null;
}

export interface RewriteOptions {
  /** Writes the weekday in the language that it is in, not in English. */
  readonly keepLanguage?: boolean;
  /** Gives a weekday to a stamp that has none, as Emacs does. */
  readonly addWeekday?: boolean;
}

/** `2026-03-10 Tue 09:30-10:00`: what stands between the brackets. */
export function formatStampText(date: Moment & { readonly endTime?: Minutes | null }): string {
  const times = date.time === null ? "" : ` ${formatTimes(date.time, date.endTime ?? null)}`;
  return `${writableDay(date.day)} ${englishWeekday(date.day)}${times}`;
}

/** `<2026-03-10 Tue 09:30-10:00 +1w>` */
export function formatActive(
  date: Moment & { readonly endTime?: Minutes | null },
  repeat: string | null = null,
): string {
  return `<${formatStampText(date)}${repeat ? ` ${repeat}` : ""}>`;
}

/** `[2026-03-10 Tue 09:30]` */
export function formatInactive({ day, time }: Moment): string {
  return `[${formatStampText({ day, time })}]`;
}

/**
 * The text of a stamp with another date. A null `time` keeps the present one, and a null `endTime`
 * the length of its range. Every part that does not change stays as it is written.
 */
export function rewriteTimestamp(
  text: string,
  stamp: Timestamp,
  change: StampChange,
  options: RewriteOptions = {},
): string {
  const { start, weekday, times, repeater } = stamp;
  const dateEnd = start + 11;
  const splices: Splice[] = [{ start: start + 1, end: dateEnd, text: writableDay(change.day) }];
  if (weekday) {
    const name = options.keepLanguage
      ? weekdayLike(text.slice(weekday.start, weekday.end), stamp.day, change.day)
      : englishWeekday(change.day);
    splices.push(replaceSpan(weekday, name));
  } else if (options.addWeekday) {
    splices.push(insertAt(dateEnd, ` ${englishWeekday(change.day)}`));
  }

  const weekdayEnd = weekday?.end ?? dateEnd;
  if (change.time !== null) {
    const endTime = change.endTime ?? movedEnd(stamp, change.time);
    const written = formatTimes(change.time, endTime);
    if (!times) splices.push(insertAt(weekdayEnd, ` ${written}`));
    else if (change.time !== stamp.time || endTime !== stamp.endTime) {
      splices.push(replaceSpan(times, written));
    }
  }

  if (change.repeat && repeater) splices.push(replaceSpan(repeater, change.repeat));
  else if (change.repeat) {
    splices.push(insertAt(Math.max(weekdayEnd, times?.end ?? 0), ` ${change.repeat}`));
  } else if (change.repeat === null && repeater) {
    let from = repeater.start;
    while (isBlank(text.charCodeAt(from - 1))) from--;
    splices.push({ start: from, end: repeater.end, text: "" });
  }
  return applySplices(
    text.slice(start, stamp.end),
    splices.map((splice) => ({ ...splice, start: splice.start - start, end: splice.end - start })),
  );
}

function movedEnd({ time, endTime }: Timestamp, newTime: Minutes): Minutes | null {
  if (time === null || endTime === null) return null;
  if (newTime === time) return endTime;
  const end = newTime + endTime - time + (endTime < time ? MINUTES_PER_DAY : 0);
  return end > MINUTES_PER_DAY ? end - MINUTES_PER_DAY : end;
}

function formatTimes(time: Minutes, endTime: Minutes | null): string {
  return formatTime(time) + (endTime === null ? "" : `-${formatTime(endTime)}`);
}

function writableDay(day: number): string {
  if (day >= FIRST_DAY && day <= LAST_DAY) return formatDay(day);
  throw new RefusalError("A timestamp cannot hold a year outside 0000 to 9999", {
    remedy: "Choose a nearer date.",
  });
}
