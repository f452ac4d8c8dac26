/** Finds an item's blocks again, for writers. A note is scanned once, however many edits it gets. */
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import type { Block } from "../../syntax/markdown/block.ts";
import { checkboxEnd } from "../../syntax/markdown/openers.ts";
import { scanMarkdown } from "../../syntax/markdown/scanner.ts";
import type { Document } from "./source.ts";

export interface Located extends Document {
  readonly index: number;
  readonly block: Block;
}

const documents = new WeakMap<ParsedNote, Document>();

export function documentOf(note: ParsedNote): Document {
  let document = documents.get(note);
  if (!document) {
    documents.set(note, document = { text: note.text, blocks: scanMarkdown(note.text).blocks });
  }
  return document;
}

/** The index of the first block that starts at or after an offset. */
export function firstBlockFrom(blocks: readonly Block[], offset: number): number {
  let low = 0;
  for (let high = blocks.length; low < high;) {
    const middle = (low + high) >> 1;
    if (blocks[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the list item with a checkbox on the line that starts at an offset, or -1. */
export function checkboxItemAt({ text, blocks }: Document, start: number): number {
  for (let i = firstBlockFrom(blocks, start); blocks[i]?.start === start; i++) {
    if (blocks[i].kind === "item" && checkboxEnd(text, blocks[i].textStart) >= 0) return i;
  }
  return -1;
}

export function locate(note: ParsedNote, item: ParsedItem): Located {
  const document = documentOf(note);
  const index = item.level === 0
    ? checkboxItemAt(document, item.start)
    : firstBlockFrom(document.blocks, item.start);
  return { ...document, index, block: document.blocks[index] };
}

export function isSetext(block: Block | undefined): boolean {
  return block?.kind === "heading" && block.lastLine > block.line;
}

/** The outermost block that starts exactly at an offset. */
export function blockAt(blocks: readonly Block[], offset: number): Block | undefined {
  const block = blocks[firstBlockFrom(blocks, offset)];
  return block?.start === offset ? block : undefined;
}
