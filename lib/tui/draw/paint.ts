import type { Screen } from "../../render/screen.ts";
import { type Cell, gap, paintCells, type Row, widthOf } from "../../render/text/cells.ts";

interface Inverse extends Cell {
  readonly isInverse: true;
}

/** Text in reverse video, which shows a cursor even without colours. */
export function inverse(text: string): Inverse {
  return { text, role: "title", isInverse: true };
}

/** A row as one bar in reverse video. */
export function bar(row: Row, width: number): Row {
  return [inverse([...row, gap(width - widthOf(row))].map(({ text }) => text).join(""))];
}

/** Two rows pushed to the two edges. */
export function spread(left: Row, right: Row, width: number): Row {
  return [...left, gap(width - widthOf(left) - widthOf(right)), ...right];
}

export function paint(row: Row, screen: Screen): string {
  return row.map((cell) =>
    "isInverse" in cell ? `\x1b[7m${cell.text}\x1b[0m` : paintCells([cell], screen)
  ).join("");
}
