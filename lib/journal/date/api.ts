import { UsageError } from "../../errors/errors.ts";
import type { DateMeaning, DateOptions, ParseDateOptions } from "../types.ts";
import { readWhen, whenContextOf } from "../../session/read_when.ts";
import type { Session } from "../../session/session.ts";
import { formatDay, formatTime, parseTime } from "../../time/iso.ts";
import { isZone, readClock } from "../../time/now.ts";
import { parseWhen, type When } from "../../time/when.ts";

export async function date(
  session: Session,
  phrase: string,
  { future }: DateOptions = {},
): Promise<DateMeaning> {
  return meaningOf(await readWhen(session, phrase, { prefer: future ? "future" : undefined }));
}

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
  return meaningOf(parseWhen(phrase, { ...context, prefer: future ? "future" : undefined }));
}

function meaningOf({ period, from, to, time, endTime }: When): DateMeaning {
  return {
    period,
    start: formatDay(from),
    end: formatDay(to),
    time: time === null ? null : formatTime(time),
    endTime: endTime === null ? null : formatTime(endTime),
  };
}
