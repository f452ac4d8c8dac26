/** Finds the tables of an Org or Markdown text. */
import type { Syntax } from "../model/dialect.ts";
import type { Span } from "../text/splice.ts";
import { type Line, proseLines } from "./prose_lines.ts";

/** Cells as written, without the blanks around them, or a horizontal rule. */
export type Row = string[] | "hline";

export type Side = "left" | "center" | "right";

/** The span covers the rows, as whole lines. */
export interface Table extends Span {
  readonly syntax: Syntax["name"];
  readonly line: number;
  /** Counts the formula lines in. */
  readonly lastLine: number;
  /** What stands before the first row: blanks, and in Markdown `>` marks. */
  readonly indent: string;
  /** One for each line. Their lengths may differ. Markdown's delimiter row is a rule. */
  readonly rows: Row[];
  /** What Markdown's delimiter row says of each column. Empty in Org. */
  readonly sides: readonly (Side | null)[];
  /** The `#+NAME` above it. */
  readonly name: string | null;
  /** The `#+TBLFM` lines beneath it. */
  readonly formulaLines: readonly Line[];
}

export function readTables(text: string, syntax: Syntax["name"]): Table[] {
  if (!text.includes("|")) return [];
  const lines = proseLines(text, syntax);
  const tables: Table[] = [];
  for (let at = 0; at < lines.length;) {
    const table = (syntax === "org" ? orgTable : markdownTable)(lines, at);
    at += table?.rows.length ?? 1;
    if (table && !(syntax === "org" && isDrawn(lines, table, at))) tables.push(table);
  }
  return tables;
}

/** The cells of one line of an Org table. */
export function orgRow(line: string): Row {
  const inner = trimBlanks(line).slice(1);
  if (inner.startsWith("-")) return "hline";
  return (inner.endsWith("|") ? inner.slice(0, -1) : inner).split("|").map(trimBlanks);
}

export function dataRows(rows: readonly Row[]): string[][] {
  return rows.filter((row) => row !== "hline");
}

export function columnCount(rows: readonly Row[]): number {
  return dataRows(rows).reduce((most, row) => Math.max(most, row.length), 1);
}

/** Unlike `trim`, keeps no-break spaces: people pad cells with them on purpose. */
function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (text[start] === " " || text[start] === "\t") start++;
  while (end > start && (text[end - 1] === " " || text[end - 1] === "\t")) end--;
  return text.slice(start, end);
}

/** The neighbouring lines from `from` on that pass a test. */
function run(lines: readonly Line[], from: number, test: (text: string) => boolean): Line[] {
  let to = from;
  while (to < lines.length && lines[to].number === lines[from].number + to - from) {
    if (!test(lines[to].text)) break;
    to++;
  }
  return lines.slice(from, to);
}

function orgTable(lines: readonly Line[], at: number): Table | null {
  const own = run(lines, at, (text) => /^[ \t]*\|/.test(text));
  if (own.length === 0) return null;
  const last = own[own.length - 1];
  const formulaLines = lines[at + own.length]?.start === last.end
    ? run(lines, at + own.length, (text) => /^[ \t]*#\+tblfm:/i.test(text))
    : [];
  let name: string | null = null;
  for (let above = at - 1; lines[above]?.end === lines[above + 1].start; above--) {
    const keyword = /^[ \t]*#\+([^\s:]+):(.*)/.exec(lines[above].text);
    if (!keyword) break;
    if (/^(?:tbl)?name$/i.test(keyword[1])) name ??= keyword[2].trim();
  }
  return {
    syntax: "org",
    start: own[0].start,
    end: last.end,
    line: own[0].number,
    lastLine: last.number + formulaLines.length,
    indent: own[0].text.slice(0, own[0].text.indexOf("|")),
    rows: own.map(({ text }) => orgRow(text)),
    sides: [],
    name,
    formulaLines,
  };
}

/** Whether the rows are a part of a table.el drawing, which has `+---+` above and below. */
function isDrawn(lines: readonly Line[], table: Table, after: number): boolean {
  const [above, below] = [lines[after - table.rows.length - 1], lines[after]];
  return above?.end === table.start && below?.start === table.end &&
    [above, below].every(({ text }) => /^[ \t]*\+[-=]/.test(text));
}

const QUOTE_MARKS = /^[ \t>]*/;
const OTHER_BLOCK = /^(?:#{1,6}[ \t]|[-+*][ \t]|\d{1,9}[.)][ \t]|<!--)/;

function markdownRow(line: string): string[] {
  const cells = trimBlanks(line.replace(QUOTE_MARKS, "")).split(/(?<!\\)\|/);
  if (cells[0] === "") cells.shift();
  if (cells.at(-1) === "") cells.pop();
  return cells.map(trimBlanks);
}

function markdownTable(lines: readonly Line[], at: number): Table | null {
  const [header, delimiter] = [lines[at], lines[at + 1]];
  if (delimiter?.start !== header.end || !delimiter.text.includes("|")) return null;
  const marks = markdownRow(delimiter.text);
  if (marks.length === 0 || !marks.every((mark) => /^:?-+:?$/.test(mark))) return null;
  if (markdownRow(header.text).length !== marks.length) return null;
  const indent = QUOTE_MARKS.exec(header.text)![0];
  const depth = (prefix: string) => prefix.split(">").length;
  const own = run(lines, at, (text) => {
    const prefix = QUOTE_MARKS.exec(text)![0];
    return text.includes("|") && depth(prefix) === depth(indent) &&
      !OTHER_BLOCK.test(text.slice(prefix.length));
  });
  if (own.length < 2) return null;
  const last = own[own.length - 1];
  return {
    syntax: "markdown",
    start: header.start,
    end: last.end,
    line: header.number,
    lastLine: last.number,
    indent,
    rows: own.map(({ text }, index) => index === 1 ? "hline" : markdownRow(text)),
    sides: marks.map((mark) =>
      mark.endsWith(":") ? (mark[0] === ":" ? "center" : "right") : mark[0] === ":" ? "left" : null
    ),
    name: null,
    formulaLines: [],
  };
}
