import type { Item } from "../../model/item.ts";
import type { WriteOptions } from "../../model/write.ts";
import type { Refs } from "../../query/types.ts";
import type { EditResult } from "../types.ts";

/** Options of `clockIn` and `clockOut`. */
export interface ClockOptions extends WriteOptions {
  /** When it happened, such as `9:15` or `yesterday 18:00`; now by default. */
  readonly at?: string;
}

/** An item whose clock is running. */
export interface RunningClock extends Item {
  /** When the clock started, such as `2026-03-10T09:30`. */
  readonly since: string;
  /** How long it has run. `clockedMinutes` holds the time before that. */
  readonly runningMinutes: number;
}

/** Recording the time spent on items. */
export interface Clocking {
  /** Starts a clock on one item, and stops the one that is running. */
  clockIn(ref: Refs, options?: ClockOptions): Promise<EditResult>;
  /** Stops the running clock. */
  clockOut(options?: ClockOptions): Promise<EditResult>;
  /** Removes the running clock, as if it had never started. */
  clockCancel(options?: WriteOptions): Promise<EditResult>;
  /** Records time that has passed. A `to` that is only a time lies on the day of `from`. */
  clockAdd(ref: Refs, from: string, to: string, options?: WriteOptions): Promise<EditResult>;
  /** The running clock. If an editor has left others running, they follow, latest first. */
  clockStatus(): Promise<RunningClock[]>;
}
