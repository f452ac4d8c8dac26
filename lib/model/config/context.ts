import type * as daybook from "../../../mod.ts";
import type { Notebook } from "../../notebook/types.ts";
import type { Item } from "../item.ts";

/** What a function about dates is handed. */
export interface DateContext {
  /** The current day. */
  readonly today: Temporal.PlainDate;
  /** The functions and error classes that daybook exports, so that they need no import. */
  readonly daybook: typeof daybook;
}

/** What a recipe's function is handed when it may read or write notes. */
export interface RecipeContext extends DateContext {
  /** The notebook in use. */
  readonly notebook: Notebook;
  /** Asks the user something; null without a terminal. */
  readonly ask: Prompter | null;
}

/** Asks the user something. The command line supplies one on a terminal. */
export interface Prompter {
  /** Asks for a line of text. */
  text(question: string, initial?: string): Promise<string>;
  /** Asks for yes or no. */
  confirm(question: string): Promise<boolean>;
  /** Asks for one of the choices, and gives its index. */
  select(question: string, choices: readonly string[]): Promise<number>;
}

/** An event about one item. */
export interface ItemEvent {
  /** The item as it is now, or as it last was if it is gone. */
  readonly item: Item;
}

/** An event about a journal entry. */
export interface EntryEvent {
  /** The entry's path from the working directory. */
  readonly path: string;
  /** The entry's type, such as `day`. */
  readonly type: string;
  /** The first day of its period. */
  readonly date: string;
}

/** What recipes can listen to. Each fires after the write, and never in a dry run. */
export interface Events {
  /** A task was added or captured. */
  readonly taskAdded: ItemEvent;
  /** A task, or one occurrence of it, was done. */
  readonly taskDone: ItemEvent;
  /** A task, or one occurrence of it, was cancelled. */
  readonly taskCancelled: ItemEvent;
  /** A closed task was opened again. */
  readonly taskReopened: ItemEvent;
  /** Any edit changed an item. */
  readonly itemChanged: ItemEvent;
  /** A clock started. */
  readonly clockIn: ItemEvent;
  /** A clock stopped. */
  readonly clockOut: ItemEvent;
  /** A journal entry was created. */
  readonly entryCreated: EntryEvent;
}
