/** Links as a syntax reads them, before any other file is looked at. */
import type { ParsedNote } from "./parsed.ts";
import type { Span } from "../text/splice.ts";

/**
 * A place inside a note: a line, or steps that each go to the next anchor with one of their keys.
 * No steps stand for the whole note.
 */
export type Search = number | readonly (readonly string[])[];

export type Destination =
  | { readonly by: "url" }
  | { readonly by: "id"; readonly id: string; readonly search: Search }
  /** The first of the paths that exists beside the note. An empty one is the note itself. */
  | { readonly by: "path"; readonly paths: readonly string[]; readonly search: Search }
  /** The end of a file's path, anywhere in the notebook. */
  | { readonly by: "name"; readonly name: string; readonly search: Search };

/** The first four fields are those of the public `Link`. */
export interface WrittenLink extends Span {
  readonly kind: "org" | "markdown" | "wiki";
  readonly embed: boolean;
  readonly target: string;
  readonly label: string | null;
  readonly destination: Destination;
}

/** A place that a link can name. */
export interface Anchor {
  readonly keys: readonly string[];
  readonly offset: number;
  /** Its id in an exported page, if it has one there. Every heading does. */
  readonly id?: string;
  /** For a heading alone: where its line gives the id, or else the end of its text. */
  readonly idSpan?: Span;
}

/** Reads the links of one kind of file, and the places that links can lead to. */
export interface Linker {
  /** In the order written. */
  links(note: ParsedNote): WrittenLink[];
  /** What a link with this target would name. */
  destination(target: string): Destination;
  /** `slug` is given the text of each heading in turn, and returns GitHub's anchor for it. */
  anchors(note: ParsedNote, slug: (text: string) => string): Anchor[];
}
