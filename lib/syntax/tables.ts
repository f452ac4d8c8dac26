/** What the tables and dynamic blocks of both syntaxes share. */
import { RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { DynamicBlock, Line, Row, Side, Table } from "../model/table.ts";
import { skipBlanks, trimBlanks } from "../text/lines.ts";

export function linesOf(text: string): Line[] {
  let end = 0;
  return text.split("\n").slice(0, text === "" || text.endsWith("\n") ? -1 : undefined)
    .map((line, index) => {
      const start = end;
      end = Math.min(text.length, start + line.length + 1);
      return { line: index + 1, text: line, start, end };
    });
}

/** The lines from an index on that pass a test. */
export function runOf(lines: readonly Line[], from: number, test: (line: Line) => boolean): Line[] {
  let to = from;
  while (to < lines.length && test(lines[to])) to++;
  return lines.slice(from, to);
}

/** Where the rows on these lines are. */
export function extentOf(
  rows: readonly Line[],
): Pick<Table, "start" | "end" | "line" | "lastLine"> {
  const [first, last] = [rows[0], rows[rows.length - 1]];
  return { start: first.start, end: last.end, line: first.line, lastLine: last.line };
}

/** Unlike `trim`, keeps no-break spaces: people pad cells with them on purpose. */
export function trimCell(text: string): string {
  const start = skipBlanks(text, 0);
  return text.slice(start, trimBlanks(text, start, text.length));
}

/** The lines of a text that is to become one cell. */
export function cellLines(text: string): string[] {
  return text.trim().split(/\r\n?|\n/).map((line) => line.trim());
}

export function dataRows(rows: readonly Row[]): string[][] {
  return rows.filter((row) => row !== "hline");
}

export function columnCount(rows: readonly Row[]): number {
  return dataRows(rows).reduce((most, row) => Math.max(most, row.length), 1);
}

export function mapCells(rows: readonly Row[], change: (cell: string) => string): Row[] {
  return rows.map((row) => row === "hline" ? row : row.map(change));
}

export function columnWidths(
  rows: readonly Row[],
  columns: number,
  least: number,
  widthOf: (cell: string) => number,
): number[] {
  const widths = new Array<number>(columns).fill(least);
  for (const row of dataRows(rows)) {
    row.slice(0, columns).forEach((cell, i) => widths[i] = Math.max(widths[i], widthOf(cell)));
  }
  if (rows.length * widths.reduce((sum, width) => sum + width + 3, 0) > LIMITS.fileBytes) {
    throw new RefusalError("The aligned table would be larger than a note may be", {
      remedy: "Shorten its longest cell or row, or split the table.",
    });
  }
  return widths;
}

export function padCell(cell: string, spare: number, side: Side | null): string {
  const before = side === "right" ? spare : side === "center" ? Math.floor(spare / 2) : 0;
  return " ".repeat(before) + cell + " ".repeat(spare - before);
}

/**
 * The dynamic blocks that start on the lines which `begin` matches, with the indent, the name and
 * the parameters as its groups. `closerOf` gives the line that ends one, and `closer` is its form.
 */
export function dynamicBlocksIn(
  lines: readonly Line[],
  { begin, closer }: { readonly begin: RegExp; readonly closer: string },
  shown: string,
  closerOf: (opener: Line) => Pick<Line, "start" | "line"> | undefined,
): DynamicBlock[] {
  return lines.filter(({ text }) => begin.test(text)).map((opener, at, openers) => {
    const last = closerOf(opener);
    // Going on to a later end would replace the notes in between.
    if (!last || openers[at + 1]?.line < last.line) {
      throw new RefusalError("This dynamic block has no end", {
        file: shown,
        line: opener.line,
        excerpt: opener.text,
        remedy: `Add a line with ${closer} beneath it.`,
      });
    }
    const [header, indent, name, parameters] = begin.exec(opener.text)!;
    const { end: start, line } = opener;
    return { start, end: last.start, line, lastLine: last.line, header, indent, name, parameters };
  });
}
