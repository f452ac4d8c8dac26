/** The `#+` lines of a file: its blocks, and the keyword lines outside them. */
import { lineEnd } from "../../text/lines.ts";
import type { SettingLine } from "../../model/parsed.ts";
import type { Span } from "../../text/splice.ts";
import { isBlank } from "../org_syntax/timestamp.ts";
import { nextHeading, wordEnd } from "./heading.ts";

/** `#+KEY: value` */
export interface KeywordLine extends SettingLine, Span {}

export interface Directives {
  readonly keywords: readonly KeywordLine[];
  /** The blocks whose content is not Org, in order, as whole lines with both markers. */
  readonly verbatim: readonly Span[];
  /** The `#+begin_…` words that nothing closes. They are prose. */
  readonly unclosed: readonly Span[];
}

interface Line extends Span {
  /** From `#+` to the first blank. */
  readonly word: Span;
  readonly name: string;
  /** For a line that begins a block, the index of the nearest line that could end it. */
  closer: number;
}

const VERBATIM = new Set(["BEGIN_SRC", "BEGIN_EXAMPLE", "BEGIN_COMMENT", "BEGIN_EXPORT"]);

export function readDirectives(text: string): Directives {
  const lines = directiveLines(text);
  const keywords: KeywordLine[] = [];
  const verbatim: Span[] = [];
  const unclosed: Span[] = [];
  // Where the blocks around the present line end. A heading ends them all.
  const limits: number[] = [];
  let heading = 0;
  for (let i = 0; i < lines.length; i++) {
    const { start, end, word, name, closer } = lines[i];
    while (limits.length > 0 && limits.at(-1)! <= start) limits.pop();
    if (name.startsWith("BEGIN_")) {
      if (heading <= start) heading = nextHeading(text, start);
      if (closer < 0 || lines[closer].start >= (limits.at(-1) ?? heading)) unclosed.push(word);
      else if (!VERBATIM.has(name)) limits.push(lines[closer].start);
      else verbatim.push({ start, end: lines[i = closer].end + 1 });
    } else if (limits.length === 0 && name.includes(":")) {
      const value = text.slice(text.indexOf(":", word.start) + 1, end).trim();
      keywords.push({ key: name.slice(0, name.indexOf(":")), value, start: word.start, end });
    }
  }
  return { keywords, verbatim, unclosed };
}

function directiveLines(text: string): Line[] {
  const lines: Line[] = [];
  for (let at = text.indexOf("#+"); at >= 0;) {
    let start = at;
    while (isBlank(text.charCodeAt(start - 1))) start--;
    const end = lineEnd(text, at);
    if (start === 0 || text.charCodeAt(start - 1) === 10) {
      const word = { start: at, end: wordEnd(text, at, end) };
      lines.push({
        start,
        end,
        word,
        name: text.slice(at + 2, word.end).toUpperCase(),
        closer: -1,
      });
    }
    at = text.indexOf("#+", end);
  }
  // From the end, so that a file of unclosed blocks takes linear time.
  const closers = new Map<string, number>();
  for (let i = lines.length - 1; i >= 0; i--) {
    const { name } = lines[i];
    if (name.startsWith("END_")) closers.set(name.slice(4), i);
    else if (name.startsWith("BEGIN_")) lines[i].closer = closers.get(name.slice(6)) ?? -1;
  }
  return lines;
}

/** Whether the line whose first non-blank is at an offset is a comment, a `#+` line or `: text`. */
export function isInert(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  if (code !== 35 && code !== 58) return false;
  const next = text.charCodeAt(at + 1);
  return next === 10 || isBlank(next) || (code === 35 && next === 43);
}
