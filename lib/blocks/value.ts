/** The data that goes into blocks and comes out of them. */
import { parseCsv } from "../deps/csv.ts";
import type { BlockValue } from "../model/config/config.ts";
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

export function tableValue(rows: readonly Row[], unescape: (cell: string) => string): Value[] {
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

/** A block takes one word of each class. */
export const RESULT_WORDS = {
  collection: ["value", "output"],
  type: ["table", "vector", "list", "scalar", "verbatim", "file"],
  format: ["raw", "code", "drawer", "html", "latex", "link", "graphics", "org", "pp"],
  handling: ["replace", "silent", "none", "discard", "append", "prepend"],
} as const;

export type ResultOptions = {
  readonly [Class in keyof typeof RESULT_WORDS]?: typeof RESULT_WORDS[Class][number];
};

export type Shape =
  | { readonly kind: "text" | "list"; readonly lines: string[] }
  | { readonly kind: "table"; readonly rows: Row[] }
  | { readonly kind: "link"; readonly path: string; readonly description: string | null };

export interface Result extends Pick<ResultOptions, "format" | "handling"> {
  readonly shape: Shape;
  /** The block to put it in, such as `src json`. */
  readonly wrap: string | null;
  /** The language of the block that gave it, and its arguments under `:results code`. */
  readonly language: string;
  readonly hash: string | null;
}

/** Whatever a program prints, a note gets line breaks, tabs and text only. */
function printable(text: string): string {
  return text.replace(/\r\n?/g, "\n")
    // deno-lint-ignore no-control-regex
    .replace(/\x1b\[[\d;?]{0,40}[A-Za-z]|[\x00-\x08\x0b-\x1f\x7f]/g, "");
}

export function shapeOf(value: Value, type: ResultOptions["type"]): Shape {
  const text = (cell: Value) => printable(cellText(cell));
  if (type === "list") {
    const items = Array.isArray(value)
      ? value.map((item) => Array.isArray(item) ? item.map(text).join(" ") : text(item))
      : splitLines(text(value));
    return { kind: "list", lines: items.filter((item) => item.trim() !== "") };
  }
  const isEmpty = Array.isArray(value) ? value.length === 0 : !value;
  if (isEmpty) return { kind: "text", lines: [] };
  if (isTable(value)) return { kind: "table", rows: value.map((row) => row?.map(text) ?? "hline") };
  if (Array.isArray(value)) return { kind: "table", rows: [value.map(text)] };
  if (type === "table" || type === "vector") return { kind: "table", rows: [[text(value)]] };
  return { kind: "text", lines: splitLines(text(value)) };
}

export function listLines(items: readonly string[]): string[] {
  return items.flatMap((item) =>
    item.trim().split("\n").filter((line) => line.trim() !== "").map((line, at) =>
      (at === 0 ? "- " : "  ") + line
    )
  );
}

/** The new content of a result that may keep the old. Both end in a newline, or are empty. */
export function combine(old: string, fresh: string, { handling }: Result, gap = ""): string {
  if (handling !== "append" && handling !== "prepend") return fresh;
  return (handling === "append" ? [old, fresh] : [fresh, old]).filter(Boolean).join(gap);
}

export function isInserted({ handling }: Pick<ResultOptions, "handling">): boolean {
  return handling !== "silent" && handling !== "none" && handling !== "discard";
}
