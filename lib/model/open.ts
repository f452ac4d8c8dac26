import type { Config } from "./config/config.ts";
import type { Prompter } from "./config/context.ts";
import type { Diagnostic } from "./diagnostic.ts";
import type { WriteResult } from "./write.ts";

/** Which notebook to open, and how. Each option is a flag of the command line. */
export interface OpenOptions {
  /** Folders or files; the first is the root. By default the notebook is found as the CLI does. */
  readonly dir?: string | readonly string[];
  /** A settings file to use in place of the notebook's own, or false for no settings at all. */
  readonly config?: string | false;
  /** Stops the clock at a local time such as `2026-03-10T09:30`. */
  readonly now?: string;
  /** An IANA time zone; by default that of the settings, else the system's. */
  readonly timeZone?: string;
  /** False reads every note afresh, and keeps nothing. */
  readonly cache?: boolean;
  /** False leaves the events of outside calendars out of every agenda, dashboard and reminder. */
  readonly calendars?: boolean;
  /** Makes every write a dry run. */
  readonly dryRun?: boolean;
  /** What untrusted TypeScript settings cause: a `TrustError` (the default), or a warning. */
  readonly untrusted?: "refuse" | "skip";
  /** The folder that paths and refs start from; by default the process's. */
  readonly cwd?: string;
  /** The environment, or a way to look into it; by default the process's. */
  readonly env?: Readonly<Record<string, string>> | ((name: string) => string | undefined);
  /** Asks the user where a choice is needed. Without it such a call is refused. */
  readonly ask?: Prompter;
  /** Gets each warning once. By default they go to stderr. */
  readonly onWarning?: (warning: Diagnostic) => void;
  /** Is told of each write, and of each that a dry run leaves out. */
  readonly onWrite?: (write: WriteResult) => void;
  /** Is told how many files a read has got through, of those found so far. A promise pauses the read. */
  readonly onProgress?: (done: number, total: number) => void | Promise<void>;
}

/** Options of `readItems`. `keywords` and `timeZone` are the settings of those names. */
export interface ReadItemsOptions extends Pick<Config, "keywords" | "timeZone"> {
  /** The name that the items' `file` and `ref` get; `note.md` by default. */
  readonly file?: string;
  /** Gets each warning, such as for an impossible date. */
  readonly onWarning?: (warning: Diagnostic) => void;
}

/** What `trustNotebook` returns. */
export interface TrustResult {
  /** The absolute path of the folder that the record is for. */
  readonly folder: string;
  /** Whether it is trusted now. */
  readonly trusted: boolean;
  /** The settings and modules that need trust again when they change. */
  readonly paths: readonly string[];
}
