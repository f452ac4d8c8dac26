/** Finds an item's blocks again, for writers. */
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { type Block, type Document, firstBlockFrom } from "../../syntax/markdown/block.ts";
import { checkboxEnd } from "../../syntax/markdown/openers.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";

export interface Located extends Document {
  readonly index: number;
  readonly block: Block;
}

/** The index of the list item with a checkbox on the line that starts at an offset, or -1. */
export function checkboxItemAt({ text, blocks }: Document, start: number): number {
  for (let i = firstBlockFrom(blocks, start); blocks[i]?.start === start; i++) {
    if (blocks[i].kind === "item" && checkboxEnd(text, blocks[i].textStart) >= 0) return i;
  }
  return -1;
}

export function locate(note: ParsedNote, item: ParsedItem): Located {
  const document = scanMarkdown(note);
  const index = item.level === 0
    ? checkboxItemAt(document, item.start)
    : firstBlockFrom(document.blocks, item.start);
  return { text: note.text, blocks: document.blocks, index, block: document.blocks[index] };
}
