import type { Item } from "../item.ts";
import type { DateContext } from "./context.ts";

/** A rule of your own for `check`. */
export interface RecipeCheck {
  /** Its severity, unless `check.rules` gives another. An error stops a commit. */
  readonly level: "error" | "warning" | "off";
  /** Looks at one note. */
  readonly run: (context: CheckContext) => unknown;
}

/** What a recipe's check is handed. The note may be staged or unsaved, so read it from here. */
export interface CheckContext extends DateContext {
  /** The path from the notebook's root. */
  readonly file: string;
  /** The note's text, with `\n` line ends. */
  readonly text: string;
  /** All of its items, in the order of their lines. */
  readonly items: readonly Item[];
  /** Adds a problem. */
  readonly report: (problem: ReportedProblem) => void;
}

/** What a recipe's check has found. */
export interface ReportedProblem {
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1. The line is marked from there to its end. */
  readonly column?: number;
  /** What is wrong. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy?: string;
}

/** Gives the whole output of a view. Nothing is added to it, not even a final newline. */
export type RecipeFormat = (context: FormatContext) => string | Promise<string>;

/** What a recipe's format is handed. */
export interface FormatContext extends DateContext {
  /** The rows that `--format json` prints. In a dashboard, not every row is an item. */
  readonly rows: readonly (Partial<Item> & Readonly<Record<string, unknown>>)[];
  /** The command that was run. */
  readonly command: "agenda" | "list" | "dashboard" | "habits";
}

/** A flag of a recipe's command. */
export interface RecipeFlag {
  /** A boolean flag takes no value. One that is true by default is switched off by `--no-NAME`. */
  readonly type: "string" | "boolean" | "number";
  /** One line for `--help`. */
  readonly summary: string;
  /** Its value when it is not given; otherwise that is undefined, or false for a boolean. */
  readonly default?: string | boolean | number;
}

/** The values of a command's flags, by name. */
export type RecipeFlagValues = Readonly<Record<string, string | boolean | number | undefined>>;
