import type { RecipeContext } from "./context.ts";

/** What a function that makes a capture template is handed. */
export interface CaptureContext extends RecipeContext {
  /** The TEXT of the command. Write `%?` for it, so that it is never taken for an escape. */
  readonly text: string;
}

/** A capture template, and where its result goes. With no place, that is today's journal entry. */
export interface CaptureConfig {
  /** What it is for, shown when a template must be chosen. */
  readonly description?: string;
  /** The text, with Org's escapes such as `%?` and `%U`. */
  readonly template?: string | ((context: CaptureContext) => string | Promise<string>);
  /** A file that holds the template, from the notebook's root. */
  readonly templateFile?: string;
  /** The note to file it in, from the root. It may hold `%<…>`, and is made if it is missing. */
  readonly file?: string;
  /** The heading to file it under, or a path of headings. Missing ones are made. */
  readonly heading?: string | readonly string[];
  /** File it under the item with this id, in whichever note that is. */
  readonly id?: string;
  /** File it under the item whose clock is running. */
  readonly clock?: boolean;
  /** File it in a tree of dates beneath that place: by month and day, by week and day, or by month. */
  readonly datetree?: "day" | "week" | "month";
  /** Make it the first of its siblings, not the last. */
  readonly prepend?: boolean;
  /** Start the clock on it. */
  readonly clockIn?: boolean;
}
