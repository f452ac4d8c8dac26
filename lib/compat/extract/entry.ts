import type { Day } from "../../time/civil.ts";
import type { IntervalRule } from "../../time/recurrence.ts";
import type { ExtractEntry } from "./types.ts";

/** An entry as it was read: what is printed, and what the agenda computes with. */
export interface FoundTask {
  readonly fields: ExtractEntry;
  /** The timestamp's day. Null without one, and for a date that does not exist. */
  readonly day: Day | null;
  readonly rule: IntervalRule | null;
  readonly warningDays: number | null;
}

/** The order in the output. */
const FIELDS: readonly (keyof ExtractEntry)[] = [
  "file",
  "root",
  "line",
  "heading",
  "content",
  "task_type",
  "priority",
  "created",
  "timestamp",
  "timestamp_type",
  "timestamp_active",
  "timestamp_date",
  "timestamp_time",
  "timestamp_end_time",
  "timestamp_repeater",
  "timestamp_next",
  "timestamp_next_after",
  "clocks",
  "total_clock_time",
  "properties",
  "excluded_dates",
  "recurrence_id",
  "series_id",
  "days_offset",
];

/** An entry's row: its fields in their order, without those that have no value. */
export function rowOf({ fields }: FoundTask, changes: Partial<ExtractEntry> = {}): ExtractEntry {
  const row: Partial<Record<keyof ExtractEntry, unknown>> = {};
  for (const name of FIELDS) {
    const value = name in changes ? changes[name] : fields[name];
    if (value !== undefined) row[name] = value;
  }
  return row as ExtractEntry;
}

type Comparison = (a: ExtractEntry, b: ExtractEntry) => number;

/** Above every priority and every time that can be written. */
const LAST = 1e6;

/** By code point, as Rust orders text. JavaScript's own order puts emoji before U+E000. */
export function compareText(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** The minutes of `H:MM`, whether or not a clock can show it. */
export function minutesOf(written: string): number {
  const [hours, minutes] = written.split(":");
  return Number(hours) * 60 + Number(minutes);
}

/** Numbers end at 64, just below the code of `A`. */
function rankOf({ priority }: ExtractEntry): number {
  if (priority === undefined) return LAST;
  return priority >= "A" ? priority.charCodeAt(0) : Number(priority);
}

export function startOf({ timestamp_time: time }: ExtractEntry): number {
  return time === undefined ? LAST : minutesOf(time);
}

export const byPriority: Comparison = (a, b) => rankOf(a) - rankOf(b);

export const byDate: Comparison = (a, b) =>
  compareText(a.timestamp_date ?? "none", b.timestamp_date ?? "none");

export const byTime: Comparison = (a, b) => startOf(a) - startOf(b);

export const byPlace: Comparison = (a, b) => compareText(a.file, b.file) || a.line - b.line;

export const byOffset: Comparison = (a, b) => a.days_offset! - b.days_offset!;
