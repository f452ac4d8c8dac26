/** Reads what a program printed as a table. */
import { parseCsv } from "../../deps/csv.ts";
import { splitLines } from "../code_text.ts";
import { readScalar, type Value } from "../value.ts";

/** Splits on tabs, else on commas, else with several lines on spaces. One cell is text. */
export function printedTable(text: string): Value {
  const lines = splitLines(text.replaceAll("\r\n", "\n").trimEnd());
  const filled = lines.filter((line) => line !== "");
  if (filled.length === 0) return "";
  const everyHas = (separator: string) => filled.every((line) => line.includes(separator));
  if (everyHas("\t")) return cellsValue(lines.map((line) => line.split("\t")));
  // As in Org, the first of several lines may be a title without a comma.
  const rows = filled.length > 1 ? filled.slice(1) : filled;
  if (rows.every((line) => line.includes(","))) return cellsValue(csvRows(lines.join("\n")));
  return cellsValue(lines.map((line) => lines.length > 1 ? line.trim().split(/[ \t]+/) : [line]));
}

export function csvRows(text: string): string[][] {
  try {
    return parseCsv(text, { separator: "," });
  } catch {
    // Its quotes are not those of CSV, so they are text.
    return splitLines(text).map((line) => line.split(","));
  }
}

export function cellsValue(rows: readonly string[][]): Value {
  const table = rows.map((row) => row.map((cell) => readScalar(cell.trim())));
  return table.length === 1 && table[0].length === 1 ? table[0][0] : table;
}
