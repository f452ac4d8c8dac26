import type { Place } from "../errors/errors.ts";
import { plain } from "../text/plain.ts";
import { charactersOf, displayWidth, truncate } from "../text/width.ts";

/** The most characters of an excerpt on either side of its mark. */
const CONTEXT = 60;

/** The line that a problem is on, with carets under its place. Both fit `width`. */
export function excerptLines(
  { excerpt, column, length = 1 }: Place,
  paint: (text: string) => string,
  width = Infinity,
): string[] {
  if (!excerpt) return [];
  const at = Math.max(0, (column ?? 1) - 1);
  const end = at + Math.min(length, CONTEXT);
  const marked = truncate(plain(excerpt.slice(at, end)), width);
  const before = lastCells(
    (at > CONTEXT ? "…" : "") + plain(excerpt.slice(Math.max(0, at - CONTEXT), at)),
    width - displayWidth(marked) - Number(end < excerpt.length),
  );
  const after = plain(excerpt.slice(end, end + CONTEXT)) +
    (excerpt.length > end + CONTEXT ? "…" : "");
  const line = before + marked + truncate(after, width - displayWidth(before + marked));
  if (column === undefined) return [line];
  const carets = paint("^".repeat(Math.max(1, displayWidth(marked))));
  return [line, " ".repeat(displayWidth(before)) + carets];
}

/** Cuts a text's start to a width, and marks the cut with `…`. */
function lastCells(text: string, width: number): string {
  const reversed = (text: string): string => charactersOf(text).reverse().join("");
  return displayWidth(text) <= width ? text : reversed(truncate(reversed(text), width));
}
