/** Days in words, for headings and messages. */
import { parseDay } from "../../time/iso.ts";
import { strftime } from "../../time/strftime.ts";

/** An ISO date in a strftime format. */
export function dayName(date: string, format: string, locale: string | null = null): string {
  return strftime(format, { day: parseDay(date)!, time: null }, { locale: locale ?? undefined });
}

/** `on 10 March 2026`, `from 9 to 15 March 2026`, `since 9 March 2026`; empty for all time. */
export function daysInWords(from: string | null, to: string | null): string {
  const full = (date: string) => dayName(date, "%-d %B %Y");
  if (from === null) return to === null ? "" : `up to ${full(to)}`;
  if (to === null) return `since ${full(from)}`;
  if (from === to) return `on ${full(from)}`;
  const same = (length: number) => from.slice(0, length) === to.slice(0, length);
  return `from ${dayName(from, same(7) ? "%-d" : same(4) ? "%-d %B" : "%-d %B %Y")} to ${full(to)}`;
}

/** `09:30`, `09:30–10:00`, or `until 11:00` on the last day of a range. */
export function timesOf(row: { time: string | null; endTime: string | null }): string {
  if (row.endTime === null) return row.time ?? "";
  return row.time === null ? `until ${row.endTime}` : `${row.time}–${row.endTime}`;
}
