/** Items as aligned lines: what leads, keyword, title, a note, and the ref. */
import { isClosed } from "../../model/item_facts.ts";
import type { Item } from "../../model/item.ts";
import { plain } from "../../text/plain.ts";
import { titleParts } from "../page.ts";
import { type Screen, shortRef } from "../screen.ts";
import { type Cell, gap, widest, widthOf } from "./cells.ts";
import { GAP, layoutColumns } from "./columns.ts";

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

/** The column of categories gives way before titles get less room than this. */
const NARROWEST_TITLE = 30;

export function keywordCell(item: Item): Cell {
  const role = item.status === "none" ? "muted" : item.status;
  return { text: plain(item.keyword ?? ""), role, keyword: item.keyword };
}

/** A title as a terminal shows it: each link as its text. */
export function shownTitle(title: string): string {
  return plain(titleParts(title).map(({ text }) => text).join(""));
}

/** The priority and the title. Without a terminal, the title is as it was written. */
export function titleCells({ item, title }: ItemLine, { width }: Pick<Screen, "width">): Cell[] {
  const closed = isClosed(item);
  const priority = item.priority === null ? "" : `[${plain(item.priority)}] `;
  const text = (width === null ? plain : shownTitle)(title ?? item.title);
  return [
    { text: priority, role: closed ? "muted" : "priority" },
    { text, role: closed ? "muted" : "title" },
  ];
}

/** Progress and tags, which follow a title where they have room. */
export function extraCells({ progress, tags }: Item): Cell[] {
  const cells = tags.map((tag): Cell => ({ text: ` #${plain(tag)}`, role: "tag" }));
  if (progress) cells.unshift({ text: ` (${progress.done}/${progress.total})`, role: "muted" });
  return cells;
}

export function refCell(item: Item): Cell {
  return { text: shortRef(item), role: "ref" };
}

/** One string for each line, with columns that line up across all of them and fit the screen. */
export function layoutRows(lines: readonly ItemLine[], screen: Screen, indent = GAP): string[] {
  const width = screen.width ?? Infinity;
  const column = (cellsOf: (line: ItemLine) => readonly Cell[]) => {
    const cells = lines.map(cellsOf);
    const most = widest(cells, widthOf);
    const whole = most && most + GAP.length;
    return { width: whole, at: (i: number) => [...cells[i], gap(whole - widthOf(cells[i]))] };
  };
  const lead = column((line) => [line.lead ?? []].flat());
  const category = column((line) => [{ text: line.category ?? "", role: "muted" }]);
  const keyword = column((line) => line.bare ? [] : [keywordCell(line.item)]);
  const room = width - indent.length - lead.width - category.width - keyword.width;
  const columns = room < NARROWEST_TITLE ? [lead, keyword] : [lead, category, keyword];
  const deepest = Math.floor(Math.min(Math.max(0, room), 160) / 4);
  return layoutColumns(
    lines.map((line, i) => ({
      lead: [
        gap(indent.length),
        ...columns.flatMap(({ at }) => at(i)),
        gap(GAP.length * Math.min(line.depth ?? 0, deepest)),
      ],
      title: titleCells(line, screen),
      extras: extraCells(line.item),
      note: line.note,
      // An event's ref is often a long path, and serves only to refuse a piped edit.
      ref: screen.width !== null && "calendar" in line.item && line.item.calendar !== null
        ? gap(0)
        : refCell(line.item),
    })),
    screen,
  );
}
