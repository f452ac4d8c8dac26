/** Small changes within a line, which keep what a user typed from being read as syntax. */
import { RefusalError } from "../../errors/errors.ts";
import type { Edit, EditContext } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { isSetext } from "../../syntax/markdown/block.ts";
import {
  isSpace,
  isTagName,
  maskCode,
  skipSpaces,
  TAG_NAME,
  trimBack,
} from "../../syntax/markdown/inline.ts";
import { checkboxEnd } from "../../syntax/markdown/openers.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { offsetOfLine } from "../../text/lines.ts";
import { applySplices, replaceSpan, type Span, type Splice } from "../../text/splice.ts";
import { listItemAt, type LocatedHeading } from "./locate.ts";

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

export function setHeading(
  { text, block, written: before }: LocatedHeading,
  after: string,
): Splice[] {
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

/** One line that opens no comment. `%\%` still shows as `%%`. */
export function inlineText(typed: string): string {
  const text = typed.split("\n").map((line) => line.trim()).filter(Boolean).join(" ");
  const masked = maskCode(text);
  if (masked.split("%%").length % 2 === 1) return text;
  return text.replace(/%(?=%)/g, (percent, at) => masked[at] === "%" ? "%\\" : percent);
}

/** A line that opens no block. */
export function proseLine(line: string): string {
  return line.replace(/^(\d{1,9}(?=[.)](?:\s|$))|(?=[-+*_=#<>%]|```|~~~|\[[^\]]*\]:))/, "$1\\");
}

/** Puts in code the spans of a title that `marksOf` finds, since there they are only text. */
export function withMarksAsCode(
  title: string,
  marksOf: (title: string) => readonly Span[],
): string {
  const asCode = (span: Span) => replaceSpan(span, `\`${title.slice(span.start, span.end)}\``);
  const text = applySplices(title, marksOf(title).map(asCode));
  if (marksOf(text).length === 0) return text;
  throw new RefusalError("Part of this title would be read as a field", {
    excerpt: title,
    remedy: "Leave that part out, or put it between a pair of backticks.",
  });
}

/** A title whose last `#` does not close its heading. */
export function headingText(title: string): string {
  return inlineText(title).replace(/(?<!\S)#+$/, "\\$&");
}

export const WHOLE_TAG = new RegExp(`^${TAG_NAME}$`, "u");

export function checkTag(name: string): void {
  if (WHOLE_TAG.test(name) && isTagName(name)) return;
  throw new RefusalError(`A Markdown tag cannot be "${name}"`, {
    remedy: "Use letters, digits, -, _ and /, with at least one that is not a digit.",
  });
}
