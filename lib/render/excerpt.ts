import type { Place } from "../errors/errors.ts";
import { plain } from "../text/plain.ts";
import { displayWidth } from "../text/width.ts";

/** The most characters of an excerpt on either side of its mark. */
const CONTEXT = 60;

/** The line that a problem is on, with carets under its place. */
export function excerptLines(
  { excerpt, column, length = 1 }: Place,
  paint: (text: string) => string,
): string[] {
  if (!excerpt) return [];
  const at = Math.max(0, (column ?? 1) - 1);
  const end = at + Math.min(length, CONTEXT);
  const before = (at > CONTEXT ? "…" : "") + plain(excerpt.slice(Math.max(0, at - CONTEXT), at));
  const marked = plain(excerpt.slice(at, end));
  const after = plain(excerpt.slice(end, end + CONTEXT)) +
    (excerpt.length > end + CONTEXT ? "…" : "");
  if (column === undefined) return [before + marked + after];
  const carets = paint("^".repeat(Math.max(1, displayWidth(marked))));
  return [before + marked + after, " ".repeat(displayWidth(before)) + carets];
}
