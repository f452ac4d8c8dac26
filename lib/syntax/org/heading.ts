/** `** TODO [#A] Title [1/2] :tag:` */
import { NONE } from "../../model/new_item.ts";
import { levelAt } from "./scan.ts";
import { isBlankCode, lineEnd, skipBlanks, trimBlanks, wordEnd } from "../../text/lines.ts";
import type { Span } from "../../text/splice.ts";

/** A heading's line, without its newline. A missing part has an empty span where it would go. */
export interface Heading extends Span {
  readonly level: number;
  readonly keyword: string | null;
  readonly keywordSpan: Span;
  readonly priority: string | null;
  readonly prioritySpan: Span;
  /** With its cookies. */
  readonly titleSpan: Span;
  readonly tags: readonly string[];
  readonly tagsSpan: Span;
}

/** `[1/3]` or `[33%]`. `done` is null in `[/]` and `[%]`, which wait to be filled in. */
export interface Cookie extends Span {
  readonly percent: boolean;
  readonly done: number | null;
  readonly total: number;
}

/** Org's escape character, a zero-width space: it keeps text from being read as syntax. */
export const ESCAPE = "\u200b";

const PRIORITY = /\[#([A-Z]|\d\d?)\]/y;
const TAG_GROUP = /^:[\p{L}\p{N}\p{M}_@#%:]+:$/u;
const COOKIE = /\[(\d{0,9})(?:%|\/(\d{0,9}))\]/g;
const UNTIDY = /[\t\u00a0\u200b[]| {2}/;

/** The names of keywords, in a set or as the keys of a map. */
type Keywords = Pick<ReadonlySet<string>, "has"> & { keys(): IteratorObject<string> };

const spaced = new WeakMap<Keywords, string[]>();

/** Those of several words, such as `IN PROGRESS`, the longest first. */
export function spacedKeywords(keywords: Keywords): readonly string[] {
  return spaced.getOrInsertComputed(
    keywords,
    () =>
      [...keywords.keys().filter((name) => name.includes(" "))]
        .sort((a, b) => b.length - a.length),
  );
}

/** The longest keyword at an offset of the line that ends at `end`. */
function keywordAt(text: string, at: number, end: number, keywords: Keywords): string | null {
  for (const name of spacedKeywords(keywords)) {
    const after = at + name.length;
    if (text.startsWith(name, at) && wordEnd(text, after, end) === after) return name;
  }
  const word = text.slice(at, wordEnd(text, at, end));
  return keywords.has(word) ? word : null;
}

/** The parts of a line that is known to be a heading. */
export function headingAt(text: string, start: number, keywords: Keywords): Heading {
  const end = lineEnd(text, start);
  const level = levelAt(text, start);
  const first = skipBlanks(text, start + level);
  const keyword = keywordAt(text, first, end, keywords);
  const firstEnd = first + (keyword?.length ?? 0);

  const second = skipBlanks(text, firstEnd);
  PRIORITY.lastIndex = second;
  const priority = text.charCodeAt(second) === 91 ? PRIORITY.exec(text)?.[1] ?? null : null;
  const secondEnd = priority === null ? second : second + priority.length + 3;

  const titleStart = skipBlanks(text, secondEnd);
  const tagsEnd = trimBlanks(text, titleStart, end);
  let tagsStart = tagsEnd;
  let tags: readonly string[] = NONE;
  if (text.charCodeAt(tagsEnd - 1) === 58) {
    while (tagsStart > titleStart && !isBlankCode(text.charCodeAt(tagsStart - 1))) tagsStart--;
    if (isBlankCode(text.charCodeAt(tagsStart - 1))) tags = tagsIn(text.slice(tagsStart, tagsEnd));
    if (tags.length === 0) tagsStart = tagsEnd;
  }
  return {
    start,
    end,
    level,
    keyword,
    keywordSpan: { start: first, end: firstEnd },
    priority,
    prioritySpan: { start: second, end: secondEnd },
    titleSpan: { start: titleStart, end: trimBlanks(text, titleStart, tagsStart) },
    tags,
    tagsSpan: { start: tagsStart, end: tagsEnd },
  };
}

/** The tags of a word such as `:a:b:`; none for a word of another shape. */
export function tagsIn(word: string): readonly string[] {
  return TAG_GROUP.test(word) ? word.split(":").filter(Boolean) : NONE;
}

export function cookiesIn(text: string, { start, end }: Span): readonly Cookie[] {
  const part = text.slice(start, end);
  if (!part.includes("[")) return NONE;
  const cookies: Cookie[] = [];
  for (const { 0: whole, 1: done, 2: total, index } of part.matchAll(COOKIE)) {
    const inLink = part[index + whole.length] === "]" && /[[\]]/.test(part.charAt(index - 1));
    if (inLink) continue;
    cookies.push({
      start: start + index,
      end: start + index + whole.length,
      percent: total === undefined,
      done: done === "" || total === "" ? null : Number(done),
      total: Number(total ?? 100),
    });
  }
  return cookies;
}

/** The title without its cookies and escapes, with single spaces. */
export function titleOf(text: string, span: Span, cookies: readonly Cookie[]): string {
  let title = "";
  let at = span.start;
  for (const cookie of cookies) {
    title += text.slice(at, cookie.start);
    at = cookie.end;
  }
  title += text.slice(at, span.end);
  if (cookies.length === 0 && !UNTIDY.test(title)) return title;
  return title.replaceAll(ESCAPE, "").replace(/[ \t\u00a0]+/g, " ").trim();
}

/** Whether a title starts with the word that comments its subtree out. */
export function isCommented(text: string, { start, end }: Span): boolean {
  return text.startsWith("COMMENT", start) && wordEnd(text, start, end) === start + 7;
}
