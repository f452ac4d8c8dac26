/** Small changes within a line, which the Markdown dialects share. */
import { RefusalError } from "../../errors/errors.ts";
import type { Edit, EditContext } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { type Block, isSetext } from "../../syntax/markdown/block.ts";
import { isSpace, skipSpaces, trimBack } from "../../syntax/markdown/inline.ts";
import { checkboxEnd } from "../../syntax/markdown/openers.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { offsetOfLine } from "../../text/lines.ts";
import type { Span, Splice } from "../../text/splice.ts";
import { listItemAt } from "./locate.ts";
import { proseLine } from "./user_text.ts";

export const NO_CHANGE: Edit = { splices: [] };

/** Turns `before`, which stands at `offset`, into `after`, and leaves their common ends alone. */
export function changeText(offset: number, before: string, after: string): Splice[] {
  if (before === after) return [];
  const most = Math.min(before.length, after.length);
  const splitsPair = (at: number) => (before.charCodeAt(at) & 0xfc00) === 0xdc00;
  let head = 0;
  while (head < most && before[head] === after[head]) head++;
  if (splitsPair(head)) head--;
  let tail = 0;
  while (tail < most - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (splitsPair(before.length - tail)) tail--;
  const text = after.slice(head, after.length - tail);
  return [{ start: offset + head, end: offset + before.length - tail, text }];
}

export function changeHeading(text: string, block: Block, after: string): Splice[] {
  const before = text.slice(block.textStart, block.textEnd);
  if (after === before) return [];
  if (isSetext(block)) return changeText(block.textStart, before, proseLine(after));
  // An empty heading may lack the space after its marker, and the one before its closing `#`.
  const lead = isSpace(text.charCodeAt(block.textStart - 1)) ? "" : " ";
  const trail = text[block.textEnd] === "#" ? " " : "";
  return changeText(block.textStart, before, lead + after + trail);
}

/** A text without some spans, which are in order, and without the space that each one needed. */
export function withoutWords(text: string, spans: readonly Span[]): string {
  let result = "";
  let at = 0;
  for (const { start, end } of spans) {
    const joined = /[\p{L}\p{N}#]/u.test(text.charAt(end));
    result += text.slice(at, joined ? start : trimBack(text, start, at));
    at = result === "" && start === at && !isSpace(text.charCodeAt(0))
      ? skipSpaces(text, end)
      : end;
  }
  return result + text.slice(at);
}

/** Ticks or clears a checkbox that is no task, such as one that the global filter leaves out. */
export function togglePlainBox({ note }: EditContext, item: ParsedItem, line: number): Edit {
  const { blocks } = scanMarkdown(note);
  const block = blocks[listItemAt(blocks, offsetOfLine(note.text, line, item))];
  if (!block || checkboxEnd(note.text, block.textStart) < 0) {
    throw new RefusalError("There is no checkbox on this line", {
      line,
      remedy: "Name a line with a checkbox, or use `daybook done` for a task.",
    });
  }
  const start = block.textStart + 1;
  const end = checkboxEnd(note.text, block.textStart) - 1;
  return { splices: [{ start, end, text: /x/i.test(note.text[start]) ? " " : "x" }] };
}
