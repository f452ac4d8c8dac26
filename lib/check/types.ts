import type { Linking } from "../links/types.ts";
import type { WriteOptions, WriteResult } from "../model/write.ts";

/** Options of `check`. */
export interface CheckOptions extends WriteOptions {
  /** Report on these files and folders only, as paths from the working directory. */
  readonly files?: readonly string[];
  /** Check what the next git commit will hold, with the rules that need one file only. */
  readonly staged?: boolean;
  /** Mend the problems that have one right answer. */
  readonly fix?: boolean;
  /** Report and mend only what these rules find, even if the settings switch them off. */
  readonly rules?: readonly string[];
}

/** A mistake in a note. */
export interface Problem {
  /** `work.org:12`, from the working directory. */
  readonly ref: string;
  /** The path from the notebook's root, with `/`. */
  readonly file: string;
  /** The line, from 1. A problem of the whole file is on line 1. */
  readonly line: number;
  /** The column, from 1. */
  readonly column: number;
  /** How many characters are at fault, from `column`. */
  readonly length: number;
  /** An error makes a task drop off the agenda or be misread. */
  readonly severity: "error" | "warning";
  /** The rule's name, as the `check.rules` setting takes it. */
  readonly rule: string;
  /** The cause. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy: string;
  /** The line as it is written, or null for a problem of the whole file. */
  readonly excerpt: string | null;
  /** Whether `fix` mends it. */
  readonly fixable: boolean;
}

/** What `check` returns. */
export interface CheckResult extends WriteResult {
  /** The problems that are left, by file, line and column. */
  readonly problems: readonly Problem[];
  /** The problems that `fix` mended, or would have. */
  readonly fixed: readonly Problem[];
  /** How many notes were checked. */
  readonly checked: number;
}

/** Finding mistakes, and following links. */
export interface Checking extends Linking {
  /** Finds the mistakes that make a task drop off the agenda, and lesser ones. */
  check(options?: CheckOptions): Promise<CheckResult>;
}
