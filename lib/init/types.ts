import type { Config } from "../model/config/config.ts";
import type { DialectName } from "../model/item.ts";
import type { WriteOptions, WriteResult } from "../model/write.ts";

/** Options of `init`. */
export interface InitOptions extends WriteOptions {
  /** Write `daybook.config.ts`, with declarations and an import map for editors. */
  readonly typescript?: boolean;
  /** Emacs init files, in Lisp or Org, whose Org settings are carried over. None of their code runs. */
  readonly emacs?: readonly string[];
}

/** A variable of an Emacs init file, or a part of its value, that `init` did not carry over. */
export interface SkippedSetting {
  /** The variable, such as `org-capture-templates`. */
  readonly name: string;
  /** The init file, as a path from the working directory. */
  readonly file: string;
  /** The line of the variable's name, or of the part. */
  readonly line: number;
  /** Why it was left out. */
  readonly reason: string;
}

/** What `init` found, and what it wrote. */
export interface InitResult extends WriteResult {
  /** How many notes the folder holds. */
  readonly notes: number;
  /** How many items with a keyword or checkbox each dialect has, for those that have any. */
  readonly tasks: Readonly<Partial<Record<DialectName, number>>>;
  /** The keywords in use. */
  readonly keywords: readonly string[];
  /** Those of them that neither a setting nor their file declared. */
  readonly undeclared: readonly string[];
  /** The journal's layout, in words; null when none was found. */
  readonly journal: string | null;
  /** Sentences for the user, such as that a file was there already. */
  readonly notices: readonly string[];
  /** The settings that it writes. Where the notebook has settings already, they are only offered. */
  readonly settings: Config;
  /** What it did not carry over from the Emacs init files. */
  readonly skipped: readonly SkippedSetting[];
}

/** Setting a notebook up. */
export interface SettingUp {
  /** Looks at the notes, and writes settings that match them. Overwrites nothing. */
  init(options?: InitOptions): Promise<InitResult>;
}
