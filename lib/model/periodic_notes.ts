import type { Weekday } from "../time/civil.ts";

/** Where a vault keeps the notes of one period. */
export interface PeriodicNote {
  /** Which plugin's rules its template follows. */
  readonly plugin: "daily-notes" | "calendar" | "periodic-notes-0" | "periodic-notes-1";
  /** From the vault's root; empty for the root. */
  readonly folder: string;
  /** A Moment.js format. */
  readonly format: string;
  /** The template note from the vault's root, with its extension. */
  readonly template: string | null;
}

/** The periods that a vault has settings for. */
export interface PeriodicNotes {
  readonly day?: PeriodicNote;
  readonly week?: PeriodicNote;
  readonly month?: PeriodicNote;
  readonly quarter?: PeriodicNote;
  readonly year?: PeriodicNote;
  /** The vault's own first day of the week, where it sets one. */
  readonly weekStart?: Weekday;
}
