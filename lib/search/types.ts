/** Options of `search`. */
export interface SearchOptions {
  /** Take each of the words as a regular expression. */
  readonly regex?: boolean;
  /** Only journal entries that start on or after this WHEN. */
  readonly from?: string;
  /** Only journal entries that start on or before this WHEN. */
  readonly to?: string;
  /** Only the lines of the items that this query picks, whether they are open or not. */
  readonly where?: string;
  /** The most rows to give. */
  readonly limit?: number;
}

/** A line that `search` found. */
export interface SearchRow {
  /** `PATH:LINE`, with the path from the working directory. */
  readonly ref: string;
  /** The path from the notebook's root. */
  readonly file: string;
  /** The line, from 1. */
  readonly line: number;
  /** The line's text, without the white space around it. */
  readonly text: string;
  /** The titles of the headings above it, outermost first. */
  readonly path: readonly string[];
  /** The first day of its journal entry, such as `2026-03-10`; null in any other note. */
  readonly date: string | null;
}

/** Finding text. */
export interface Searching {
  /**
   * The lines that hold every word, in any letter case. Journal entries come first, the newest on
   * top, and then the other notes by file and line.
   */
  search(words: string | readonly string[], options?: SearchOptions): Promise<SearchRow[]>;
}
