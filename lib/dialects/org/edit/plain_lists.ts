/** The items of the plain lists in an entry's body. */
import { skipBlanks } from "../../../text/lines.ts";
import type { Span } from "../../../text/splice.ts";
import { bodyLines, drawersOf, type OrgSection } from "./entry.ts";

export type Mark = " " | "-" | "X";

export interface ListItem {
  /** Its first line, with the newline. */
  readonly line: Span;
  /** Items of one list, at any depth, share this number. */
  readonly list: number;
  readonly parent: ListItem | null;
  /** Null without a checkbox. A lower-case `x` counts as `X`. */
  readonly mark: Mark | null;
  /** The offset of the character between the brackets. */
  readonly markAt: number;
}

/** vim-orgmode also counts with letters. Without a checkbox, `A. Smith` is more likely prose. */
const ITEM =
  /(?:[-+*]|\d{1,9}[.)]|[a-zA-Z][.)](?= \[))(?=[ \t\n])[ \t]*(?:\[@(?:start:)?\w{1,9}\][ \t]*)?(?:\[([ xX-])\](?=\s))?/y;

export function listItemsOf(entry: OrgSection): ListItem[] {
  const { text } = entry;
  const items: ListItem[] = [];
  const drawerEnds = new Map(drawersOf(entry).map(({ start, end }) => [start, end]));
  let open: { item: ListItem; indent: number }[] = [];
  let list = 0;
  let blanks = 0;
  // A drawer inside an item belongs to it, however its lines are indented.
  let skipUntil = 0;
  for (const line of bodyLines(entry)) {
    if (line.start < skipUntil) continue;
    const at = skipBlanks(text, line.start);
    blanks = at === line.end - 1 ? blanks + 1 : 0;
    if (blanks === 2) open = [];
    if (blanks > 0) continue;

    const indent = columnOf(text.slice(line.start, at));
    ITEM.lastIndex = at;
    const parts = text[at] === "*" && indent === 0 ? null : ITEM.exec(text);
    if (parts && open.length === 0) list++;
    while (open.length > 0 && open.at(-1)!.indent >= indent) open.pop();
    if (!parts) {
      if (open.length > 0) skipUntil = drawerEnds.get(line.start) ?? 0;
      continue;
    }
    const mark = (parts[1]?.toUpperCase() ?? null) as Mark | null;
    const item = {
      line,
      list,
      parent: open.at(-1)?.item ?? null,
      mark,
      markAt: ITEM.lastIndex - 2,
    };
    items.push(item);
    open.push({ item, indent });
  }
  return items;
}

function columnOf(indent: string): number {
  let column = 0;
  for (const blank of indent) column += blank === "\t" ? 8 - column % 8 : 1;
  return column;
}
