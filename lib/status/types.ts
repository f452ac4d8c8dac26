import type { AgendaRow } from "../agenda/types.ts";
import type { RunningClock } from "../edit/types.ts";

/** How the day stands. */
export interface DayStatus {
  /** How many open tasks are late. */
  readonly overdue: number;
  /** How many other open tasks are due or scheduled today. */
  readonly today: number;
  /** The next of today's agenda rows that has a time and is not finished. */
  readonly next: AgendaRow | null;
  /** The running clock, as `clockStatus` gives it. */
  readonly clock: RunningClock | null;
}

/** The day at a glance. */
export interface StatusView {
  /** What is late, what is for today, what comes next and what is being clocked. */
  status(): Promise<DayStatus>;
}
