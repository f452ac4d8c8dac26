/** The lines of a block without the prefixes that its containers put before them. */
import { lineEnd } from "../../text/lines.ts";
import type { Span } from "../../text/splice.ts";
import type { Block } from "./block.ts";
import { Cursor } from "./cursor.ts";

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
