/** Lays tables out in columns. */
import { RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { displayWidth } from "../text/width.ts";
import { columnCount, dataRows, type Row, type Side, type Table } from "./read.ts";

/** What Org takes for a number: also `12:30`, `45%`, `2026-03-10`, `<5` and `0xff`. */
const NUMBER =
  /^(?:[<>]?[-+^.]*\d[-+^.\deEdDx()%:]*|[<>]?[-+]?(?:0[xX][\da-fA-F.]+|\d+#[\da-zA-Z.]+)|nan|[-+u]?inf)$/;
const COOKIE = /^<([lrc])\d*>$/;
const SIDES: Readonly<Record<string, Side>> = { l: "left", c: "center", r: "right" };
const LINK = /\[\[([^\][]+)\](?:\[([^\][]+)\])?\]/g;

/** A cell as Org shows it: a link is its description. */
export function shownText(cell: string): string {
  return cell.includes("[[") ? cell.replace(LINK, (_, target, label) => label ?? target) : cell;
}

/** Any text as one cell of a table. */
export function escapeCell(text: string, syntax: Table["syntax"]): string {
  const lines = text.trim().split(/\r\n?|\n/).map((line) => line.trim());
  return syntax === "org"
    ? lines.join(" ").replaceAll("|", "\\vert{}")
    : lines.join("<br>").replaceAll("|", "\\|");
}

/** The text that a cell stands for. */
export function unescapeCell(cell: string, syntax: Table["syntax"]): string {
  return syntax === "org"
    ? cell.replace(/\\vert(?:\{\}|(?![a-zA-Z]))/g, "|")
    : cell.replaceAll("\\|", "|").replace(/<br ?\/?>/g, "\n");
}

/** An aligned Org table. Cells are taken as written: see `escapeCell`. */
export function renderOrgTable(rows: readonly Row[], indent = ""): string {
  const data = dataRows(rows);
  const widthOf = (cell: string) => displayWidth(shownText(cell));
  const widths = measure(rows, columnCount(rows), 1, widthOf);
  const sides = widths.map((_, column) => orgSide(data.map((row) => row[column] ?? "")));
  const rule = `${indent}|${widths.map((width) => "-".repeat(width + 2)).join("+")}|\n`;
  return rows.map((row) => {
    if (row === "hline") return rule;
    const cells = widths.map((width, i) =>
      pad(row[i] ?? "", width - widthOf(row[i] ?? ""), sides[i])
    );
    return `${indent}| ${cells.join(" | ")} |\n`;
  }).join("");
}

/** An aligned Markdown table, whose second row is its one rule. */
export function renderMarkdownTable(
  rows: readonly Row[],
  indent = "",
  sides: Table["sides"] = [],
): string {
  const widths = measure(rows, rows[0].length, 3, displayWidth);
  return rows.map((row) => {
    const cells = widths.map((width, i) => {
      const side = sides[i] ?? null;
      if (row !== "hline") return pad(row[i] ?? "", width - displayWidth(row[i] ?? ""), side);
      return (side === "left" || side === "center" ? ":" : "-") + "-".repeat(width - 2) +
        (side === "right" || side === "center" ? ":" : "-");
    });
    // Viewers hide the cells that the header lacks, but they are still someone's text.
    const extra = row === "hline" ? [] : row.slice(widths.length);
    return `${indent}| ${cells.concat(extra).join(" | ")} |\n`;
  }).join("");
}

/** A table's text once aligned, with other rows if they are given. */
export function renderTable(
  table: Pick<Table, "syntax" | "indent" | "sides" | "rows">,
  rows: readonly Row[] = table.rows,
): string {
  return table.syntax === "org"
    ? renderOrgTable(rows, table.indent)
    : renderMarkdownTable(rows, table.indent, table.sides);
}

function measure(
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

function orgSide(cells: readonly string[]): Side {
  const cookie = cells.find((cell) => COOKIE.test(cell));
  if (cookie) return SIDES[cookie[1]];
  const filled = cells.filter((cell) => cell !== "");
  return filled.filter((cell) => NUMBER.test(cell)).length * 2 >= filled.length ? "right" : "left";
}

function pad(cell: string, spare: number, side: Side | null): string {
  const before = side === "right" ? spare : side === "center" ? Math.floor(spare / 2) : 0;
  return " ".repeat(before) + cell + " ".repeat(spare - before);
}
