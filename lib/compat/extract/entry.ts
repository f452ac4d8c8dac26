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
