import type { AgendaReason } from "./types.ts";
import type { AgendaConfig } from "../model/config/config.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Day, DayRange, Minutes } from "../time/civil.ts";
import type { WorkCalendar } from "../time/recurrence.ts";

/** All that an agenda depends on besides its items. */
export interface AgendaContext {
  readonly window: DayRange;
  readonly today: Day;
  readonly log: boolean;
  readonly settings: AgendaConfig;
  readonly calendar: WorkCalendar;
}

/** An agenda row before it takes its public form. */
export interface DatedRow {
  readonly item: ParsedItem;
  readonly day: Day;
  readonly time: Minutes | null;
  readonly endTime: Minutes | null;
  readonly reason: AgendaReason;
  readonly offset: number;
  readonly label: string | null;
}

/** A row on its own day. */
export function entryOn(
  item: ParsedItem,
  reason: AgendaReason,
  day: Day,
  time: Minutes | null,
  endTime: Minutes | null,
): DatedRow {
  return { item, day, time, endTime, reason, offset: 0, label: null };
}

/** The same, but where the date has no time, a time in the heading's text stands in. */
export function plannedOn(...row: Parameters<typeof entryOn>): DatedRow {
  const entry = entryOn(...row);
  const named = entry.time === null ? entry.item.titleTime : null;
  return named ? { ...entry, ...named } : entry;
}

export function inWindow(day: Day, window: DayRange): boolean {
  return day >= window.from && day <= window.to;
}
