import type { WriteOptions, WriteResult } from "../model/write.ts";

/** One command that `undo` can take back. */
export interface HistoryEntry {
  /** When it ran, such as `2026-03-10T09:30`. */
  readonly time: string;
  /** What it did. */
  readonly label: string;
  /** The files that it changed, as paths from the working directory. */
  readonly paths: readonly string[];
}

/** Options of `undo`. */
export interface UndoOptions extends WriteOptions {
  /** Drop the latest write from the history and change no note, to get at the one before. */
  readonly forget?: boolean;
}

/** What `undo` returns. */
export interface UndoResult extends WriteResult {
  /** The command that was taken back. */
  readonly undone: HistoryEntry;
}

/** What `redo` returns. */
export interface RedoResult extends WriteResult {
  /** The command that was done again. */
  readonly redone: HistoryEntry;
}

/** Taking writes back. */
export interface Undoing {
  /** Takes back the latest write to this notebook, and keeps what was typed since. */
  undo(options?: UndoOptions): Promise<UndoResult>;
  /** Does again what the latest `undo` took back. After any other write there is nothing to redo. */
  redo(options?: WriteOptions): Promise<RedoResult>;
  /** The writes that can be taken back, latest first. */
  history(): Promise<HistoryEntry[]>;
}
