/** Org's tables: finding them in a scan, and aligning them. */
import type { Line, Row, Side, Table, TableSyntax } from "../../model/table.ts";
import { displayWidth } from "../../text/width.ts";
import {
  cellLines,
  columnCount,
  columnWidths,
  dataRows,
  extentOf,
  linesOf,
  padCell,
  runOf,
  trimCell,
} from "../tables.ts";
import { withoutLinks } from "./inline.ts";
import { keywordOf, orgScanOf } from "./scan.ts";

/** What Org takes for a number: also `12:30`, `45%`, `2026-03-10`, `<5` and `0xff`. */
const NUMBER =
  /^(?:[<>]?[-+^.]*\d[-+^.\deEdDx()%:]*|[<>]?[-+]?(?:0[xX][\da-fA-F.]+|\d+#[\da-zA-Z.]+)|nan|[-+u]?inf)$/;
const COOKIE = /^<([lrc])\d*>$/;
const SIDES: Readonly<Record<string, Side>> = { l: "left", c: "center", r: "right" };

export const orgTables: TableSyntax = {
  find(note) {
    if (!note.text.includes("|")) return [];
    const lines = linesOf(note.text);
    return orgScanOf(note).proseLines()
      .filter((line) => isRow(line) && !isRow(lines[line.line - 2]))
      .flatMap(({ line }) => tableAt(lines, line - 1) ?? []);
  },

  render(rows, { indent = "" } = {}) {
    const data = dataRows(rows);
    const widthOf = (cell: string) => displayWidth(withoutLinks(cell));
    const widths = columnWidths(rows, columnCount(rows), 1, widthOf);
    const sides = widths.map((_, column) => sideOf(data.map((row) => row[column] ?? "")));
    const rule = `${indent}|${widths.map((width) => "-".repeat(width + 2)).join("+")}|\n`;
    return rows.map((row) => {
      if (row === "hline") return rule;
      const cells = widths.map((width, i) =>
        padCell(row[i] ?? "", width - widthOf(row[i] ?? ""), sides[i])
      );
      return `${indent}| ${cells.join(" | ")} |\n`;
    }).join("");
  },

  newRows(cells, hasHeader) {
    return hasHeader && cells.length > 1 ? [cells[0], "hline", ...cells.slice(1)] : cells;
  },
  escape: (text) => cellLines(text).join(" ").replaceAll("|", "\\vert{}"),
  unescape: (cell) => cell.replace(/\\vert(?:\{\}|(?![a-zA-Z]))/g, "|"),
};

/** Whether a row holds only the sides and widths of columns, such as `<l>` and `<10>`. */
export function isCookieRow(cells: readonly string[]): boolean {
  return cells.some(Boolean) && cells.every((cell) => /^(?:<[lrc]?\d*>)?$/.test(cell));
}

/** The cells of one line of an Org table. */
export function orgRow(line: string): Row {
  const inner = trimCell(line).slice(1);
  if (inner.startsWith("-")) return "hline";
  return (inner.endsWith("|") ? inner.slice(0, -1) : inner).split("|").map(trimCell);
}

export function isFormulaLine(text: string): boolean {
  return keywordOf(text)?.key === "TBLFM";
}

function isRow(line: Line | undefined): boolean {
  return line !== undefined && /^[ \t]*\|/.test(line.text);
}

/** Null for the rows of a table.el drawing, which has `+---+` above and below them. */
function tableAt(lines: readonly Line[], at: number): Table | null {
  const own = runOf(lines, at, isRow);
  const after = at + own.length;
  if ([at - 1, after].every((edge) => /^[ \t]*\+[-=]/.test(lines[edge]?.text ?? ""))) return null;
  const formulaLines = runOf(lines, after, ({ text }) => isFormulaLine(text));
  let name: string | null = null;
  for (let above = at - 1, keyword; (keyword = keywordOf(lines[above]?.text ?? "")); above--) {
    if (keyword.key === "NAME" || keyword.key === "TBLNAME") name ??= keyword.value;
  }
  return {
    ...extentOf(own),
    lastLine: after + formulaLines.length,
    indent: own[0].text.slice(0, own[0].text.indexOf("|")),
    rows: own.map(({ text }) => orgRow(text)),
    sides: [],
    name,
    formulaLines,
  };
}

function sideOf(cells: readonly string[]): Side {
  const cookie = cells.find((cell) => COOKIE.test(cell));
  if (cookie) return SIDES[cookie[1]];
  const filled = cells.filter((cell) => cell !== "");
  return filled.filter((cell) => NUMBER.test(cell)).length * 2 >= filled.length ? "right" : "left";
}
