import type { Diagnostic } from "../model/diagnostic.ts";
import type { ReadContext } from "../model/dialect.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Day, DayRange } from "../time/civil.ts";
import type { Paths } from "./paths.ts";

/**
 * The one way to read notes: from the disk, or through an `Overlay` of text that is not there.
 *
 * Files are paths from the notebook's root, and texts are clean (see `cleanText`). A store belongs
 * to one call of the notebook, and parses each text once.
 */
export interface NoteStore {
  readonly context: StoreContext;
  /** Every note, in path order. */
  files(options?: WalkOptions): Promise<string[]>;
  /** Whether `files` would list this file if it existed, or would but for a vault's excluded files. */
  includes(file: string): Promise<boolean>;
  exists(file: string): boolean;
  /** Any file's bytes, or null when it is missing. A file of more than `most` is refused. */
  bytes(file: string, most?: number): Uint8Array | null;
  /** Any text file, or null when it is missing. */
  text(file: string): string | null;
  /** Null when it is missing. Throws for a file that cannot be read, but warns of no misread line. */
  note(file: string): Promise<ParsedNote | null>;
  /**
   * These notes, or all. One that cannot be read is empty, with a diagnostic that says why. Paths
   * are not guarded, so the files must be listed, named by the user, or inside the notebook.
   */
  notes(files?: readonly string[]): Promise<ParsedNote[]>;
  /** Parses any text as this file's, in the syntax that the name `like` stands for. */
  parse(file: string, text: string, like?: string): Promise<ParsedNote>;
  /** The items of every note that `keep` picks, by file and line. Reports the warnings. */
  items(filter?: ScanFilter, keep?: (item: ParsedItem) => boolean): Promise<ParsedItem[]>;
  /** One fact of each note, in path order. Reports the warnings, or hands them to `warn`. */
  facts<T>(fact: Fact<T>, warn?: StoreContext["warn"]): Promise<Map<string, T>>;
  /** The files that differ from the disk, each with whether it exists. */
  overlaid(): ReadonlyMap<string, boolean>;
  /** Drops what it has listed and read, after a write. */
  forget(): void;
}

/** All that reading and writing a notebook depends on. */
export interface StoreContext extends Pick<ReadContext, "settings" | "computedDate"> {
  readonly paths: Paths;
  /** Works out which files are notes; an edit by `FILE:LINE` never asks. */
  readonly scope: () => Promise<Scope>;
  /** Files and folders of templates. */
  readonly templates: ReadonlySet<string>;
  /** Missing unless the notebook is a vault that needs them. */
  readonly vaultRules?: () => Promise<VaultRules>;
  readonly index?: NoteIndex;
  /** Null for no cache. */
  readonly cacheFolder: string | null;
  /** For locks and the undo history; null for a user without a home. */
  readonly stateFolder: string | null;
  readonly today: () => Day;
  readonly warn: (diagnostic: Diagnostic) => void;
  /** Throws once the call is cancelled. */
  readonly progress: (done: number, total: number) => void | Promise<void>;
}

/** What a program that follows the disk knows of all notes, so that a call need not read them. */
export interface NoteIndex {
  /**
   * As `NoteStore.files`, and the same array until that changes. Null for a store that adds or
   * hides a file.
   */
  files(store: NoteStore, all: boolean): Promise<string[]> | null;
  /** The notes that have an ID, in path order. */
  withId(id: string): readonly string[];
  withRunningClock(): string[];
  /** The notes with a clock that overlaps one of this note's. */
  withClockDuring(note: ParsedNote): string[];
}

/** `starts` are the files and folders that a walk was asked for. */
export interface VaultRules {
  /** A test for the paths that Obsidian's excluded files match. */
  ignoring(starts: readonly string[]): (file: string) => boolean;
  /** Those files but for the journal's entries, and the templates that are found by name. */
  leftOut(files: readonly string[], starts: readonly string[]): Promise<Set<string>>;
  /** The day whose journal entry a file is, or null. */
  entryDay(file: string): Promise<Day | null>;
}

export interface WalkOptions {
  /** Lists this folder in place of the notebook's. No rule that leaves it out counts. */
  readonly under?: string;
  /** Lists files of every kind, and ignored ones too. Hidden ones are still left out. */
  readonly all?: boolean;
  /** Hears of what is left out with a warning, in place of the call. */
  readonly warn?: (diagnostic: Diagnostic) => void;
}

/** What follows from a note alone. The cache keeps it as JSON, under its name. */
export interface Fact<T> {
  readonly name: string;
  readonly of: (note: ParsedNote) => T | Promise<T>;
}

/** Which items a view can need. A scan may return more, never fewer. */
export interface ScanFilter {
  /** Only items with the status `open`. */
  readonly open?: boolean;
  /** Only items that can give an agenda row in this window, or that replace an occurrence. */
  readonly days?: DayRange;
  /** With `days`: the longest warning period that settings and dialects give, if it is known. */
  readonly warningDays?: number;
  /** Only items that are not closed, and are habits or repeat. */
  readonly habits?: boolean;
  /** Only items whose title passes. */
  readonly title?: (title: string) => boolean;
  /** Only items whose ID passes. */
  readonly id?: (id: string | null) => boolean;
  /** Only items with a clock. */
  readonly clocked?: boolean;
  /** Only items with a running clock. */
  readonly running?: boolean;
  /** Blank checkboxes too, without which `parent` is no index into a file's items. */
  readonly blanks?: boolean;
  /** Whatever all but `title` and `id` say, also the headings that start with an undeclared keyword. */
  readonly undeclared?: boolean;
}

/** Which files make up a notebook. All paths are from its root. */
export interface Scope {
  readonly sources: readonly Source[];
  /** Lines as in a `.gitignore`. They win over every ignore file. */
  readonly exclude: readonly string[];
}

export interface Source {
  /** A file, or a folder: empty for the root. No ignore file above it has a say. */
  readonly path: string;
  /** Picks among a folder's notes. */
  readonly pattern: RegExp | null;
}
