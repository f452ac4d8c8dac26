/** Markdown's pipe tables: finding them in a scan, and aligning them. */
import type { ParsedNote } from "../../model/parsed.ts";
import type { Line, Table, TableSyntax } from "../../model/table.ts";
import { displayWidth } from "../../text/width.ts";
import {
  cellLines,
  columnCount,
  columnWidths,
  extentOf,
  linesOf,
  padCell,
  runOf,
  trimCell,
} from "../tables.ts";
import { scanMarkdown } from "./scan.ts";

const QUOTE_MARKS = /^[ \t>]*/;
const OTHER_BLOCK = /^(?:#{1,6}[ \t]|[-+*][ \t]|\d{1,9}[.)][ \t]|<!--)/;

export const markdownTables = {
  find(source: ParsedNote | string) {
    const scan = scanMarkdown(source);
    if (!scan.text.includes("|")) return [];
    const lines = linesOf(scan.text);
    const prose = new Set(scan.proseLines().map(({ line }) => line));
    const openers = new Set(scan.blocks.map(({ line }) => line));
    // A comment from one cell to another does not cut its table in two, as a hidden block does.
    const continues = (line: number) => prose.has(line) || !openers.has(line);
    const tables: Table[] = [];
    for (const line of prose) {
      if (line <= (tables.at(-1)?.lastLine ?? 0) || !prose.has(line + 1)) continue;
      const table = tableAt(lines, line - 1, continues);
      if (table) tables.push(table);
    }
    return tables;
  },

  /** The second row is the one rule. */
  render(rows, { indent = "", sides = [] } = {}) {
    const widths = columnWidths(rows, rows[0].length, 3, displayWidth);
    return rows.map((row) => {
      const cells = widths.map((width, i) => {
        const side = sides[i] ?? null;
        if (row !== "hline") return padCell(row[i] ?? "", width - displayWidth(row[i] ?? ""), side);
        return (side === "left" || side === "center" ? ":" : "-") + "-".repeat(width - 2) +
          (side === "right" || side === "center" ? ":" : "-");
      });
      // Viewers hide the cells that the header lacks, but they are still someone's text.
      const extra = row === "hline" ? [] : row.slice(widths.length);
      return `${indent}| ${cells.concat(extra).join(" | ")} |\n`;
    }).join("");
  },

  /** Markdown has no table without a header, and hides the cells that the header lacks. */
  newRows(cells, hasHeader) {
    const names = hasHeader ? cells[0] : [];
    const header = Array.from({ length: columnCount(cells) }, (_, i) => names[i] ?? "");
    return [header, "hline", ...cells.slice(hasHeader ? 1 : 0)];
  },
  escape: (text) => cellLines(text).join("<br>").replaceAll("|", "\\|"),
  unescape: (cell) => cell.replaceAll("\\|", "|").replace(/<br ?\/?>/g, "\n"),
} satisfies TableSyntax;

function cellsOf(line: string): string[] {
  const cells = trimCell(line.replace(QUOTE_MARKS, "")).split(/(?<!\\)\|/);
  if (cells[0] === "") cells.shift();
  if (cells.at(-1) === "") cells.pop();
  return cells.map(trimCell);
}

function tableAt(
  lines: readonly Line[],
  at: number,
  continues: (line: number) => boolean,
): Table | null {
  const [header, delimiter] = [lines[at], lines[at + 1]];
  const marks = delimiter.text.includes("|") ? cellsOf(delimiter.text) : [];
  if (marks.length === 0 || !marks.every((mark) => /^:?-+:?$/.test(mark))) return null;
  if (cellsOf(header.text).length !== marks.length) return null;
  const indent = QUOTE_MARKS.exec(header.text)![0];
  const depth = (prefix: string) => prefix.split(">").length;
  const own = runOf(lines, at, ({ line, text }) => {
    const prefix = QUOTE_MARKS.exec(text)![0];
    return continues(line) && text.includes("|") && depth(prefix) === depth(indent) &&
      !OTHER_BLOCK.test(text.slice(prefix.length));
  });
  if (own.length < 2) return null;
  return {
    ...extentOf(own),
    indent,
    rows: own.map(({ text }, index) => index === 1 ? "hline" : cellsOf(text)),
    sides: marks.map((mark) =>
      mark.endsWith(":") ? (mark[0] === ":" ? "center" : "right") : mark[0] === ":" ? "left" : null
    ),
    name: null,
    formulaLines: [],
  };
}
