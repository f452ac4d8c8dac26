/** The indentation of list items: what it is, and how an item's lines take another. */
import { RefusalError } from "../../errors/errors.ts";
import {
  type Block,
  containersOf,
  type Document,
  passContainers,
} from "../../syntax/markdown/block.ts";
import { Cursor } from "../../syntax/markdown/cursor.ts";
import { lineEnd } from "../../text/lines.ts";
import { replaceSpan, type Splice } from "../../text/splice.ts";
import type { Located } from "./locate.ts";

/** What stands before a block's marker, with the markers of outer list items as spaces. */
export function indentOf(text: string, block: Block): string {
  return text.slice(block.start, block.from).replace(/[^\s>]/g, " ");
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
  const width = Math.max(2, widthOf(text.slice(block.start, block.textStart)) - widthOf(indent));
  const tabbed = width <= 4 && /^\t*$/.test(indent) && /\n\t+(?:[-*+]|\d+[.)]) /.test(text);
  return indent + (tabbed ? "\t" : " ".repeat(width));
}

function widthOf(text: string): number {
  let column = 0;
  for (const character of text) column += character === "\t" ? 4 - column % 4 : 1;
  return column;
}

/** Gives a list item's children its place, where they would be code once its line is gone. */
export function outdentOrphans(at: Located): Splice[] {
  const { text, blocks, block, index } = at;
  let elder = index - 1;
  while (elder > block.parent && blocks[elder].parent !== block.parent) elder--;
  const children = itemsIn(at, index);
  if (children.length === 0 || blocks[elder]?.kind === "item") return [];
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
  const containers = containersOf(blocks, block);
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
