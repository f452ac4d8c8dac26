/** Finds templates: the blocks that have `template:: NAME`, with all beneath them. */
import {
  type Block,
  type Document,
  isSectionStart,
  sectionEnd,
} from "../../syntax/markdown/block.ts";
import type { Span } from "../../text/splice.ts";
import { type Body, bodyOf, propertiesNamed } from "./body.ts";

interface Template extends Span, Pick<Block, "line" | "lastLine"> {
  readonly name: string;
  readonly body: Body;
  /** The indices of its block, and of the first block that is not beneath it. */
  readonly index: number;
  readonly stop: number;
}

/** The outermost ones, or with `nested` all. */
export function templatesIn(document: Document, nested = false): Template[] {
  const { text, blocks } = document;
  const templates: Template[] = [];
  if (!/template::/i.test(text)) return templates;
  for (let index = 0; index < blocks.length; index++) {
    const block = blocks[index];
    if (block.kind !== "item" && !isSectionStart(block)) continue;
    const body = bodyOf(document, index);
    const name = propertiesNamed(body, "template").at(-1)?.value;
    if (!name) continue;
    const stop = subtreeEnd(document, index);
    const { end, lastLine } = blocks[stop - 1];
    templates.push({
      name,
      body,
      index,
      stop,
      start: block.start,
      line: block.line,
      end,
      lastLine,
    });
    if (!nested) index = stop - 1;
  }
  return templates;
}

/** The children of a heading without a bullet are the indented blocks that follow it. */
function subtreeEnd({ blocks }: Document, index: number): number {
  const isHeading = blocks[index].kind === "heading";
  const limit = isHeading ? sectionEnd(blocks, index) : blocks.length;
  const isBeneath = ({ kind, parent, start, from }: Block) =>
    isHeading ? kind !== "item" || parent >= 0 || from > start : parent >= index;
  let stop = index + 1;
  while (stop < limit && isBeneath(blocks[stop])) stop++;
  return stop;
}
