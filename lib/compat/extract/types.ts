import type { OpenOptions } from "../../model/open.ts";

/** The flags of `daybook extract` that choose what it finds. Dates are `YYYY-MM-DD`. */
export interface ExtractOptions extends Pick<OpenOptions, "cwd" | "env" | "now" | "onWarning"> {
  /** The folders to scan, in order; by default the working directory. */
  readonly dir?: string | readonly string[];
  /** Which files to read, by their path from the folder or their name; `*.md` by default. */
  readonly glob?: string;
  /** Makes each entry's `file` absolute. */
  readonly absolutePaths?: boolean;
  /** The languages of weekday names, with commas between; `ru,en` by default. */
  readonly locale?: string;
  /** The window, `day` by default; or `tasks` for a list without days. */
  readonly agenda?: "day" | "week" | "month" | "month-grid" | "tasks";
  /** Lists `DONE` entries among the tasks. */
  readonly tasksIncludeDone?: boolean;
  /** Lists `CANCELLED` and `CANCELED` entries among the tasks. */
  readonly tasksIncludeCancelled?: boolean;
  /** The day that picks the window; today by default. */
  readonly date?: string;
  /** The first day of a window of your own; today when only `to` is given. */
  readonly from?: string;
  /** The last day of a window of your own; today when only `from` is given. */
  readonly to?: string;
  /** Sets today, and makes the clock 00:00. */
  readonly currentDate?: string;
  /** A weekday's name, `monday` by default; or `today` to start on the day that picks the window. */
  readonly weekStart?: string;
  /** The IANA zone of the clock; `Europe/Moscow` by default. `now` is in the system's zone. */
  readonly tz?: string;
  /** How many entries to read before stopping with a warning; 10,000 by default. */
  readonly maxTasks?: number;
  /** Stops the scan, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** A heading with a keyword, a timestamp or `CREATED`. A field with no value is left out. */
export interface ExtractEntry {
  /** The path from the scanned folder. */
  readonly file: string;
  /** That folder's real path, when several were given. */
  readonly root?: string;
  /** The heading's line, from 1. */
  readonly line: number;
  /** The heading as plain text, without its keyword and a leading priority. */
  readonly heading: string;
  /** Its paragraphs as plain text, without code spans. */
  readonly content: string;
  /** The keyword as it is spelled. */
  readonly task_type?: "TODO" | "DONE" | "CANCELLED" | "CANCELED";
  /** `A` to `Z`, or `0` to `64`. */
  readonly priority?: string;
  /** Such as `CREATED: [2026-03-01 Sun]`. */
  readonly created?: string;
  /** With its label. On the row of a repeat it is that of the occurrence. */
  readonly timestamp?: string;
  /** The timestamp's label, or `PLAIN` for none. */
  readonly timestamp_type?: "SCHEDULED" | "DEADLINE" | "CLOSED" | "PLAIN";
  /** True for `<…>`, false for `[…]`. */
  readonly timestamp_active?: boolean;
  /** The timestamp's date. Among tasks it may be one that does not exist. */
  readonly timestamp_date?: string;
  /** The start time, as written. */
  readonly timestamp_time?: string;
  /** The end time, as written. */
  readonly timestamp_end_time?: string;
  /** Such as `++1w`. */
  readonly timestamp_repeater?: string;
  /** The first occurrence that is not behind the clock. Only in an agenda. */
  readonly timestamp_next?: string;
  /** The first occurrence after this row's day. Only in the scheduled lists. */
  readonly timestamp_next_after?: string;
  /** The clock lines. */
  readonly clocks?: readonly ExtractClock[];
  /** The sum of the written durations, as `H:MM`. */
  readonly total_clock_time?: string;
  /** The lines of its `org-properties` blocks. */
  readonly properties?: Readonly<Record<string, string>>;
  /** The cancelled occurrences, from `EXDATE`. */
  readonly excluded_dates?: readonly string[];
  /** The occurrence that it replaces: a date, or a date and a time. */
  readonly recurrence_id?: string;
  /** The `ID` of the series whose occurrence it replaces. */
  readonly series_id?: string;
  /** Its date minus today. Only in `overdue` and `upcoming`. */
  readonly days_offset?: number;
}

/** A clock line. Its parts are as written, without brackets. */
export interface ExtractClock {
  /** When it started. */
  readonly start: string;
  /** When it stopped; left out while it runs. */
  readonly end?: string;
  /** What follows `=>`. */
  readonly duration?: string;
}

/** One day of an agenda. */
export interface ExtractDay {
  /** The day. */
  readonly date: string;
  /** Today's missed dates, oldest first; left out when there are none. */
  readonly overdue?: readonly ExtractEntry[];
  /** The day's entries that have a time, in its order. */
  readonly scheduled_timed: readonly ExtractEntry[];
  /** The day's other entries, by priority, file and line. */
  readonly scheduled_no_time: readonly ExtractEntry[];
  /** Today's deadlines ahead, nearest first. */
  readonly upcoming: readonly ExtractEntry[];
}
