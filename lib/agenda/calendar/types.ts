import type { DateKind, Item } from "../../model/item.ts";

/** Items in the terms of iCalendar. */
export interface Calendar {
  /** When it was made, in UTC: `2026-03-10T08:30:00Z`. */
  readonly createdAt: string;
  /** One for each date of each item, and for each task without a date. */
  readonly entries: readonly CalendarEntry[];
}

/** A date of an item with its repeats. Dates are `2026-03-10` or `2026-03-10T09:30`. */
export interface CalendarEntry {
  /** It stays the same when lines move or dates change. */
  readonly uid: string;
  /** The item. */
  readonly item: Item;
  /** What the date is to the item; null for a task without one. */
  readonly kind: DateKind | "completed" | null;
  /** What a diary line says for this day, in place of the title. */
  readonly label: string | null;
  /** The first occurrence. */
  readonly start: string | null;
  /** The time at which it ends, or the last day of a range of days. */
  readonly end: string | null;
  /** How it repeats, as the value of an `RRULE`. */
  readonly rule: string | null;
  /** The starts that `rule` gives, but the agenda does not. */
  readonly excluded: readonly string[];
  /** The starts that the agenda gives, but `rule` does not. */
  readonly added: readonly string[];
}

/** Items as a calendar. */
export interface Calendars {
  /**
   * What `--format ics` writes for items or agenda rows. Of an agenda's items, it has the dates
   * that gave the rows.
   */
  calendarOf(items: readonly Item[]): Promise<Calendar>;
}
