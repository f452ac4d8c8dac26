/** Where a fault is. Every part is optional, since a typed phrase has no file. */
export interface Place {
  /** The file, as a path from the working directory. */
  readonly file?: string;
  /** The line, from 1. */
  readonly line?: number;
  /** The column in `excerpt`, from 1. */
  readonly column?: number;
  /** How many characters to mark from `column`. */
  readonly length?: number;
  /** The offending line or phrase, as it was written. */
  readonly excerpt?: string;
}

/** What an error says besides its cause. */
export interface ErrorDetails extends Place {
  /** What to do about it, as a sentence. */
  readonly remedy?: string;
  /** The error that led to this one. */
  readonly cause?: unknown;
}

/** The base of every error that daybook throws on purpose. `message` is the cause alone. */
export class DaybookError extends Error {
  /** The name of the error's class. */
  override readonly name: string = "DaybookError";
  /** The command's exit status: 1 for refused or failed, 2 for a wrong call. */
  readonly exitCode: number = 1;
  /** Where the fault is. */
  readonly place: Place;
  /** What to do about it. */
  readonly remedy: string | null;

  /** Makes an error from its cause, place and remedy. */
  constructor(message: string, { remedy, cause, ...place }: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.place = place;
    this.remedy = remedy ?? null;
  }
}

/** The call was wrong: an unknown flag, a missing folder, an unreadable date or query. */
export class UsageError extends DaybookError {
  /** The name of the error's class. */
  override readonly name: string = "UsageError";
  /** Always 2. */
  override readonly exitCode: number = 2;
}

/** A setting is unknown, has the wrong type, or cannot be read. */
export class ConfigError extends UsageError {
  /** The name of the error's class. */
  override readonly name: string = "ConfigError";
}

/** The request was understood, but the notes or a limit do not allow it. Nothing was written. */
export class RefusalError extends DaybookError {
  /** The name of the error's class. */
  override readonly name: string = "RefusalError";
}

/** A REF names no item, several items, or an item that has changed. */
export class RefError extends RefusalError {
  /** The name of the error's class. */
  override readonly name: string = "RefError";
}

/** The notebook must be trusted with `daybook trust` first. */
export class TrustError extends RefusalError {
  /** The name of the error's class. */
  override readonly name: string = "TrustError";
}

/** A file could not be read or written. Every file is as it was. */
export class FileError extends DaybookError {
  /** The name of the error's class. */
  override readonly name: string = "FileError";
}

/** A file changed between being read and being written. Every file is as it was. */
export class ConflictError extends FileError {
  /** The name of the error's class. */
  override readonly name: string = "ConflictError";
}

/** A recipe failed to load, threw, or returned the wrong shape. */
export class RecipeError extends DaybookError {
  /** The name of the error's class. */
  override readonly name: string = "RecipeError";
}

/** The refusal of a note that is past one of the limits. */
export function tooMany(what: string, line: number): RefusalError {
  return new RefusalError(`The note has more than ${what}`, {
    line,
    remedy: "Split it, or leave it out with the exclude setting.",
  });
}
