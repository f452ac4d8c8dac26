import type { Span } from "../../text/splice.ts";

export type BlockKind =
  | "front-matter"
  | "heading"
  | "paragraph"
  | "fence"
  /** Indented code. */
  | "code"
  | "html"
  /** `<!-- -->`, `%% %%`, or one of MDX. */
  | "comment"
  /** `$$ $$` over several lines. */
  | "formula"
  /** A thematic break. */
  | "rule"
  | "quote"
  /** A list item. A list is a run of these with one parent. */
  | "item";

/** A block. Its span is whole lines, with their containers' prefixes and no blank line after. */
export interface Block extends Span {
  readonly kind: BlockKind;
  /** The index of the quote or list item that holds it, or -1. */
  readonly parent: number;
  readonly line: number;
  readonly lastLine: number;
  /** Where it begins on its first line: at its marker, or at its text if it has none. */
  readonly from: number;
  /**
   * A heading's text, a fence's info string, the inside of front matter, or the rest of a list
   * item's first line. Empty for other kinds.
   */
  readonly textStart: number;
  readonly textEnd: number;
  /** A heading's depth, or the length of a fence's marker. */
  readonly level: number;
  /** The columns by which the lines inside a list item, fence or indented code are indented. */
  readonly indent: number;
  /** False for a fence that ends without a closing line. */
  readonly closed: boolean;
}

/** The opening of a fence, comment or HTML element that has no end. */
export interface Unclosed {
  readonly line: number;
  readonly offset: number;
  /** What would close it. */
  readonly closer: string;
}

export interface Scan {
  /** In the order in which they begin, so a container is followed by all that it holds. */
  readonly blocks: readonly Block[];
  /** Empty for plain CommonMark, where such a block runs to the end. */
  readonly unclosed: readonly Unclosed[];
}
