/** The blocks of a Markdown text, and the ways to find them and their lines. */
import { type Comment, matchEnd, skipSpaces, trimBack } from "./inline.ts";
import { countWhile, lineEnd } from "../../text/lines.ts";
import type { Span } from "../../text/splice.ts";
import { Cursor } from "./cursor.ts";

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
  /** The data that ends an Excalidraw note. */
  | "drawing"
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
   * A heading's text, a fence's info string, the inside of front matter, the rest of a list item's
   * first line, or what follows a `%%` comment on its last. Empty for other kinds.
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

export interface Document {
  readonly text: string;
  /** In the order in which they begin, so a container is followed by all that it holds. */
  readonly blocks: readonly Block[];
  readonly outline?: Outline;
}

/** The rules of a note that is one tree of bullets, which are all items and nest by tabs. */
export interface Outline {
  scan(text: string): Pick<Document, "blocks"> & {
    readonly unclosed: readonly Unclosed[];
    readonly comments: readonly Comment[];
  };
  /** A line that a bullet holds as text, and not as one of its fields. */
  asText(line: string): string;
}

/** The span is the content in the note's text, without its newline. */
export interface BlockLine extends Span {
  readonly line: number;
  /** The content. What is left of a tab that was partly indentation is spaces. */
  readonly text: string;
}

/** The quotes and list items around a block, outermost first. */
export function containersOf(blocks: readonly Block[], block: Block): Block[] {
  const containers: Block[] = [];
  for (let at = block.parent; at >= 0; at = blocks[at].parent) containers.push(blocks[at]);
  return containers.reverse();
}

/** The whole lines between a fence's markers. */
export function fenceBody(text: string, fence: Block): Span {
  const end = fence.closed ? text.lastIndexOf("\n", fence.end - 2) + 1 : fence.end;
  return { start: lineEnd(text, fence.start) + 1, end };
}

/** Moves a cursor past the prefixes of containers. False for a lazy line, which lacks some. */
export function passContainers(
  cursor: Cursor,
  containers: readonly Block[],
  line: number,
): boolean {
  for (const container of containers) {
    if (container.kind === "quote") {
      if (!cursor.passQuote()) return false;
    } else if (container.line === line) {
      const column = cursor.column + container.indent;
      cursor.passMarker(/^\d*./.exec(cursor.text.slice(cursor.next, cursor.next + 10))![0].length);
      cursor.passColumns(column - cursor.column);
    } else if (cursor.blank) cursor.passMarker(0);
    else if (cursor.indent >= container.indent) cursor.passColumns(container.indent);
    else return false;
  }
  return true;
}

/** The content of a fence or of indented code, or the lines of any other leaf block. */
export function blockLines(text: string, blocks: readonly Block[], block: Block): BlockLine[] {
  const containers = containersOf(blocks, block);
  const cursor = new Cursor(text, containers.length > 0);
  const fenced = block.kind === "fence";
  const { start, end } = fenced ? fenceBody(text, block) : block;
  const lines: BlockLine[] = [];
  for (let at = start, line = block.line + (fenced ? 1 : 0); at < end; at = cursor.end + 1) {
    cursor.startLine(at, lineEnd(text, at));
    passContainers(cursor, containers, line);
    cursor.passColumns(block.indent);
    const content = cursor.inTab
      ? " ".repeat(4 - cursor.column % 4) + text.slice(cursor.at + 1, cursor.end)
      : text.slice(cursor.at, cursor.end);
    lines.push({ line: line++, start: cursor.at, end: cursor.end, text: content });
  }
  return lines;
}

export function isSectionStart(block: Block): boolean {
  return block.kind === "heading" && block.parent < 0;
}

/** The index of the next heading of any level, or the number of blocks. */
export function sectionEnd(blocks: readonly Block[], index: number): number {
  do index++; while (index < blocks.length && !isSectionStart(blocks[index]));
  return index;
}

/** The index of the first block that starts at or after an offset. */
export function firstBlockFrom(blocks: readonly Block[], offset: number): number {
  return countWhile(blocks, (block) => block.start < offset);
}

export function isSetext(block: Block | undefined): boolean {
  return block?.kind === "heading" && block.lastLine > block.line;
}

/** The outermost block that starts exactly at an offset. */
export function blockAt(blocks: readonly Block[], offset: number): Block | undefined {
  const block = blocks[firstBlockFrom(blocks, offset)];
  return block?.start === offset ? block : undefined;
}

/** A line of a block, without the white space around it. */
export interface TrimmedLine extends Span {
  readonly block: Block;
  readonly line: number;
}

const QUOTE_MARKS = /[ \t\u00a0>]*/y;

/** The lines with text: a paragraph's without their prefixes, or those of code at the top level. */
export function trimmedLines(text: string, block: Block): TrimmedLine[] {
  const lines: TrimmedLine[] = [];
  const margin = block.kind === "fence" ? 1 : 0;
  for (let at = block.from, line = block.line; line <= block.lastLine - margin; line++) {
    const start = block.kind === "paragraph"
      ? matchEnd(QUOTE_MARKS, text, at)
      : skipSpaces(text, at);
    at = lineEnd(text, start) + 1;
    const end = trimBack(text, at - 1, start);
    if (line >= block.line + margin && start < end) lines.push({ start, end, block, line });
  }
  return lines;
}

/** The lines of the paragraphs between a heading and the next. */
export function proseUnder({ text, blocks }: Document, index: number): TrimmedLine[] {
  const lines: TrimmedLine[] = [];
  for (const block of blocks.slice(index + 1, sectionEnd(blocks, index))) {
    if (block.kind === "paragraph") {
      for (const line of trimmedLines(text, block)) lines.push(line);
    }
  }
  return lines;
}

/** What stands before a block's marker, with the markers of outer list items as spaces. */
export function indentOf(text: string, block: Pick<Block, "start" | "from">): string {
  return text.slice(block.start, block.from).replace(/[^\s>]/g, " ");
}
