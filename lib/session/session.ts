import type { DayRange } from "../time/civil.ts";
import type { Now, Zone } from "../time/now.ts";
import type { WorkCalendar } from "../time/recurrence.ts";
import type { Notebook } from "../notebook/types.ts";
import type { Prompter } from "../model/prompter.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Transact } from "../store/types.ts";
import type { Events } from "../model/events.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Settings } from "../model/settings.ts";

/** Which items a view can need. A scan may return more, never fewer. */
export interface ScanFilter {
  /** Only items with the status `open`. */
  readonly open?: boolean;
  /** Only items that can give an agenda row in this window, or that replace an occurrence. */
  readonly days?: DayRange;
  /** Only items with a clock. */
  readonly clocked?: boolean;
  /** Only items with a running clock. */
  readonly running?: boolean;
}

/** Turns the paths that users type and read into `file`s, which start at the root, and back. */
export interface Paths {
  readonly root: string;
  readonly cwd: string;
  /** The file for a path that the user gave. Naming a file allows access outside the notebook. */
  named(path: string): string;
  /** The file for a path in a note or a setting: from the root, or from the folder of `beside`. */
  resolve(path: string, beside?: string): string;
  absolute(file: string): string;
  /** The path from the working directory. */
  shown(file: string): string;
  /** Whether the file lies inside the notebook once symlinks are followed. */
  inside(file: string): boolean;
}

/** Reads notes. Texts are clean (see `cleanText`). */
export interface Notes {
  /** Every note, in path order. */
  files(): Promise<string[]>;
  /** Whether `files` would list this file if it existed. */
  includes(file: string): Promise<boolean>;
  /** The items of every note, by file and line, of which `keep` picks. Reports the warnings. */
  scan(need?: ScanFilter, keep?: (item: ParsedItem) => boolean): Promise<ParsedItem[]>;
  /** Any text file, or null when it is missing. Reads no other file. */
  readText(file: string): string | null;
  /** Any file's bytes, or null when it is missing. */
  readBytes(file: string): Uint8Array | null;
  /** The files of any kind in a folder and beneath it, without hidden ones, in path order. */
  filesUnder(folder: string): string[];
  exists(file: string): boolean;
  /** Parses clean text as the file's extension says. Reports no warnings. */
  parse(file: string, text: string): Promise<ParsedNote>;
}

/** The outside world, as `api/` hands it to the layers below. They take the parts they need. */
export interface Session {
  readonly settings: Settings;
  readonly zone: Zone;
  readonly paths: Paths;
  readonly notes: Notes;
  readonly transact: Transact;
  /** Null when there is no one to ask. */
  readonly prompter: Prompter | null;
  /** The public face of this session, for recipes. */
  readonly notebook: Notebook;
  /** Reads the clock. Do so once for a command. */
  now(): Now;
  env(name: string): string | undefined;
  calendar(): Promise<WorkCalendar>;
  /** Here `diagnostic.file` is a path from the root. */
  warn(diagnostic: Diagnostic): void;
  /** Runs the recipes' handlers after a write. Never throws. */
  emit<Name extends keyof Events>(name: Name, event: Events[Name]): Promise<void>;
}
