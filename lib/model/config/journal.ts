import type { RecipeContext } from "./context.ts";

/** The journal's layout and templates. */
export interface JournalConfig {
  /** The folder that entries' paths start from; the notebook's root by default. */
  readonly root?: string | ((context: RecipeContext) => string | Promise<string>);
  /** Takes another tool's paths, templates, date formats and week numbers. */
  readonly preset?: "journal.nvim" | "daily-notes.nvim" | "neorg";
  /** The extension of entries; `md` by default. */
  readonly extension?: string;
  /** What a bare `journal` opens, such as `this week`; `today` by default. */
  readonly default?: string;
  /** The heading of an entry that new and carried tasks go under. It is made if it is missing. */
  readonly tasksHeading?: string;
  /** Entry types by name. They merge with the built-in ones key by key. */
  readonly entries?: Readonly<Record<string, EntryType>>;
}

/** A kind of journal entry. */
export interface EntryType {
  /** A strftime format for the path from `journal.root`, without the extension. */
  readonly path?: string | EntryFunction;
  /** What a new entry holds: strftime directives and `{{variables}}` are filled in. */
  readonly template?: string | EntryFunction;
  /** A file, from the notebook's root, that holds the template. */
  readonly templateFile?: string;
  /** The length of one period; a day by default. */
  readonly every?: EntryInterval;
  /** The weekday that names each week's entry, or an ISO date that periods are counted from. */
  readonly anchor?: string;
  /** Types beneath this one, as `week` is in `journal work week`. */
  readonly entries?: Readonly<Record<string, EntryType>>;
}

/** The length of an entry's period. The parts add up. */
export interface EntryInterval {
  /** Hours on the wall clock. */
  readonly hours?: number;
  /** Days. */
  readonly days?: number;
  /** Weeks. */
  readonly weeks?: number;
  /** Months. */
  readonly months?: number;
  /** Years. */
  readonly years?: number;
}

/** Gives an entry's path or template. The result is then filled in as a written one is. */
export type EntryFunction = (context: EntryContext) => string | Promise<string>;

/** What an entry type's functions are handed. */
export interface EntryContext extends RecipeContext {
  /** The first day of the entry's period. */
  readonly date: Temporal.PlainDate;
  /** Its last day. */
  readonly end: Temporal.PlainDate;
  /** The start of a period of hours; for any other, the time in the phrase or on the clock. */
  readonly time: Temporal.PlainTime;
  /** The values given with `--var`. */
  readonly vars: Readonly<Record<string, string>>;
  /** Makes a title fit for a template: it is not filled in, and makes no task or date. */
  readonly quote: (text: string) => string;
}
