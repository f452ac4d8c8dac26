/** The data that goes into blocks and comes out of them. */
import { parseCsv } from "../deps/csv.ts";
import type { BlockValue } from "../model/config/blocks.ts";
import type { Row } from "../model/table.ts";
import { splitLines } from "./code_text.ts";

/** A number keeps its spelling, so that `007` and `1.50` reach a note as they were printed. */
export interface Numeral {
  readonly number: string;
}

/** Null is a horizontal rule in a table. */
export type Value = string | Numeral | null | Value[];

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/;

export function isNumeral(value: Value): value is Numeral {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function readScalar(text: string): string | Numeral {
  return NUMBER.test(text) && Number.isFinite(Number(text)) ? { number: text } : text;
}

/** Quotes keep a cell from being a number. */
export function readCell(text: string): string | Numeral {
  return /^"[^"]*"$/.test(text) ? text.slice(1, -1) : readScalar(text);
}

export function tableValue(rows: readonly Row[], unescape = (cell: string) => cell): Value[] {
  return rows.map((row) => row === "hline" ? null : row.map((cell) => readCell(unescape(cell))));
}

export function isTable(value: Value): value is (Value[] | null)[] {
  return Array.isArray(value) && value.some(Array.isArray) &&
    value.every((row) => row === null || Array.isArray(row));
}

/** A number as every language reads it: no plus sign, leading zero or bare point. */
export function numberLiteral({ number }: Numeral): string {
  return number.replace(/^\+/, "").replace(/^(-?)0+(?=\d)/, "$1").replace(/^(-?)\./, "$10.")
    .replace(/\.(?!\d)/, "");
}

/** JSON, but for the word that stands for a rule. */
export function literalOf(value: Value, rule: string): string {
  if (Array.isArray(value)) return `[${value.map((part) => literalOf(part, rule)).join(", ")}]`;
  return value === null ? rule : isNumeral(value) ? numberLiteral(value) : JSON.stringify(value);
}

export function cellText(value: Value): string {
  if (Array.isArray(value)) return `(${value.map(cellText).join(" ")})`;
  return isNumeral(value) ? value.number : value ?? "";
}

/** A line for each row or element. Rules are left out, unless they have a text. */
export function textOf(value: Value, separator = "\t", rule?: string): string {
  if (!Array.isArray(value)) return cellText(value);
  return value.flatMap((row) =>
    row === null
      ? rule ?? []
      : Array.isArray(row)
      ? row.map(cellText).join(separator)
      : cellText(row)
  ).join("\n");
}

export function plainValue(value: Value): BlockValue {
  if (Array.isArray(value)) return value.map(plainValue);
  return isNumeral(value) ? Number(value.number) : value;
}

/**
 * Reads what a program printed. Splits on tabs, else on commas, else with several lines on spaces.
 * One cell is text.
 */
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
