/** A block's result, ready to be written in either syntax. */
import type { Row } from "../model/table.ts";
import { splitLines } from "./code_text.ts";
import { cellText, isTable, type Value } from "./value.ts";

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
