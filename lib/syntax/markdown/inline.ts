/** The little that readers need to know of inline Markdown. */
import { lineStart } from "../../text/lines.ts";
import { finder } from "../links.ts";
import type { Span } from "../../text/splice.ts";

export interface Comment extends Span {
  readonly opener: "%%" | "<!--" | "{/*";
}

const NO_SPANS: readonly Span[] = [];

/** The code spans of a text with their backticks, in order. */
export function codeSpans(text: string): readonly Span[] {
  let at = text.indexOf("`");
  if (at < 0) return NO_SPANS;
  const runs: Span[] = [];
  while (at >= 0) {
    let end = at + 1;
    while (text.charCodeAt(end) === 96) end++;
    runs.push({ start: at, end });
    at = text.indexOf("`", end);
  }
  // Knowing the last run of each length spares a run that nothing closes its search.
  const last: number[] = [];
  runs.forEach((run, i) => last[run.end - run.start] = i);
  const spans: Span[] = [];
  for (let i = 0; i < runs.length; i++) {
    const start = runs[i].start + (isEscaped(text, runs[i].start) ? 1 : 0);
    const length = runs[i].end - start;
    if (!(last[length] > i)) continue;
    do i++; while (runs[i].end - runs[i].start !== length);
    spans.push({ start, end: runs[i].end });
  }
  return spans;
}

function isEscaped(text: string, offset: number): boolean {
  let start = offset;
  while (text.charCodeAt(start - 1) === 92) start--;
  return (offset - start) % 2 === 1;
}

const MAY_BE_OPAQUE = /`|\[\[|\]\(|%%|<!--|<[A-Za-z]/;
const LINK = /\[\[[^\][]*\]\]|\[[^\][]*\]\([^()]*\)/g;
const HTML_TAG =
  /<[A-Za-z][A-Za-z\d-]*(?:\s+[A-Za-z_:][\w:.-]*(?:\s*=\s*(?:[^"'=<>`\s]+|'[^']*'|"[^"]*"))?){1,50}\s*\/?>/g;

export function blankOut(text: string, spans: readonly Span[]): string {
  let result = "";
  for (const { start, end } of spans) {
    result += text.slice(result.length, start) + "\0".repeat(end - start);
  }
  return result + text.slice(result.length);
}

export function maskCode(text: string): string {
  return blankOut(text, codeSpans(text));
}

/** With NULs for code and for the targets of links, where `%%` is text. */
function maskLiterals(text: string): string {
  return maskCode(text).replace(/\]\([^\s()]*\)/g, (target) => "\0".repeat(target.length));
}

/**
 * The comments of one paragraph. Openers pair up from the left, and one without a closer is text.
 * A table's row is no part of the paragraph, so its `%%` pairs only within it.
 */
export function inlineComments(paragraph: string): Comment[] {
  const comments: Comment[] = [];
  if (!paragraph.includes("%%") && !paragraph.includes("<!--")) return comments;
  const text = maskLiterals(paragraph);
  const closeOf = { "%%": finder(text, "%%"), "<!--": finder(text, "-->") };
  const lineEndAfter = finder(text, "\n");
  let end = 0;
  for (const { 0: mark, index: start } of text.matchAll(/%%|<!--/g)) {
    if (start < end) continue;
    const opener = mark === "%%" ? "%%" : "<!--";
    const close = closeOf[opener](start + 2);
    if (close === Infinity) continue;
    if (opener === "%%" && close > lineEndAfter(start) && isRow(text, start)) continue;
    end = close + (opener === "%%" ? 2 : 3);
    comments.push({ start, end, opener });
  }
  return comments;
}

/** Whether the line that holds an offset starts as a table's row does. */
export function isRow(text: string, offset: number): boolean {
  return /^[ \t>]*\|/.test(text.slice(lineStart(text, offset), offset));
}

/** A line with NULs for its code, links, comments and HTML tags, which hold no tags or fields. */
export function maskOpaque(line: string): string {
  if (!MAY_BE_OPAQUE.test(line)) return line;
  return blankOut(maskCode(line), inlineComments(line))
    .replace(LINK, (link) => "\0".repeat(link.length))
    .replace(HTML_TAG, (tag) => "\0".repeat(tag.length));
}

export function isSpace(code: number): boolean {
  return code === 32 || code === 9 || code === 0xa0 || code === 0x202f;
}

export function skipSpaces(text: string, offset: number): number {
  while (isSpace(text.charCodeAt(offset))) offset++;
  return offset;
}

/** Where the text before `offset` ends without its spaces, but not before `limit`. */
export function trimBack(text: string, offset: number, limit = 0): number {
  while (offset > limit && isSpace(text.charCodeAt(offset - 1))) offset--;
  return offset;
}

const LOOSE_SPACE = /[^\S ]| {2}/;

export function singleSpaced(text: string): string {
  const trimmed = text.trim();
  return LOOSE_SPACE.test(trimmed) ? trimmed.replace(/\s+/g, " ") : trimmed;
}

/** A text without some spans, which are in order, and with single spaces. */
export function textWithout(text: string, spans: readonly Span[]): string {
  let result = "";
  let at = 0;
  for (const { start, end } of spans) {
    // Punctuation after a span joins the word before it, and two words stay apart.
    const joins = end < text.length && ".,;:!?)".includes(text[end]);
    const part = text.slice(at, trimBack(text, start, at));
    result += joins || isSpace(text.charCodeAt(end)) ? part : part + " ";
    at = end;
  }
  return singleSpaced(result + text.slice(at));
}

/** What follows the `#` of a tag. */
export const TAG_NAME = '[^\\s\\0!@#$%^&*(),.?":;{}|<>[\\]`\\\\]+';

/** `#1234` is a number, not a tag. */
export function isTagName(name: string): boolean {
  return /\D/.test(name);
}

/**
 * Where the last `%%` of a line stands, if it opens a comment that the line does not close; else
 * -1, or null for a line that has none. With `closesOne`, its first `%%` ends an earlier line's.
 */
export function unpairedPercents(line: string, closesOne: boolean): number | null {
  const text = maskLiterals(line);
  const first = text.indexOf("%%");
  if (first < 0) return null;
  const from = closesOne ? first + 2 : 0;
  const rest = text.slice(from);
  const at = blankOut(rest, inlineComments(rest)).indexOf("%%");
  return at < 0 ? -1 : from + at;
}

/** Where a sticky pattern's match at an offset ends, or -1. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** What a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
