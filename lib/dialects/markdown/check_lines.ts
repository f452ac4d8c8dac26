import { type Block, type Document, sectionEnd } from "../../syntax/markdown/block.ts";
import { trimBack } from "../../syntax/markdown/inline.ts";
import { lineEnd } from "../../text/lines.ts";
import type { Span } from "../../text/splice.ts";

/** A line of a paragraph, without its indentation, quote marks and list marker. */
export interface ProseLine extends Span {
  readonly block: Block;
  readonly line: number;
}

const PREFIX = /[ \t\u00a0>]*/y;

export function linesOfParagraph(text: string, block: Block): ProseLine[] {
  const lines: ProseLine[] = [];
  for (let at = block.from, line = block.line; line <= block.lastLine; line++) {
    PREFIX.lastIndex = at;
    PREFIX.test(text);
    const start = PREFIX.lastIndex;
    at = lineEnd(text, start) + 1;
    lines.push({ start, end: trimBack(text, at - 1, start), block, line });
  }
  return lines;
}

/** The lines of the paragraphs between a heading and the next. */
export function proseUnder({ text, blocks }: Document, index: number): ProseLine[] {
  return blocks.slice(index + 1, sectionEnd(blocks, index))
    .flatMap((block) => block.kind === "paragraph" ? linesOfParagraph(text, block) : []);
}
