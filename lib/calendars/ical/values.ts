/** Dates, times and durations. All count seconds: an instant those since 1970 in UTC. */
import { validDay } from "../../time/civil.ts";
import { Unreadable } from "./components.ts";

export const DAY = 86_400;

/** A time zone, as the seconds by which its clocks are ahead of UTC at an instant. */
export type Offsets = (instant: number) => number;

export const UTC: Offsets = () => 0;

/** A date or a time, as it is written. */
export interface Time {
  /** What the clock shows, counted as if it were in UTC. */
  readonly wall: number;
  readonly isDate: boolean;
  /** Null for a date or a floating time. */
  readonly zone: Offsets | null;
}

/** Days follow the calendar, and seconds really pass. */
export interface Duration {
  readonly days: number;
  readonly seconds: number;
}

/** `name` is that of the property, for the message. */
export function readTime(text: string, name: string, zone: Offsets | null = null): Time {
  const parts = /^(\d{4})(\d\d)(\d\d)(?:T([01]\d|2[0-3])([0-5]\d)([0-5]\d|60)?)?(Z)?$/i
    .exec(text.trim());
  const [year, month, date, hour, minute, second] = (parts ?? []).slice(1).map((part) =>
    Number(part ?? 0)
  );
  const day = parts && validDay(year, month, date);
  if (!parts || day === null) throw new Unreadable(`has an impossible ${name}, "${text}"`);
  const isDate = parts[4] === undefined;
  const wall = day * DAY + hour * 3600 + minute * 60 + second;
  return { wall, isDate, zone: isDate ? null : parts[7] ? UTC : zone };
}

export function readDuration(text: string, name: string): Duration {
  const parts =
    /^([+-]?)P(?=.)(?:(\d{1,5})W)?(?:(\d{1,6})D)?(?:T(?:(\d{1,7})H)?(?:(\d{1,9})M)?(?:(\d{1,10})S)?)?$/i
      .exec(text);
  if (!parts) throw new Unreadable(`has an unreadable ${name}, "${text}"`);
  const sign = parts[1] === "-" ? -1 : 1;
  const [weeks, days, hours, minutes, seconds] = parts.slice(2).map((n) => sign * Number(n ?? 0));
  return { days: weeks * 7 + days, seconds: hours * 3600 + minutes * 60 + seconds };
}

/** A time that a change of the clocks skips moves on by the gap; one that it repeats is the first. */
export function instantAt(wall: number, zone: Offsets | null): number {
  if (zone === null) return wall;
  const [before, after] = [zone(wall - DAY), zone(wall + DAY)];
  const changed = before !== after && zone(wall - before) !== before &&
    zone(wall - after) === after;
  return wall - (changed ? after : before);
}

/** The instant of a time, where a floating one is in the zone of `start`, and the reverse. */
export function instantBeside(start: Time, { wall, zone }: Time): number {
  return instantAt(wall, start.zone && (zone ?? start.zone));
}

export function midnightOf(wall: number): number {
  return Math.floor(wall / DAY) * DAY;
}
