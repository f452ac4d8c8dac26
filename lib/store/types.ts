import type { FileChange, WriteOptions } from "../model/write.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Splice } from "../text/splice.ts";

/**
 * Changes that are not on disk yet. Files are paths from the notebook's root. Texts are clean (see
 * `cleanText`); each file gets its own encoding and line ends back when the draft is written.
 */
export interface Draft {
  /** The file's text with the changes so far, or null when there is no such file. */
  read(file: string): string | null;
  /** The same for every path that leads to one file: through a link, or in another letter case. */
  identity(file: string): string;
  /** The file's text, parsed. A missing file is an empty note. */
  note(file: string): Promise<ParsedNote>;
  /** Changes a file, or creates a missing one. Offsets are those of `read` now. */
  splice(file: string, splices: readonly Splice[]): void;
  /** Sets a file's whole content to exactly this text or these bytes. */
  write(file: string, content: string | Uint8Array, options?: { readonly mode?: number }): void;
  remove(file: string): void;
}

export interface Transaction<T> {
  /** What the plan returned. */
  readonly value: T;
  readonly changes: readonly FileChange[];
  readonly dryRun: boolean;
}

/**
 * Runs a plan and writes its draft: every file or none, as one step of the undo history.
 *
 * Files are written in the order in which the plan first changed them, so a move changes its
 * destination first. If a file changes meanwhile the plan runs again on the new text, so a plan
 * must do nothing but fill its draft. `label` is what `history` shows.
 */
export type Transact = <T>(
  label: string,
  options: WriteOptions,
  plan: (draft: Draft) => T | Promise<T>,
) => Promise<Transaction<T>>;
