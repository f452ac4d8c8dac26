import type { AgendaRow } from "../agenda/types.ts";
import type { Failure } from "../calendars/types.ts";
import type { FilterOptions } from "../query/types.ts";

/** Which reminders to give, and how. Each way of announcing them keeps a record of its own. */
export interface RemindOptions extends FilterOptions {
  /** Shows a desktop notification for each. */
  readonly notify?: boolean;
  /** Commands to run for each: a program and its arguments. They get it in `DAYBOOK_` variables. */
  readonly exec?: readonly (readonly string[])[];
  /** Only tells what is due, and neither announces nor records it. */
  readonly dryRun?: boolean;
}

/** Something that is about to start. */
export interface Reminder extends AgendaRow {
  /** The minutes until it starts; negative after that. */
  readonly minutesLeft: number;
}

/** What `remind` did. */
export interface RemindResult {
  /** Those that are due and were not given before, the earliest first. */
  readonly reminders: readonly Reminder[];
  /** The notifications and commands that failed. The next call tries them again. */
  readonly failures: readonly Failure[];
}

/** Reminders. */
export interface Reminding {
  /** Gives each reminder that is due, once, however many processes ask. */
  remind(options?: RemindOptions): Promise<RemindResult>;
}
