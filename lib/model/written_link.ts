/** Links as a syntax reads them, before any other file is looked at. */
import type { ParsedNote } from "./parsed.ts";
import type { Span, Splice } from "../text/splice.ts";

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
  /** Where the target is written, which for `[a][label]` is in its definition. */
  readonly targetSpan: Span;
  /** For `[[Name]](text)`: the wiki link that it is in a vault, unless `text` leads somewhere. */
  readonly asWiki?: WrittenLink;
  /** It stands in another program's data, and so is a link only if it resolves. */
  readonly inData?: boolean;
}

/** One step of a search: a heading by a name, or the number of a step that stays as written. */
export type SearchStep = number | { readonly by: "id" | "title"; readonly name: string };

/** What changes in a link's target, without any escapes. What is left out stays as written. */
export interface TargetChange {
  readonly path?: string;
  readonly steps?: readonly SearchStep[];
}

/** A changed target, and how it will be read. */
export interface NewTarget extends Pick<WrittenLink, "kind" | "target" | "destination"> {
  readonly splice: Splice;
}

/** A place that a link can name. */
export interface Anchor {
  readonly keys: readonly string[];
  readonly offset: number;
  /** Its id in an exported page, if it has one there. Every heading does. */
  readonly id?: string;
  /** For a heading alone: where its line gives the id, or else the end of its text. */
  readonly idSpan?: Span;
  /** For a heading alone: the texts that name it, in the same order for every heading. */
  readonly titles?: readonly string[];
}

/** Reads and changes the links of one kind of file, and reads the places that links can lead to. */
export interface Linker {
  /** In the order written. */
  links(note: ParsedNote): WrittenLink[];
  /** The links that hold their own target, and the definitions that hold those of the others. */
  targets(note: ParsedNote): WrittenLink[];
  /** For one of `targets`. Null where a link of its kind cannot say that. */
  retarget(note: ParsedNote, link: WrittenLink, change: TargetChange): NewTarget | null;
  /**
   * Writes out the target of each link that is about to be parted from its definition. `homeOf`
   * gives the note that the text at an offset will be in.
   */
  writeOut(note: ParsedNote, homeOf: (offset: number) => ParsedNote): Splice[];
  /** What a link with this target would name. */
  destination(target: string): Destination;
  /** `slug` is given the text of each heading in turn, and returns GitHub's anchor for it. */
  anchors(note: ParsedNote, slug: (text: string) => string): Anchor[];
}
