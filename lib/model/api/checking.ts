import type { Ref } from "./edit_result.ts";
import type { WriteOptions, WriteResult } from "./writing.ts";

/** Options of `check`. */
export interface CheckOptions extends WriteOptions {
  /** Report on these files and folders only, as paths from the working directory. */
  readonly files?: readonly string[];
  /** Check what the next git commit will hold, with the rules that need one file only. */
  readonly staged?: boolean;
  /** Mend the problems that have one right answer. */
  readonly fix?: boolean;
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

/** Options of `links`. */
export interface LinksOptions {
  /** Only the links in this note or folder, as a path from the working directory. */
  readonly file?: string;
  /** Only the links to this item, or those from other notes to this file. */
  readonly to?: Ref;
}

/** A place in a file: where a link stands, or where it leads. */
export interface LinkEnd {
  /** `work.org:12` from the working directory, or the path alone for a whole file. */
  readonly ref: string;
  /** The path from the notebook's root, with `/`. */
  readonly file: string;
  /** The line, from 1, or null for a whole file. */
  readonly line: number | null;
  /** The title of the item that the line belongs to. */
  readonly title: string | null;
}

/** A link in a note. */
export interface Link extends LinkEnd {
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1. */
  readonly column: number;
  /** How it is written. */
  readonly kind: "org" | "markdown" | "wiki";
  /** Whether it is a Markdown image or an embed. */
  readonly embed: boolean;
  /** What it names, as written. */
  readonly target: string;
  /** Its description or alias. */
  readonly label: string | null;
  /** An `external` link, such as a URL, is never followed. */
  readonly status: "resolved" | "broken" | "external";
  /** Where it leads. For a link that is broken only inside its file, that file. */
  readonly to: LinkEnd | null;
}

/** Finding mistakes, and following links. */
export interface Checking {
  /** Finds the mistakes that make a task drop off the agenda, and lesser ones. */
  check(options?: CheckOptions): Promise<CheckResult>;
  /** The links of the notes with what they lead to, by file and line. */
  links(options?: LinksOptions): Promise<Link[]>;
}
