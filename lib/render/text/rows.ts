/** Items as aligned lines: what leads, keyword, title, a note, and the ref. */
import { isClosed } from "../../model/item_facts.ts";
import type { Item } from "../../model/item.ts";
import { plain } from "../../text/plain.ts";
import { displayWidth, truncate } from "../../text/width.ts";
import { type Role, type Screen, shortRef } from "../screen.ts";

/** A piece of text in one colour. The text must be `plain`. */
export interface Cell {
  readonly text: string;
  readonly role: Role;
  /** A colour set for this keyword wins over the role's. */
  readonly keyword?: string | null;
}

export interface ItemLine {
  readonly item: Item;
  /** The column before the keyword, such as a time. */
  readonly lead?: Cell | readonly Cell[];
  /** The column between that and the keyword. */
  readonly category?: string;
  /** The column after the title, such as `3 days late`. */
  readonly note?: Cell;
  /** Shown in place of the item's title. */
  readonly title?: string | null;
  /** How many steps to indent the title. */
  readonly depth?: number;
  /** Leaves the keyword out, where it says nothing. */
  readonly bare?: boolean;
}

const GAP = "  ";
/** Titles are cut no shorter than this while anything else can give way. */
const NARROWEST_TITLE = 20;
/** Without a terminal nothing is cut, but one long title does not spread every line. */
const WIDEST_PADDING = 56;

export function keywordCell(item: Item): Cell {
  const role = item.status === "none" ? "muted" : item.status;
  return { text: plain(item.keyword ?? ""), role, keyword: item.keyword };
}

/** Priority, title, progress and tags in `width` cells. Tags go before the title is cut. */
export function titleCells(line: ItemLine, width = Infinity): Cell[] {
  const { item } = line;
  const closed = isClosed(item);
  const depth = Math.min(line.depth ?? 0, Math.floor(Math.min(width, 160) / 4));
  const before = GAP.repeat(depth) + (item.priority === null ? "" : `[${plain(item.priority)}] `);
  const title = plain(line.title ?? item.title);
  const cells: Cell[] = [
    { text: before, role: closed ? "muted" : "priority" },
    { text: truncate(title, width - displayWidth(before)), role: closed ? "muted" : "title" },
  ];
  const extras = item.tags.map((tag): Cell => ({ text: ` #${plain(tag)}`, role: "tag" }));
  if (item.progress) {
    extras.unshift({ text: ` (${item.progress.done}/${item.progress.total})`, role: "muted" });
  }
  let used = displayWidth(before + title);
  for (const extra of extras) {
    if ((used += displayWidth(extra.text)) > width) break;
    cells.push(extra);
  }
  return cells;
}

/** Paints cells, and pads them to a width. */
export function paintCells(cells: readonly Cell[], screen: Screen, width = 0): string {
  const painted = cells.map((cell) => screen.paint(cell.role, cell.text, cell.keyword)).join("");
  return painted + " ".repeat(Math.max(0, width - widthOf(cells)));
}

/**
 * One string for each line, with columns that line up across all of them and fit the screen.
 * A ref is never cut: where it has no room, the string continues on a second line.
 */
export function layoutRows(lines: readonly ItemLine[], screen: Screen, indent = GAP): string[] {
  const leadWidth = widest(lines, (line) => widthOf([line.lead ?? []].flat()));
  const categoryWidth = widest(lines, (line) => displayWidth(line.category ?? ""));
  const keywordWidth = widest(lines, (line) => line.bare ? 0 : widthOf([keywordCell(line.item)]));
  const noteWidth = widest(lines, (line) => displayWidth(line.note?.text ?? ""));
  const natural = widest(lines, (line) => widthOf(titleCells(line)));
  const left = indent.length + withGap(leadWidth) + withGap(categoryWidth) + withGap(keywordWidth);
  const room = (screen.width ?? Infinity) - left;
  const refWidths = lines.map((line) => displayWidth(shortRef(line.item)));

  const least = Math.min(natural, NARROWEST_TITLE);
  const noteFits = room - withGap(noteWidth) >= least;
  const shared = room - (noteFits ? withGap(noteWidth) : 0);
  const fitting = refWidths.filter((width) => shared - withGap(width) >= least);
  // A few long paths take a second line each. When most need one, all do, and titles get the room.
  const refWidth = noteFits && fitting.length * 2 > lines.length ? widest(fitting, Number) : 0;
  const titleRoom = Math.max(8, shared - withGap(refWidth));
  const titleWidth = Math.min(natural, screen.width === null ? WIDEST_PADDING : titleRoom);

  return lines.map((line, i) => {
    const column = (cells: ItemLine["lead"], width: number) =>
      width === 0 ? "" : paintCells([cells ?? []].flat(), screen, width) + GAP;
    const ref = screen.paint("ref", shortRef(line.item));
    const first = indent + column(line.lead, leadWidth) +
      column({ text: line.category ?? "", role: "muted" }, categoryWidth) +
      column(line.bare ? [] : keywordCell(line.item), keywordWidth) +
      paintCells(titleCells(line, titleRoom), screen, titleWidth) + GAP +
      (noteFits ? column(line.note, noteWidth) : "");
    if (refWidths[i] <= refWidth) return first + ref;

    const hang = (width: number) =>
      `\n${" ".repeat(Math.max(0, Math.min(room + left - width, left)))}`;
    const note = !noteFits && line.note?.text ? line.note : null;
    if (note === null) return first.trimEnd() + hang(refWidths[i]) + ref;
    const both = withGap(displayWidth(note.text)) + refWidths[i];
    return first.trimEnd() + hang(displayWidth(note.text)) + paintCells([note], screen) +
      (both <= room ? GAP : hang(refWidths[i])) + ref;
  });
}

/** The largest measure of any entry, or 0. */
export function widest<T>(entries: readonly T[], measure: (entry: T) => number): number {
  return entries.reduce((most, entry) => Math.max(most, measure(entry)), 0);
}

export function widthOf(cells: readonly Cell[]): number {
  return cells.reduce((sum, cell) => sum + displayWidth(cell.text), 0);
}

function withGap(width: number): number {
  return width === 0 ? 0 : width + GAP.length;
}
