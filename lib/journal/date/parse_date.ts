import { UsageError } from "../../errors/errors.ts";
import { whenContextOf } from "../../session/read_when.ts";
import { formatDay, formatTime, parseTime } from "../../time/iso.ts";
import { isZone, readClock } from "../../time/now.ts";
import { parseWhen, type When } from "../../time/when.ts";
import type { DateMeaning, ParseDateOptions } from "../types.ts";

/**
 * Reads a phrase such as `next friday 9am`, without a notebook. Working days are Monday to Friday.
 * Throws a `UsageError` for a phrase that cannot be read.
 */
export function parseDate(phrase: string, options: ParseDateOptions = {}): DateMeaning {
  const { now = null, timeZone = null, dayStartsAt = "00:00", future } = options;
  const dayStart = parseTime(dayStartsAt);
  if (dayStart === null) {
    throw new UsageError(`Cannot read "${dayStartsAt}" as a time`, {
      remedy: "Write it as 04:00.",
    });
  }
  if (timeZone !== null && !isZone(timeZone)) {
    throw new UsageError(`Unknown time zone "${timeZone}"`, {
      remedy: "Name one as Europe/Berlin.",
    });
  }
  const context = whenContextOf(options, readClock(now, timeZone, dayStart));
  return meaningOf(
    parseWhen(phrase, { ...context, zone: timeZone, prefer: future ? "future" : undefined }),
  );
}

export function meaningOf({ period, from, to, time, endTime }: When): DateMeaning {
  return {
    period,
    start: formatDay(from),
    end: formatDay(to),
    time: time === null ? null : formatTime(time),
    endTime: endTime === null ? null : formatTime(endTime),
  };
}
