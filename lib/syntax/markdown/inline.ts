/** The little that readers need to know of inline Markdown. */
import type { Span } from "../../text/splice.ts";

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

const MAY_BE_OPAQUE = /`|\[\[|\]\(|%%|<!--/;
const OPAQUE = /\[\[[^\][]*\]\]|\[[^\][]*\]\([^()]*\)|%%|<!--/g;

function blankOut(text: string, spans: readonly Span[]): string {
  let result = "";
  for (const { start, end } of spans) {
    result += text.slice(result.length, start) + "\0".repeat(end - start);
  }
  return result + text.slice(result.length);
}

export function maskCode(text: string): string {
  return blankOut(text, codeSpans(text));
}

/** A line of the same length with NULs for its code, links and comments, which hold no fields. */
export function maskOpaque(line: string): string {
  if (!MAY_BE_OPAQUE.test(line)) return line;
  const text = maskCode(line);
  const lastClose = text.lastIndexOf("-->");
  const spans: Span[] = [];
  OPAQUE.lastIndex = 0;
  for (let match; (match = OPAQUE.exec(text));) {
    if (match[0][0] !== "[") {
      const closer = match[0] === "%%" ? "%%" : "-->";
      const close = closer === "%%" || lastClose > match.index
        ? text.indexOf(closer, OPAQUE.lastIndex)
        : -1;
      if (close < 0) continue;
      OPAQUE.lastIndex = close + closer.length;
    }
    spans.push({ start: match.index, end: OPAQUE.lastIndex });
  }
  return blankOut(text, spans);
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

/** What follows the `#` of a tag. Emoji that Obsidian Tasks takes for fields end it. */
export const TAG_NAME = '[^\\s\\0!@#$%^&*(),.?":;{}|<>[\\]`\\\\' +
  "🆔⛔🔺⏫🔼🔽⏬🔁🏁➕🛫⏳⌛📅📆🗓❌✅]+";

/** `#1234` is a number, not a tag. */
export function isTagName(name: string): boolean {
  return /\D/.test(name);
}
