/** Text in colours, measured, cut and wrapped before it is painted. */
import { charactersOf, displayWidth, truncate } from "../../text/width.ts";
import type { Role, Screen } from "../screen.ts";

/** A piece of text in one colour. The text must be `plain`. */
export interface Cell {
  readonly text: string;
  readonly role: Role;
  /** A colour set for this keyword wins over the role's. */
  readonly keyword?: string | null;
}

/** One line, before it is painted. */
export type Row = readonly Cell[];

export function gap(width: number): Cell {
  return { text: " ".repeat(Math.max(0, width)), role: "title" };
}

export function muted(text: string): Cell {
  return { text, role: "muted" };
}

/** The largest measure of any entry, or 0. */
export function widest<T>(entries: readonly T[], measure: (entry: T) => number): number {
  return entries.reduce((most, entry) => Math.max(most, measure(entry)), 0);
}

export function widthOf(cells: Row): number {
  return cells.reduce((sum, cell) => sum + displayWidth(cell.text), 0);
}

/** Paints cells, and pads them to a width. */
export function paintCells(cells: Row, screen: Screen, width = 0): string {
  const painted = cells.map(({ role, text, keyword }) =>
    text.trim() === "" ? text : screen.paint(role, text, keyword)
  );
  return painted.join("") + " ".repeat(Math.max(0, width - widthOf(cells)));
}

/** Cuts cells to a width, and marks the cut with `…`. */
export function cutCells(cells: Row, width: number): Row {
  if (widthOf(cells) <= width) return cells;
  const kept: Cell[] = [];
  for (const cell of cells) {
    const own = displayWidth(cell.text);
    if (own >= width) return [...kept, { ...cell, text: truncate(`${cell.text}…`, width) }];
    kept.push(cell);
    width -= own;
  }
  return kept;
}

/** As many of the first cells as fit a width whole. */
export function wholeCells(cells: Row, width: number): Row {
  const end = cells.findIndex((cell) => (width -= displayWidth(cell.text)) < 0);
  return end < 0 ? cells : cells.slice(0, end);
}

/** Blanks, a word, or one character of the scripts that are written without blanks. */
const PIECE =
  / +|[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}][\p{M}、。，ー」）！？]*|[^ \p{sc=Han}\p{sc=Hira}\p{sc=Kana}]+/gu;

/** Breaks cells into at most `most` lines of a width, between words where it can. */
export function wrapCells(cells: Row, width: number, most = Infinity): Row[] {
  if (widthOf(cells) <= width) return [cells];
  const rows: Cell[][] = [[]];
  let used = 0;
  let blanks = "";
  for (const cell of cells) {
    for (const [word] of cell.text.matchAll(PIECE)) {
      if (word[0] === " ") blanks += word;
      else {
        for (const piece of displayWidth(word) > width ? charactersOf(word) : [word]) {
          if (used + blanks.length + displayWidth(piece) > width) {
            if (rows.length === most) {
              return rows.map((row, i) =>
                i < most - 1 ? row : cutCells([...row, { ...cell, text: "…" }], width)
              );
            }
            if (used > 0) rows.push([]);
            [used, blanks] = [0, ""];
          }
          append(rows.at(-1)!, { ...cell, text: blanks + piece });
          [used, blanks] = [used + blanks.length + displayWidth(piece), ""];
        }
      }
    }
  }
  return rows;
}

function append(row: Cell[], cell: Cell): void {
  const last = row.at(-1);
  if (last?.role !== cell.role || last.keyword !== cell.keyword) row.push(cell);
  else row[row.length - 1] = { ...cell, text: last.text + cell.text };
}

/** Wraps cells beside a lead, and starts their further lines with `hang`. */
export function hangCells(
  lead: Row,
  cells: Row,
  width: number,
  hang: Row = [gap(widthOf(lead))],
): Row[] {
  return wrapCells(cells, Math.max(2, width - widthOf(lead)))
    .map((row, i) => [...i === 0 ? lead : hang, ...row]);
}

/** Wraps a row, and indents its further lines. A gap and a ref at its end stay whole, for copying. */
export function wrapWithRef(row: Row, width: number): Row[] {
  if (widthOf(row) <= width) return [row];
  const hasRef = row.at(-1)?.role === "ref";
  const rows = wrapCells(hasRef ? row.slice(0, -2) : row, Math.max(2, width - 2))
    .map((line, i) => i > 0 ? [gap(2), ...line] : line);
  if (!hasRef) return rows;
  const ref = row.slice(-2);
  const last = [...rows.at(-1)!, ...ref];
  return widthOf(last) <= width ? rows.with(-1, last) : [...rows, ref];
}
