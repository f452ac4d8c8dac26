/** Lines of a title, a note and a ref, in which the title has the first claim to the room. */
import { displayWidth } from "../../text/width.ts";
import type { Screen } from "../screen.ts";
import {
  type Cell,
  cutCells,
  gap,
  paintCells,
  type Row,
  wholeCells,
  widest,
  widthOf,
  wrapCells,
} from "./cells.ts";

export interface ColumnLine {
  readonly lead: Row;
  /** What stands under `lead` on further lines; by default, blanks. */
  readonly hang?: Row;
  readonly title: Row;
  /** These follow the title as far as they have room. */
  readonly extras?: Row;
  readonly note?: Cell;
  /** It is never cut, since it would not work. */
  readonly ref: Cell;
}

export const GAP = "  ";
/** Without a terminal nothing is cut, but one long title does not spread every line. */
const WIDEST_PADDING = 56;
/** A title that needs more lines is cut. */
const MOST_TITLE_LINES = 3;
/** With less room than this beside its lead, a title starts on the next line. */
const NARROWEST_TITLE = 12;

const spaced = (cell: Cell | undefined): number =>
  cell?.text ? displayWidth(cell.text) + GAP.length : 0;
const titleEnd = ({ lead, title }: ColumnLine): number => widthOf(lead) + widthOf(title);
const extrasEnd = (line: ColumnLine): number => titleEnd(line) + widthOf(line.extras ?? []);

/**
 * One string for each line. Where the screen has no room for plain columns, refs go to its right
 * edge, and what does not fit beside a title continues on the next line.
 */
export function layoutColumns(
  lines: readonly ColumnLine[],
  screen: Screen,
  widestPadding = WIDEST_PADDING,
): string[] {
  const natural = widest(lines, extrasEnd);
  const noteWidth = widest(lines, ({ note }) => spaced(note));
  const { width } = screen;
  if (width !== null && natural + noteWidth + widest(lines, ({ ref }) => spaced(ref)) > width) {
    // A few long lines do not spread the others over a wide screen.
    const usual = usually(lines, extrasEnd) + noteWidth;
    const ends = {
      note: Math.min(usual, endOfNotes(lines, width)),
      ref: Math.min(usual + usually(lines, ({ ref }) => spaced(ref)), width),
    };
    return lines.map((line) =>
      flow(line, ends, width).map((row) => paintCells(row, screen).trimEnd()).join("\n")
    );
  }
  const left = lines.reduce((least, { lead }) => Math.min(least, widthOf(lead)), Infinity);
  const padded = width === null ? Math.min(natural, left + widestPadding) : natural;
  return lines.map(({ lead, title, extras = [], note, ref }) =>
    paintCells([...lead, ...title, ...extras], screen, padded) +
    paintCells(note?.text ? [gap(GAP.length), note] : [], screen, noteWidth) +
    paintCells([gap(GAP.length), ref], screen)
  );
}

/** The measure that nineteen lines in twenty stay within. */
function usually(lines: readonly ColumnLine[], measure: (line: ColumnLine) => number): number {
  return lines.map(measure).sort((a, b) => a - b)[Math.floor(lines.length * 0.95)];
}

/**
 * Where notes end so that the most of them share a line with their title and ref. If few can, that
 * is the right edge.
 */
function endOfNotes(lines: readonly ColumnLine[], width: number): number {
  const spans = lines.filter(({ note }) => note?.text).map((line) => ({
    first: titleEnd(line) + spaced(line.note),
    last: width - spaced(line.ref),
  }));
  let best = { end: width, fitting: spans.length / 2 };
  for (const end of new Set(spans.map(({ last }) => last).sort((a, b) => b - a))) {
    const fitting = spans.filter(({ first, last }) => first <= end && end <= last).length;
    if (fitting > best.fitting) best = { end, fitting };
  }
  return best.end;
}

/** A line in as many rows as it needs. */
function flow(line: ColumnLine, ends: { note: number; ref: number }, width: number): Row[] {
  const { title, extras = [], note, ref } = line;
  const isCramped = width - widthOf(line.lead) < NARROWEST_TITLE;
  const hang = isCramped ? [gap(2 * GAP.length)] : line.hang ?? [gap(widthOf(line.lead))];
  const rows = wrapCells(title, Math.max(2, width - widthOf(hang)), MOST_TITLE_LINES)
    .map((row, i): Row => [...i === 0 && !isCramped ? line.lead : hang, ...row]);
  if (isCramped) rows.unshift(cutCells(line.lead, width));

  const used = () => widthOf(rows.at(-1)!);
  const add = (cells: Row) => rows.push([...rows.pop()!, ...cells]);
  /** Ends a cell at a column, or as near to it as there is room; else on the next row. */
  const place = (cell: Cell, end: number): void => {
    const own = displayWidth(cell.text);
    if (used() + spaced(cell) > width) rows.push(wholeCells(hang, width - spaced(cell)));
    add([gap(Math.min(width, Math.max(end, used() + spaced(cell))) - own - used()), cell]);
  };

  // Tags never push a note or a ref to another row.
  const [next, end] = note?.text ? [note, ends.note + width - ends.ref] : [ref, width];
  add(wholeCells(extras, (used() + spaced(next) <= width ? end - spaced(next) : width) - used()));
  if (note?.text) place(note, ends.note);
  place(ref, ends.ref);
  return rows;
}
