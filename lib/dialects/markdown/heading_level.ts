import { RefusalError } from "../../errors/errors.ts";
import {
  type Block,
  type Document,
  firstBlockFrom,
  isSectionStart,
  isSetext,
} from "../../syntax/markdown/block.ts";
import { applySplices, type Span, type Splice } from "../../text/splice.ts";
import { headingText } from "./user_text.ts";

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
  const splices = shiftHeadings(document, span, by).map(({ start, end, text }) => (
    { start: start - span.start, end: end - span.start, text }
  ));
  return applySplices(document.text.slice(span.start, span.end), splices);
}
