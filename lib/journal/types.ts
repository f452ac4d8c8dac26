import type { Config } from "../model/config/config.ts";
import type { WriteOptions, WriteResult } from "../model/write.ts";

/** What a typed date means. */
export interface DateMeaning {
  /** The length of time that it names. */
  readonly period: "day" | "week" | "month" | "quarter" | "year";
  /** The period's first day, such as `2026-03-09`. */
  readonly start: string;
  /** Its last day. */
  readonly end: string;
  /** The time of day, or the start of a time range, such as `09:30`. */
  readonly time: string | null;
  /** The end of a time range. */
  readonly endTime: string | null;
}

/** Options of `date`. */
export interface DateOptions {
  /** Read it as `add` and `schedule` do: a date that leaves something out is the next such date. */
  readonly future?: boolean;
}

/** Options of `parseDate`. All but `now` and `future` are the settings of the same names. */
export interface ParseDateOptions
  extends DateOptions, Pick<Config, "timeZone" | "dayStartsAt" | "weekStart" | "locale" | "dates"> {
  /** The present, such as `2026-03-10T09:30`; the clock by default. */
  readonly now?: string;
}

/** An entry of the journal, which need not exist. */
export interface JournalEntry {
  /** Its path from the working directory. */
  readonly path: string;
  /** Its path from the notebook's root, as an item's `file` is. */
  readonly file: string;
  /** Its type, such as `day`, or `work week` for a nested one. */
  readonly type: string;
  /** The first day of its period, with the time for a period of hours. */
  readonly start: string;
  /** The last day of its period. */
  readonly end: string;
  /** Whether its file is there. */
  readonly exists: boolean;
}

/** An entry of the journal with what it says. */
export interface JournalText extends JournalEntry {
  /** The whole of its file, with `\n` line ends. */
  readonly text: string;
}

/** Options of `journalEntry`. */
export interface EntryOptions {
  /** The entry that `forward` and `back` count from, as a path from the working directory. */
  readonly relativeTo?: string;
  /** Values for `{{name}}` in the path and the template. They are inserted as they are. */
  readonly vars?: Readonly<Record<string, string>>;
}

/** Options of `journal`. */
export interface JournalOptions extends EntryOptions, WriteOptions {
  /** Lines to add, as they are, at the end of the entry. */
  readonly append?: string;
  /** The heading that `append` and `carry` add to. It is made if it is missing. */
  readonly heading?: string;
  /** Moves the open tasks of the latest earlier entry here. */
  readonly carry?: boolean;
  /** As `carry`, and also from each entry that is dated up to this many days earlier. */
  readonly carryDays?: number;
}

/** What `journal` returns. */
export interface JournalResult extends JournalEntry, WriteResult {
  /** Whether this call made the entry. */
  readonly created: boolean;
  /** The titles of the tasks that were carried over. */
  readonly carried: readonly string[];
  /** The path of the latest entry that tasks were looked for in. */
  readonly carriedFrom: string | null;
  /** The paths of all those entries, oldest first. */
  readonly carriedFromAll: readonly string[];
}

/** Typed dates and the journal. A phrase is what follows the command, such as `next week`. */
export interface Journaling {
  /** What a phrase means, by this notebook's settings. */
  date(phrase: string, options?: DateOptions): Promise<DateMeaning>;
  /** Creates an entry if it is missing, and never overwrites one. */
  journal(phrase?: string, options?: JournalOptions): Promise<JournalResult>;
  /** Finds an entry and creates nothing, as `journal --path` does. */
  journalEntry(phrase?: string, options?: EntryOptions): Promise<JournalEntry>;
  /** The entries that exist, oldest first, as `journal --list` gives them for a type and a period. */
  journalEntries(phrase?: string): Promise<JournalEntry[]>;
  /** The same entries with their text, as `journal --read` gives them. Creates nothing. */
  journalRead(phrase?: string): Promise<JournalText[]>;
}
