/** The syntax that an item is written in; `ical` for a calendar's event. More names may follow. */
export type DialectName = "org" | "markdown-org" | "md-agenda" | "checklist" | "logseq" | "ical";

/** What a keyword means. `none` is for an item that is no task. */
export type Status = "open" | "done" | "cancelled" | "none";

/** What a date is to its item. */
export type DateKind = "scheduled" | "deadline" | "event";

/** A count such as `(2/5)` or `[2/5]`. `[33%]` is 33 of 100. */
export interface Progress {
  /** How much is done. */
  readonly done: number;
  /** How much there is. */
  readonly total: number;
}

/** One stamp of an item. */
export interface ItemDate {
  /** What the date is to its item. */
  readonly kind: DateKind;
  /** `2026-03-10` or `2026-03-10T09:30`; null for a diary expression. */
  readonly start: string | null;
  /** The end of a range of days or of times, in the same form. */
  readonly end: string | null;
  /** The repeater or the diary expression, as written. */
  readonly repeat: string | null;
}

/** A heading, a checklist line or a Logseq block, with the fields that `--format json` prints. */
export interface Item {
  /** `work.md:12`, from the working directory. */
  readonly ref: string;
  /** A fingerprint of the item's own text, by which it is found after lines have moved. */
  readonly hash: string;
  /** The path from the notebook's root, with `/`. */
  readonly file: string;
  /** The item's first line, from 1. */
  readonly line: number;
  /** The syntax that it is written in. */
  readonly dialect: DialectName;
  /** The heading's depth; 0 for a checklist line or a Logseq block. */
  readonly level: number;
  /** The titles of its ancestors, outermost first. */
  readonly path: readonly string[];
  /** The text without keyword, priority, tags, progress and checklist fields. */
  readonly title: string;
  /** The keyword as written, such as `TODO`. */
  readonly keyword: string | null;
  /** What the keyword means. */
  readonly status: Status;
  /** `"A"`, `"B"`, … or a number as a string. */
  readonly priority: string | null;
  /** Its tags without `#`, inherited ones included. */
  readonly tags: readonly string[];
  /** When to work on it: `2026-03-10` or `2026-03-10T09:30`. */
  readonly scheduled: string | null;
  /** When it is due. */
  readonly deadline: string | null;
  /** When it was done or cancelled. */
  readonly closed: string | null;
  /** When it was written down. */
  readonly created: string | null;
  /** A checklist's 🛫 date. */
  readonly start: string | null;
  /** The repeater as written, such as `+1w` or `every week on Monday`. */
  readonly repeat: string | null;
  /** Every scheduled, deadline and event stamp. */
  readonly dates: readonly ItemDate[];
  /** Its progress cookie. */
  readonly progress: Progress | null;
  /** Its `ID` property or 🆔. */
  readonly id: string | null;
  /** Its own properties, under their keys as written. */
  readonly properties: Readonly<Record<string, string>>;
  /** The sum of its own closed clocks. */
  readonly clockedMinutes: number;
  /** Its `Effort` property. */
  readonly effortMinutes: number | null;
  /** Its inherited `CATEGORY` property, else `#+CATEGORY`, else the file's name without extension. */
  readonly category: string;
}
