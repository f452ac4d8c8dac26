/** What the start of a line may open, and whether the rest of the text closes it. */
import { matchEnd, trimBack } from "./inline.ts";
import type { Block } from "./block.ts";
import type { Cursor } from "./cursor.ts";

/** A kind of HTML block. One without a closer ends at a blank line. */
interface HtmlOpener {
  readonly opens: RegExp;
  readonly closes: RegExp | null;
  readonly closer: string;
}

const BLOCK_TAGS = "address|article|aside|base|basefont|blockquote|body|caption|center|col|" +
  "colgroup|dd|details|dialog|dir|div|dl|dt|fieldset|figcaption|figure|footer|form|frame|" +
  "frameset|h[1-6]|head|header|hr|html|iframe|legend|li|link|main|menu|menuitem|nav|noframes|ol|" +
  "optgroup|option|p|param|search|section|summary|table|tbody|td|tfoot|th|thead|title|tr|track|ul";

const HTML_OPENERS: readonly HtmlOpener[] = [
  { opens: /<!--/y, closes: /-->/g, closer: "-->" },
  {
    opens: /<(?:script|pre|textarea|style)[\s>]/iy,
    closes: /<\/(?:script|pre|textarea|style)>/gi,
    closer: "its end tag",
  },
  { opens: /<\?/y, closes: /\?>/g, closer: "?>" },
  { opens: /<![A-Za-z]/y, closes: />/g, closer: ">" },
  { opens: /<!\[CDATA\[/y, closes: /\]\]>/g, closer: "]]>" },
  { opens: new RegExp(`</?(?:${BLOCK_TAGS})(?:[\\s>]|/>)`, "iy"), closes: null, closer: "" },
];

