/** What every format says about days: their names, and the agenda's rows on them. */
import { isClosed } from "../model/item_facts.ts";
import { startOfWeek } from "../time/civil.ts";
import { formatDay, parseDay } from "../time/iso.ts";
import { strftime } from "../time/strftime.ts";
import type { AgendaRow, AgendaWindow } from "../agenda/types.ts";
import { count } from "../text/plain.ts";
import type { Cell } from "./text/cells.ts";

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

/** The days that an agenda shows, in order: those with rows, and today. */
export function shownDays(
  rows: readonly AgendaRow[],
  { from, to, today }: AgendaWindow,
): Map<string, AgendaRow[]> {
  const days = Map.groupBy(rows, (row) => row.date);
  if (from <= today && today <= to && !days.has(today)) days.set(today, []);
  return new Map([...days].sort(([a], [b]) => a < b ? -1 : 1));
}

/** The dates of the whole weeks that cover a window. */
export function weeksOf({ from, to, weekStart }: AgendaWindow): string[][] {
  const weeks: string[][] = [];
  for (let start = startOfWeek(parseDay(from)!, weekStart); start <= parseDay(to)!; start += 7) {
    weeks.push(Array.from({ length: 7 }, (_, i) => formatDay(start + i)));
  }
  return weeks;
}

/** Why a row is on its day, in a few words: `3 days late`, `due tomorrow`, `day 2 of 3`. */
export function agendaNote(row: AgendaRow): Cell {
  const late = `${count(-row.offset, "day")} late`;
  const ahead = row.offset === 1 ? "tomorrow" : `in ${row.offset} days`;

  switch (row.reason) {
    case "deadline-past":
      return { text: `due, ${late}`, role: "late" };
    case "scheduled-past":
      return { text: late, role: "late" };
    case "deadline":
      return { text: "due", role: isClosed(row) ? "muted" : "soon" };
    case "deadline-soon":
      return { text: `due ${ahead}`, role: "soon" };
    case "scheduled-soon":
      return { text: ahead, role: "muted" };
    case "completed":
      return { text: row.closed?.startsWith(row.date) ? "closed" : "logged", role: "done" };
    case "event":
      return { text: row.endTime === null ? placeInRange(row) : "", role: "muted" };
    case "scheduled":
      return { text: "", role: "muted" };
  }
}

function placeInRange({ dates, date }: AgendaRow): string {
  // With many stamps, searching them for every row would cost more than the note is worth.
  for (const { start, end } of dates.slice(0, 50)) {
    if (start === null || end === null) continue;
    const [first, day, last] = [start, date, end].map((text) => parseDay(text.slice(0, 10))!);
    if (first < last && first <= day && day <= last) {
      return `day ${day - first + 1} of ${last - first + 1}`;
    }
  }
  return "";
}

/** What a row is called. An outside calendar's event also says where it is, and whose. */
export function rowTitle({ label, title, location, calendar }: AgendaRow): string {
  return `${label ?? title}${location ? ` @ ${location}` : ""}${calendar ? ` · ${calendar}` : ""}`;
}
