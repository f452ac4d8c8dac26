/** Moves headings to other levels, and list items to other indentations. */
import { RefusalError } from "../../errors/errors.ts";
import {
  type Block,
  containersOf,
  type Document,
  firstBlockFrom,
  indentOf,
  isSectionStart,
  isSetext,
  passContainers,
} from "../../syntax/markdown/block.ts";
import { Cursor } from "../../syntax/markdown/cursor.ts";
import { lineEnd } from "../../text/lines.ts";
import { applySplices, replaceSpan, shifted, type Span, type Splice } from "../../text/splice.ts";
import { headingText } from "./line_edits.ts";
import type { Located } from "./locate.ts";

export const DEEPEST_LEVEL = 6;

export function headingMarker(level: number): string {
  if (level >= 1 && level <= DEEPEST_LEVEL) return "#".repeat(level);
  throw level < 1
    ? new RefusalError("This heading is at the top level already", {
      remedy: "Demote its neighbours instead.",
    })
    : new RefusalError(`Markdown has no headings below level ${DEEPEST_LEVEL}`, {
      remedy: "Choose a place nearer the top, or use a checklist line.",
    });
}

export function headingsIn({ blocks }: Document, { start, end }: Span): Block[] {
  return blocks.slice(firstBlockFrom(blocks, start), firstBlockFrom(blocks, end))
    .filter(isSectionStart);
}

/** Moves the headings of a span some levels down. Underlines reach level 2 only. */
export function shiftHeadings(document: Document, span: Span, by: number): Splice[] {
  const { text } = document;
  return by === 0 ? [] : headingsIn(document, span).map((block) => {
    const level = block.level + by;
    const marker = headingMarker(level);
    if (!isSetext(block)) return { start: block.from, end: block.from + block.level, text: marker };
    if (level > 2) {
      const title = headingText(text.slice(block.textStart, block.textEnd));
      return { start: block.textStart, end: block.end - 1, text: `${marker} ${title}` };
    }
    const underline = text.slice(block.textEnd, block.end).replace(/[-=]/g, "=-"[level - 1]);
    return { start: block.textEnd, end: block.end, text: underline };
  });
}

/** The text of a span with its headings moved. */
export function shiftedText(document: Document, span: Span, by: number): string {
  const splices = shiftHeadings(document, span, by).map((splice) => shifted(splice, -span.start));
  return applySplices(document.text.slice(span.start, span.end), splices);
}

/** Refuses the inner item of `- - [ ] x`, which cannot leave its line. */
export function checkOwnLine({ text }: Document, block: Block): void {
  if (!/[^\s>]/.test(text.slice(block.start, block.from))) return;
  throw new RefusalError("This task shares its line with the list item around it", {
    remedy: "Give it a line of its own first.",
  });
}

/** The list items directly inside a block. */
export function itemsIn({ blocks }: Document, index: number): Block[] {
  const items: Block[] = [];
  for (let i = index + 1; i < blocks.length && blocks[i].start < blocks[index].end; i++) {
    if (blocks[i].parent === index && blocks[i].kind === "item") items.push(blocks[i]);
  }
  return items;
}

/** The indentation for a new child of a list item: that of its children, else the note's habit. */
export function childIndentOf(document: Document, index: number): string {
  const { text, blocks } = document;
  const sibling = itemsIn(document, index).at(-1);
  if (sibling) return indentOf(text, sibling);
  const block = blocks[index];
  const indent = indentOf(text, block);
  if (document.outline) return `${indent}\t`;
  const width = Math.max(2, widthOf(text.slice(block.start, block.textStart)) - widthOf(indent));
  const tabbed = width <= 4 && /^\t*$/.test(indent) && /\n\t+(?:[-*+]|\d+[.)]) /.test(text);
  return indent + (tabbed ? "\t" : " ".repeat(width));
}

/** The columns that the start of a line takes. */
export function widthOf(text: string): number {
  let column = 0;
  for (const character of text) column += character === "\t" ? 4 - column % 4 : 1;
  return column;
}

/** Gives a list item's children its place, where they would be code once its line is gone. */
export function outdentOrphans(at: Located): Splice[] {
  const { text, block, index } = at;
  const children = itemsIn(at, index);
  const opensItem = index - 1 === block.parent && at.blocks[block.parent]?.kind === "item";
  if (children.length === 0 || opensItem || itemBefore(at) >= 0) return [];
  const indent = indentOf(text, block);
  const depth = widthOf(indentOf(text, children[0])) - widthOf(indent.trimEnd());
  return depth < 4 ? [] : children.map((child) => replaceSpan(child, reindent(at, child, indent)));
}

export function indentLines(lines: readonly string[], indent: string): string {
  return lines.map((line) => `${line === "" ? indent.trimEnd() : indent + line}\n`).join("");
}

/** The lines of a list item up to `end`, with its marker after `indent`. */
export function reindent(
  document: Document,
  block: Block,
  indent: string,
  end = block.end,
): string {
  const { text, blocks } = document;
  const before = text.slice(block.start, block.from);
  if (before === indent) return text.slice(block.start, end);
  // An outline's bullets need not be indented as far as their parents' text.
  const containers = document.outline && before.trim() === "" ? [] : containersOf(blocks, block);
  const cursor = new Cursor(text, true);
  // Tabs keep their widths only if the item moves by whole tab stops.
  const keepsTabs = widthOf(before) % 4 === widthOf(indent) % 4;
  const lines: string[] = [];
  let margin = 0;
  for (let at = block.start, line = block.line; at < end; at = cursor.end + 1, line++) {
    cursor.startLine(at, lineEnd(text, at));
    passContainers(cursor, containers, line);
    if (line === block.line) margin = cursor.indent;
    cursor.passColumns(margin);
    let from = cursor.at;
    let width = 0;
    if (cursor.inTab || !keepsTabs) {
      for (; text[from] === "\t"; from++) width += 4 - (cursor.column + width) % 4;
    }
    lines.push(" ".repeat(width) + text.slice(from, cursor.end));
  }
  return indentLines(lines, indent);
}

/** The index of the list item directly before a block in its container, or -1. */
export function itemBefore({ blocks, block, index }: Located): number {
  let elder = index - 1;
  while (elder > block.parent && blocks[elder].parent !== block.parent) elder--;
  return elder > block.parent && blocks[elder].kind === "item" ? elder : -1;
}
