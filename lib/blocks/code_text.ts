/** Indents and replaces code. Texts here have no final newline, unless a function says so. */

import type { Span, Splice } from "../text/splice.ts";

const TAB_STOP = 8;

export function indentOf(line: string): string {
  return /^[ \t]*/.exec(line)![0];
}

export function isBlank(line: string): boolean {
  return indentOf(line).length === line.length;
}

function columnAfter(column: number, char: string): number {
  return column + (char === "\t" ? TAB_STOP - column % TAB_STOP : 1);
}

export function widthOf(indent: string): number {
  return [...indent].reduce(columnAfter, 0);
}

/** The indentation of the line that has the least. */
export function commonIndent(lines: readonly string[]): string {
  let least: string | null = null;
  for (const line of lines) {
    const indent = indentOf(line);
    if (indent === line) continue;
    if (least === null || widthOf(indent) < widthOf(least)) least = indent;
    if (least === "") break;
  }
  return least ?? "";
}

/** Only characters that end within the common columns go, so a Makefile keeps its tabs. */
export function dedent(text: string): string {
  const lines = text.split("\n");
  const common = commonIndent(lines);
  if (common === "") return text;
  const columns = widthOf(common);
  return lines.map((line) => {
    if (line.startsWith(common)) return line.slice(common.length);
    if (isBlank(line)) return "";
    let at = 0;
    for (let width = 0; /[ \t]/.test(line[at]); at++) {
      if ((width = columnAfter(width, line[at])) > columns) break;
    }
    return line.slice(at);
  }).join("\n");
}

/** The lines with a prefix and a newline each. An empty one gets no trailing blanks. */
export function prefixLines(lines: readonly string[], prefix: string): string {
  const bare = prefix.trimEnd();
  return lines.map((line) => `${line === "" ? bare : prefix + line}\n`).join("");
}

/** No lines for an empty text, and none for a final newline. */
export function splitLines(text: string): string[] {
  return text === "" ? [] : chomp(text).split("\n");
}

export function chomp(text: string): string {
  return text.endsWith("\n") ? text.slice(0, -1) : text;
}

/** Without blank lines at the start, and without any blanks at the end. */
export function trimLines(text: string): string {
  const first = text.search(/\S/);
  return first < 0 ? "" : text.slice(text.lastIndexOf("\n", first) + 1).trimEnd();
}

/**
 * Turns the lines of a body from one code into another. Lines that both start and end with keep
 * their bytes, whatever escapes and indentation they were written with.
 */
export function replaceLines(
  text: string,
  body: Span,
  [before, after]: readonly [before: string, after: string],
  write: (lines: string[]) => string,
): Splice[] {
  if (before === after) return [];
  const written = splitLines(text.slice(body.start, body.end));
  const [old, fresh] = [before.split("\n"), after === "" ? [] : after.split("\n")];
  const most = old.length === written.length ? Math.min(old.length, fresh.length) : 0;
  let { start, end } = body;
  let head = 0;
  let tail = 0;
  while (head < most && old[head] === fresh[head]) start += written[head++].length + 1;
  while (head + tail < most && old.at(-tail - 1) === fresh.at(-tail - 1)) {
    end -= written.at(-++tail)!.length + 1;
  }
  return [{ start, end, text: write(fresh.slice(head, fresh.length - tail)) }];
}
