import { civilOf, type Day, type Minutes, type Moment, validDay } from "./civil.ts";

export function pad(value: number, width = 2): string {
  return String(value).padStart(width, "0");
}

/** `2026-03-10` */
export function formatDay(day: Day): string {
  const date = civilOf(day);
  return `${pad(date.year, 4)}-${pad(date.month)}-${pad(date.day)}`;
}

/** `09:30` */
export function formatTime(time: Minutes): string {
  return `${pad(Math.floor(time / 60))}:${pad(time % 60)}`;
}

/** `2026-03-10`, or `2026-03-10T09:30` with a time. */
export function formatMoment({ day, time }: Moment): string {
  return time === null ? formatDay(day) : `${formatDay(day)}T${formatTime(time)}`;
}

/** `1:05`: a length of time, as Org writes it. */
export function formatDuration(minutes: number): string {
  const length = Math.abs(minutes);
  return `${minutes < 0 ? "-" : ""}${Math.floor(length / 60)}:${pad(length % 60)}`;
}

/** The number that `count` digits at `at` spell, or -1. */
function digitsAt(text: string, at: number, count: number): number {
  let value = 0;
  for (let i = at; i < at + count; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (!(digit >= 0 && digit <= 9)) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** Reads `YYYY-MM-DD` at an offset: undefined for another shape, null for an impossible date. */
export function dayAt(text: string, at: number): Day | null | undefined {
  if (text.charCodeAt(at + 4) !== 45 || text.charCodeAt(at + 7) !== 45) return undefined;
  const year = digitsAt(text, at, 4);
  const month = digitsAt(text, at + 5, 2);
  const day = digitsAt(text, at + 8, 2);
  return year < 0 || month < 0 || day < 0 ? undefined : validDay(year, month, day);
}

/** Reads exactly `YYYY-MM-DD`. */
export function parseDay(text: string): Day | null {
  return text.length === 10 ? dayAt(text, 0) ?? null : null;
}

/** Reads exactly `H:MM` or `HH:MM`, up to `24:00`. */
export function parseTime(text: string): Minutes | null {
  const colon = text.length - 3;
  if (colon < 1 || colon > 2 || text[colon] !== ":") return null;
  const hour = digitsAt(text, 0, colon);
  const minute = digitsAt(text, colon + 1, 2);
  if (hour < 0 || minute < 0 || minute > 59 || hour * 60 + minute > 1440) return null;
  return hour * 60 + minute;
}

/** Reads a date, with a time after `T` or a space if it has one. */
export function parseMoment(text: string): Moment | null {
  const day = dayAt(text, 0) ?? null;
  if (day === null) return null;
  if (text.length === 10) return { day, time: null };
  const time = text[10] === "T" || text[10] === " " ? parseTime(text.slice(11)) : null;
  return time === null ? null : { day, time };
}