const TAG_NAME = /<[A-Za-z][A-Za-z0-9-]*/y;
const ATTRIBUTE = /[ \t]+[A-Za-z_:][\w:.-]*(?:[ \t]*=[ \t]*(?:[^"'=<>`\s]+|'[^'\n]*'|"[^"\n]*"))?/y;
const TAG_END = /[ \t]*\/?>[ \t]*\n/y;
const CLOSING_TAG = /<\/[A-Za-z][A-Za-z0-9-]*[ \t]*>[ \t]*\n/y;
const LONE_TAG: HtmlOpener = { opens: TAG_NAME, closes: null, closer: "" };

export function htmlOpenerAt(text: string, at: number, inParagraph: boolean): HtmlOpener | null {
  const known = HTML_OPENERS.find(({ opens }) => matchEnd(opens, text, at) >= 0);
  if (known || inParagraph) return known ?? null;
  if (matchEnd(CLOSING_TAG, text, at) >= 0) return LONE_TAG;
  let end = -1;
  for (let to = matchEnd(TAG_NAME, text, at); to >= 0; to = matchEnd(ATTRIBUTE, text, to)) end = to;
  return end >= 0 && matchEnd(TAG_END, text, end) >= 0 ? LONE_TAG : null;
}

/** The length of the list marker that a line goes on with, or 0. */
export function listMarkerLength(cursor: Cursor): number {
  const { text, next } = cursor;
  let end = next;
  let code = text.charCodeAt(end);
  while (code >= 48 && code <= 57 && end - next < 9) code = text.charCodeAt(++end);
  const marks = end > next ? code === 46 || code === 41 : code === 45 || code === 42 || code === 43;
  return marks && (end + 1 === cursor.end || cursor.isSpace(end + 1)) ? end + 1 - next : 0;
}

/** The offset past `[x]` with any one character in it, or -1 for other text and for a link. */
export function checkboxEnd(text: string, at: number): number {
  if (text.charCodeAt(at) !== 91) return -1;
  const symbol = text.codePointAt(at + 1)!;
  let close = at + (symbol > 0xffff ? 3 : 2);
  if (text.charCodeAt(close) === 0xfe0f) close++;
  if (symbol === 10 || text.charCodeAt(close) !== 93) return -1;
  return text.charCodeAt(close + 1) === 40 && symbol !== 32 ? -1 : close + 1;
}

/** Looks ahead for closers. Each kind is searched for once, however many openers ask. */
export class Closers {
  readonly #last = new Map<RegExp, number>();
  /** For each fence character and length, the last line that could close such a fence. */
  readonly #lastFence = new Map<string, number[]>();

  /** With `anyIndent`, a fence may be closed however far its closer is indented. */
  constructor(readonly text: string, readonly anyIndent = false) {}

  hasMatchAfter(pattern: RegExp, offset: number): boolean {
    let last = this.#last.get(pattern);
    if (last === undefined) {
      last = -1;
      pattern.lastIndex = offset;
      while (pattern.test(this.text)) last = pattern.lastIndex;
      this.#last.set(pattern, last);
    }
    return last > offset;
  }

  hasFenceAfter(character: string, length: number, offset: number): boolean {
    let last = this.#lastFence.get(character);
    if (!last) this.#lastFence.set(character, last = this.#findFences(character, offset));
    return length < last.length && last[length] > offset;
  }

  #findFences(character: string, offset: number): number[] {
    const { text } = this;
    const marker = character.repeat(3);
    const last: number[] = [];
    for (let at = text.indexOf(marker, offset); at >= 0;) {
      let end = at;
      while (text[end] === character) end++;
      const newline = text.indexOf("\n", end);
      let start = at;
      if (this.anyIndent) start = trimBack(text, at);
      else while (start > at - 3 && text[start - 1] === " ") start--;
      if (text[start - 1] === "\n" && text.slice(end, newline).trim() === "") {
        for (let length = 0; length <= end - at; length++) last[length] = at;
      }
      at = text.indexOf(marker, newline);
    }
    return last;
  }
}

const DEFINITION = /[ \t]*\[[^\][\n]+\]:[ \t]*\S+(?:[ \t]+["'(].*["')])?[ \t]*\n/y;

/** Where a paragraph's text starts, after its link definitions. */
export function afterDefinitions(text: string, paragraph: Block): number {
  let start = paragraph.from;
  for (let to = start; to >= 0; to = matchEnd(DEFINITION, text, to)) start = to;
  return start;
}

/** Whether dashes below a paragraph are a rule, as under a table or a heading's planning lines. */
export function takesRule(text: string, paragraph: Block, above: Block | undefined): boolean {
  const { from, start, end, line, lastLine } = paragraph;
  const last = text.slice(text.lastIndexOf("\n", end - 2) + 1, end).trim();
  if (lastLine > line && last.startsWith("|")) return true;
  const underHeading = above?.kind === "heading" && above.end === start;
  return underHeading && text[from] === "`" && last.endsWith("`");
}

/** A blank line, a heading or a checkbox. */
const BREAK = /\n[ \t>]*(?:\n|#{1,6} |(?:[-*+]|\d{1,9}[.)]) +\[.\])/u;

/** The `$$` that closes a formula on a later line, or -1. A stray `$$` must hide no item. */
export function formulaClose(text: string, at: number, lineEnd: number): number {
  const close = text.startsWith("$$", at) ? text.indexOf("$$", at + 2) : -1;
  return close > lineEnd && !BREAK.test(text.slice(lineEnd, close)) ? close : -1;
}

export const MDX_COMMENT_END = /\*\/\}/g;

/** A blank line, in a quote or not. */
const BLANK_LINE = /\n[ \t>]*\n/;

/**
 * The `%%` on a later line that closes the one at `at`, or -1. So that a stray `%%` hides nothing,
 * it must follow a space, and either end its line or be closed before the next blank one.
 */
export function trailingCommentClose(
  text: string,
  at: number,
  lineEnd: number,
  inRow: boolean,
): number {
  const close = /\s/.test(text[at - 1]) ? commentClose(text, lineEnd) : -1;
  if (close < 0 || text.slice(at + 2, lineEnd).trim() === "") return close;
  return inRow || BLANK_LINE.test(text.slice(lineEnd, close)) ? -1 : close;
}

export const BOARD_SETTINGS = "%% kanban:settings";

/** The next `%%`, or -1. A stray one in a card must not pair with that of its board's settings. */
export function commentClose(text: string, from: number): number {
  const close = text.indexOf("%%", from);
  return close > 0 && text.startsWith(`\n${BOARD_SETTINGS}`, close - 1) ? -1 : close;
}
