/** Options of every method that writes. */
export interface WriteOptions {
  /** Work out the changes, but write nothing and fire no event. */
  readonly dryRun?: boolean;
}

/** What a write did to one file. Texts have `\n` line ends, whatever the file has. */
export interface FileChange {
  /** The path from the working directory. */
  readonly path: string;
  /** The text before, or null for a new file. */
  readonly before: string | null;
  /** The text after, or null for a removed file. */
  readonly after: string | null;
}

/** A file or folder that got another path. */
export interface FileRename {
  /** The old path, from the working directory. */
  readonly from: string;
  /** The new path, from the working directory. */
  readonly to: string;
}

/** What every method that writes returns. */
export interface WriteResult {
  /** The files that changed, or that would have. */
  readonly changes: readonly FileChange[];
  /** Whether this was a dry run. */
  readonly dryRun: boolean;
  /** What moved, if anything did. That comes after the `changes`, which have the old paths. */
  readonly renames?: readonly FileRename[];
}
