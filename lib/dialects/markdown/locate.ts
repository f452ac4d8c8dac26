/** Finds an item's blocks again, for writers. */
import type { EditContext } from "../../model/dialect.ts";
import { type Workflow, workflowOf } from "../keywords.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { type Block, type Document, firstBlockFrom } from "../../syntax/markdown/block.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";

export interface Located extends Document {
  readonly index: number;
  readonly block: Block;
}

/** The index of the innermost list item on the line that starts at an offset, or -1. */
export function listItemAt(blocks: readonly Block[], start: number): number {
  let index = -1;
  for (let i = firstBlockFrom(blocks, start); blocks[i]?.start === start; i++) {
    if (blocks[i].kind === "item") index = i;
  }
  return index;
}

export function locate(note: ParsedNote, item: ParsedItem): Located {
  const { text, blocks, outline } = scanMarkdown(note);
  const index = (item.level === 0 ? listItemAt : firstBlockFrom)(blocks, item.start);
  return { text, blocks, outline, index, block: blocks[index] };
}

export interface LocatedHeading extends Located {
  readonly workflow: Workflow;
  /** The heading's text. */
  readonly written: string;
}

export function locateHeading({ note, settings }: EditContext, item: ParsedItem): LocatedHeading {
  const at = locate(note, item);
  const written = at.text.slice(at.block.textStart, at.block.textEnd);
  return { ...at, workflow: workflowOf(settings), written };
}
