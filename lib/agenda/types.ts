import type { ClockGrouping } from "../model/config/dashboards.ts";
import type { DateKind, Item } from "../model/item.ts";
import type { FilterOptions } from "../query/types.ts";

/** Why an item is on a day of the agenda. */
export type AgendaReason =
  | "scheduled"
  | "deadline"
  | "event"
  | "scheduled-past"
  | "deadline-past"
  | "scheduled-soon"
  | "deadline-soon"
  | "completed";

/** An item on one day of the agenda. */
export interface AgendaRow extends Item {
  /** The day that it is shown on, such as `2026-03-10`. */
  readonly date: string;
  /** When it starts, such as `09:30`. */
  readonly time: string | null;
  /** When it ends. */
  readonly endTime: string | null;
  /** Why it is shown. */
  readonly reason: AgendaReason;
  /** The item's date minus `date`, in days: negative when it is late. */
  readonly offset: number;
  /** What a diary line says for this day, such as `Our 36th year`; shown in place of the title. */
  readonly label: string | null;
  /** Whether a property or `#+CATEGORY` gives its `category`, and not the file's name. */
  readonly categoryDeclared: boolean;
  /** The name of the outside calendar that it is an event of; null for an item of a note. */
  readonly calendar: string | null;
  /** Where such an event takes place. */
  readonly location: string | null;
}

/** A calendar period. */
export type AgendaSpan = "day" | "week" | "month" | "quarter" | "year";

/** Picks some days. Every date is a WHEN, such as `2026-03-10`, `fri` or `next week`. */
export interface WindowOptions {
  /** The whole period around `when`, `from` or today. */
  readonly span?: AgendaSpan;
  /** The day or the period to show. */
  readonly when?: string;
  /** The first day. */
  readonly from?: string;
  /** The last day. */
  readonly to?: string;
  /** How many days to show. */
  readonly days?: number;
}

/** What `agenda` shows. By default, `agenda.days` days from today. */
export interface AgendaOptions extends WindowOptions, FilterOptions {
  /** Also show what was closed or logged. */
  readonly log?: boolean;
  /** False leaves out the events of outside calendars. */
  readonly calendars?: boolean;
}

/** The days of an agenda. Both ends are included. */
export interface AgendaWindow {
  /** The first day. */
  readonly from: string;
  /** The last day. */
  readonly to: string;
  /** The calendar period that was asked for; null for any other run of days. */
  readonly span: AgendaSpan | null;
  /** The current day, which may lie outside the window. */
  readonly today: string;
  /** The current time, such as `09:30`. */
  readonly time: string;
  /** The first day of the week: 0 is Sunday, 1 is Monday. */
  readonly weekStart: number;
  /** The language of weekday and month names. */
  readonly locale: string | null;
}

/** What a day is to a habit. */
export type HabitMark =
  | "done"
  | "progress"
  | "missed"
  | "free"
  | "scheduled"
  | "scheduled-past"
  | "deadline";

/** One day of a habit's graph. */
export interface HabitDay {
  /** The day, such as `2026-03-10`. */
  readonly date: string;
  /** What happened on it, or is planned for it. */
  readonly mark: HabitMark;
}

/** A habit with its consistency graph. */
export interface HabitRow extends Item {
  /** The run of done days that ends today or yesterday. */
  readonly streak: number;
  /** The graph, oldest day first. */
  readonly days: readonly HabitDay[];
}

/** What `habits` shows. */
export interface HabitOptions extends FilterOptions {
  /** The days before today; by default `habits.pastDays`, or 24. */
  readonly past?: number;
  /** The days after today; by default `habits.futureDays`, or 3. */
  readonly future?: number;
}

/** What `timeline` shows. */
export interface TimelineOptions extends FilterOptions {
  /** One file, from the working directory; by default the whole notebook. */
  readonly file?: string;
}

