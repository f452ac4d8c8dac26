import type { Notebook } from "../../notebook/types.ts";
import type { Prompter } from "../prompter.ts";

/** What a function about dates is handed. */
export interface DateContext {
  /** The current day. */
  readonly today: Temporal.PlainDate;
}

/** What a recipe's function is handed when it may read or write notes. */
export interface RecipeContext extends DateContext {
  /** The notebook in use. */
  readonly notebook: Notebook;
  /** Asks the user something; null without a terminal. */
  readonly ask: Prompter | null;
}
