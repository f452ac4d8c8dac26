/** Moving by lines through clean text, where every line ends in `\n`. */
import type { Span } from "./splice.ts";

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** The offset of the newline that ends the line. */
export function lineEnd(text: string, offset: number): number {
  const newline = text.indexOf("\n", offset);
  return newline < 0 ? text.length : newline;
}

/** The line that holds an offset, with its newline. */
export function lineSpan(text: string, offset: number): Span {
  return { start: lineStart(text, offset), end: Math.min(text.length, lineEnd(text, offset) + 1) };
}

/** The offset of a line's start, counting on from a known line; -1 past the last line. */
export function offsetOfLine(text: string, line: number, from = { line: 1, start: 0 }): number {
  let offset = from.start;
  for (let at = from.line; at < line && offset < text.length; at++) {
    offset = lineEnd(text, offset) + 1;
  }
  return line >= from.line && offset < text.length ? offset : -1;
}

/** The number of the line that holds an offset, counting on from a known line. */
export function lineOfOffset(text: string, offset: number, from = { line: 1, start: 0 }): number {
  let line = from.line;
  for (let at = text.indexOf("\n", from.start); at >= 0 && at < offset;) {
    line++;
    at = text.indexOf("\n", at + 1);
  }
  return line;
}

/** Where a span of whole lines ends without its trailing blank lines. */
export function endOfContent(text: string, { start, end }: Span): number {
  const content = text.slice(start, end).trimEnd().length;
  return content === 0 ? start : lineSpan(text, start + content - 1).end;
}

/** Matches a text's line ends. As in editors, a lone CR is one only where there is no LF at all. */
export function lineEndsOf(raw: string): RegExp {
  return raw.includes("\n") ? /\r{0,2}\n/g : /\r/g;
}

/** Any text as readers and writers take it: no byte-order mark, `\n` line ends, a final newline. */
export function cleanText(raw: string): string {
  let text = raw.charCodeAt(0) === 0xfeff ? raw.slice(1) : raw;
  if (text.includes("\r")) text = text.replace(lineEndsOf(text), "\n");
  return text === "" || text.endsWith("\n") ? text : text + "\n";
}

/** Goes between offsets and lines in any order, for work that asks many times about one text. */
export class LineIndex {
  readonly #text: string;
  #known: number[] | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  get #starts(): number[] {
    if (!this.#known) {
      this.#known = [0];
      for (let at = 0; (at = this.#text.indexOf("\n", at) + 1) > 0;) this.#known.push(at);
    }
    return this.#known;
  }

  get count(): number {
    return this.#starts.length - 1;
  }

  startOf(line: number): number {
    return this.#starts[line - 1];
  }

  /** Without its newline. */
  textOf(line: number): string {
    return this.#text.slice(this.startOf(line), this.startOf(line + 1) - 1);
  }

  placeOf(offset: number): { line: number; column: number } {
    const line = countWhile(this.#starts, (start) => start <= offset);
    return { line, column: offset - this.startOf(line) + 1 };
  }
}

/** How many elements pass a test that holds for a list's first part only. */
export function countWhile<T>(list: readonly T[], test: (element: T) => boolean): number {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(list[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A space, a tab or a no-break space. */
export function isBlankCode(code: number): boolean {
  return code === 32 || code === 9 || code === 160;
}

export function skipBlanks(text: string, offset: number): number {
  while (isBlankCode(text.charCodeAt(offset))) offset++;
  return offset;
}

export function wordEnd(text: string, offset: number, limit: number): number {
  while (offset < limit && !isBlankCode(text.charCodeAt(offset))) offset++;
  return offset;
}

/** Where a span ends without its trailing blanks. */
export function trimBlanks(text: string, start: number, end: number): number {
  while (end > start && isBlankCode(text.charCodeAt(end - 1))) end--;
  return end;
}
