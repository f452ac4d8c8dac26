import type { Ref } from "../query/types.ts";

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

/** Following links. */
export interface Linking {
  /** The links of the notes with what they lead to, by file and line. */
  links(options?: LinksOptions): Promise<Link[]>;
}
