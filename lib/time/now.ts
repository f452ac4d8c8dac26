import { UsageError } from "../errors/errors.ts";
import { civilOf, type Day, dayOf, minuteOf, type Minutes, type TimedMoment } from "./civil.ts";
import { parseMoment } from "./iso.ts";

/** One reading of the clock. `day` and `time` are what the wall shows, and what stamps get. */
export interface Now extends TimedMoment {
  /** The day that the user is living: before `dayStartsAt` it is still yesterday. */
  readonly today: Day;
}

/** An IANA time zone, or null for the system's. */
export type Zone = string | null;

/** Reads the clock, or `fixed` in its place: a local date and time, or one with an offset. */
export function readClock(fixed: string | null, zone: Zone, dayStartsAt: Minutes): Now {
  const { day, time } = fixed === null ? wallClock(Date.now(), zone) : parseNow(fixed, zone);
  // A date with no time means that day, whenever days start.
  const early = time < dayStartsAt && fixed?.length !== 10;
  return { day, time, today: early ? day - 1 : day };
}

function parseNow(text: string, zone: Zone): TimedMoment {
  const local = parseMoment(text.replace(/(:\d\d):[0-5]\d(?:\.\d+)?$/, "$1"));
  if (local && local.time !== 1440) return { day: local.day, time: local.time ?? 0 };
  try {
    return wallClock(Temporal.Instant.from(text).epochMilliseconds, zone);
  } catch (cause) {
    throw new UsageError(`Cannot read "${text}" as the current time`, {
      remedy: "Give --now or DAYBOOK_NOW a date and time such as 2026-03-10T09:30.",
      cause,
    });
  }
}

/** What the wall clock shows in a zone at an instant. */
export function wallClock(epochMilliseconds: number, zone: Zone): TimedMoment {
  if (zone === null) {
    // Date needs no zone database, which keeps the usual start fast.
    const at = new Date(epochMilliseconds);
    const day = dayOf(at.getFullYear(), at.getMonth() + 1, at.getDate());
    return { day, time: at.getHours() * 60 + at.getMinutes() };
  }
  const at = Temporal.Instant.fromEpochMilliseconds(epochMilliseconds).toZonedDateTimeISO(zone);
  return { day: dayOf(at.year, at.month, at.day), time: at.hour * 60 + at.minute };
}

export function isZone(name: string): boolean {
  try {
    Temporal.Now.zonedDateTimeISO(name);
    return true;
  } catch {
    return false;
  }
}

export function plainDateOf(day: Day): Temporal.PlainDate {
  const date = civilOf(day);
  return new Temporal.PlainDate(date.year, date.month, date.day);
}

/** The instant at which the wall clock of a zone shows a moment. */
export function instantOf({ day, time }: TimedMoment, zone: Zone): Temporal.Instant {
  return plainDateOf(day).toPlainDateTime().add({ minutes: time })
    .toZonedDateTime(zone ?? Temporal.Now.timeZoneId()).toInstant();
}

/** The minutes that really passed, which a change of daylight saving time lengthens or shortens. */
export function elapsedMinutes(from: TimedMoment, to: TimedMoment, zone: Zone): number {
  if (zone === "UTC") return minuteOf(to) - minuteOf(from);
  return Math.round(instantOf(from, zone).until(instantOf(to, zone)).total("minutes"));
}