/** One written date of an item. */
export interface TimelineRow extends Item {
  /** The day, such as `2026-03-10`. */
  readonly date: string;
  /** When it starts, such as `09:30`. */
  readonly time: string | null;
  /** The last day of a range of days. */
  readonly endDate: string | null;
  /** When it ends. */
  readonly endTime: string | null;
  /** What the date is to the item. */
  readonly reason: DateKind | "completed";
}

/** A day off. */
export interface Holiday {
  /** The day, such as `2026-05-01`. */
  readonly date: string;
  /** The public holiday's name; null for a day from `calendar.holidays`. */
  readonly name: string | null;
}

/** What a clock report counts. Without a window, every closed clock. */
export interface ClockReportOptions extends WindowOptions, FilterOptions {
  /** What each row stands for; `item` by default. */
  readonly by?: ClockGrouping;
}

/** The time spent on an item inside the report's window. */
export interface ClockItemRow extends Item {
  /** The time on the item itself. */
  readonly ownMinutes: number;
  /** The time on the item and everything beneath it. */
  readonly minutes: number;
}

/** The time spent in one file, on one tag or on one day. */
export interface ClockGroupRow {
  /** The file, the tag or the date; null for the time on items without a tag. */
  readonly key: string | null;
  /** The time spent. An item with two tags counts under both. */
  readonly minutes: number;
  /** The sum of the estimates of the items that were clocked; null by day, or if none has one. */
  readonly effortMinutes: number | null;
}

/** What every clock report says besides its rows. */
export interface ClockTotals {
  /** The first day; null when the report has no start. */
  readonly from: string | null;
  /** The last day; null when the report has no end. */
  readonly to: string | null;
  /** All the time spent, each clock counted once. */
  readonly minutes: number;
}

/** A clock report by item. */
export interface ClockItemReport extends ClockTotals {
  /** What each row stands for. */
  readonly by: "item";
  /** The items with time and their ancestors, by file and line. */
  readonly rows: readonly ClockItemRow[];
}

/** A clock report by file, tag or day. */
export interface ClockGroupReport extends ClockTotals {
  /** What each row stands for. */
  readonly by: "file" | "tag" | "day";
  /** Days in order; files and tags with the most time first. */
  readonly rows: readonly ClockGroupRow[];
}

/** Time spent. `by` tells the two kinds apart. */
export type ClockReport = ClockItemReport | ClockGroupReport;

/** The views of a notebook that are about time. */
export interface AgendaViews {
  /** The agenda: by day, timed rows first, then the most urgent. */
  agenda(options?: AgendaOptions): Promise<AgendaRow[]>;
  /** The days that `agenda` shows for the same options. Reads no note. */
  agendaWindow(options?: WindowOptions): Promise<AgendaWindow>;
  /** The open habits with their graphs and streaks, by file and line. */
  habits(options?: HabitOptions): Promise<HabitRow[]>;
  /** Every written date, in time order. Repeats are not spelt out. */
  timeline(options?: TimelineOptions): Promise<TimelineRow[]>;
  /** The days off of the configured calendar in a year, by default this one. Weekends aside. */
  holidays(year?: number): Promise<Holiday[]>;
  /** The time spent on each item. */
  clockReport(options?: ClockReportOptions & { readonly by?: "item" }): Promise<ClockItemReport>;
  /** The time spent, by file, tag or day. */
  clockReport(
    options: ClockReportOptions & { readonly by: ClockGroupReport["by"] },
  ): Promise<ClockGroupReport>;
  /** The time spent, by whatever `by` says. */
  clockReport(options?: ClockReportOptions): Promise<ClockReport>;
}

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
  /** The minutes before each start at which an alarm goes off; null for no alarm. */
  readonly alarmMinutes: number | null;
}

/** Items as a calendar. */
export interface Calendars {
  /**
   * What `--format ics` writes for items or agenda rows. Of an agenda's items, it has the dates
   * that gave the rows.
   */
  calendarOf(items: readonly Item[]): Promise<Calendar>;
}
