import type { Screen } from "../render/screen.ts";
import { type Cell, widthOf } from "../render/text/rows.ts";
import { displayWidth, truncate } from "../text/width.ts";

/** One line of the screen, before it is painted. */
export type Row = readonly Cell[];

export const muted = (text: string): Cell => ({ text, role: "muted" });
export const gap = (width: number): Cell => ({
  text: " ".repeat(Math.max(0, width)),
  role: "title",
});

/** Two rows pushed to the two edges. */
export function spread(left: Row, right: Row, width: number): Row {
  return [...left, gap(width - widthOf(left) - widthOf(right)), ...right];
}

/** Paints a row, cut so that it never wraps. */
export function fitted(row: Row, width: number, screen: Screen): string {
  let line = "";
  for (const { text, role, keyword } of row) {
    line += screen.paint(role, truncate(text, width), keyword);
    if ((width -= displayWidth(text)) <= 0) break;
  }
  return line;
}
