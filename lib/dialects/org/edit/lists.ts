/** The items of the plain lists in a section. */
import { countWhile, endOfContent, skipBlanks } from "../../../text/lines.ts";
import type { Span } from "../../../text/splice.ts";
import { bodyLines, drawersOf, type Section } from "./entry.ts";

export type Mark = " " | "-" | "X";

/** Its span is whole lines, with the items beneath it but without blank lines at its end. */
export interface ListItem extends Span {
  /** Its first line, with the newline. */
  readonly line: Span;
  /** Items of one list, at any depth, share this number. */
  readonly list: number;
  readonly parent: ListItem | null;
  /** `-` or `12.` */
  readonly bullet: Span;
  /** The number that `[@20]` gives it. */
  readonly counter: number | null;
  /** Null without a checkbox. A lower-case `x` counts as `X`. */
  readonly mark: Mark | null;
  /** The offset of the character between the brackets. */
  readonly markAt: number;
}

/** vim-orgmode also counts with letters. Without a checkbox, `A. Smith` is more likely prose. */
const ITEM =
  /([-+*]|\d{1,9}[.)]|[a-zA-Z][.)](?= \[))(?=[ \t\n])[ \t]*(?:\[@(?:start:)?(\w{1,9})\][ \t]*)?(?:\[([ xX-])\](?=\s))?/y;

export function listItemsOf(section: Section): ListItem[] {
  const { text } = section;
  const items: ListItem[] = [];
  const drawerEnds = new Map(drawersOf(section).map(({ start, end }) => [start, end]));
  const open: { item: ListItem & { end: number }; indent: number }[] = [];
  const closeFrom = (indent: number, end: number) => {
    while (open.length > 0 && open.at(-1)!.indent >= indent) {
      const { item } = open.pop()!;
      item.end = endOfContent(text, { start: item.start, end });
    }
  };
  let list = 0;
  let blanks = 0;
  // A drawer inside an item belongs to it, however its lines are indented.
  let skipUntil = 0;
  for (const line of bodyLines(section)) {
    if (line.start < skipUntil) continue;
    const at = skipBlanks(text, line.start);
    blanks = at === line.end - 1 ? blanks + 1 : 0;
    if (blanks === 2) closeFrom(0, line.start);
    if (blanks > 0) continue;

    const indent = columnOf(text.slice(line.start, at));
    ITEM.lastIndex = at;
    const parts = text[at] === "*" && indent === 0 ? null : ITEM.exec(text);
    if (parts && open.length === 0) list++;
    closeFrom(indent, line.start);
    if (!parts) {
      if (open.length > 0) skipUntil = drawerEnds.get(line.start) ?? 0;
      continue;
    }
    const item = {
      ...line,
      line,
      list,
      parent: open.at(-1)?.item ?? null,
      bullet: { start: at, end: at + parts[1].length },
      counter: /^\d+$/.test(parts[2] ?? "") ? Number(parts[2]) : null,
      mark: (parts[3]?.toUpperCase() ?? null) as Mark | null,
      markAt: ITEM.lastIndex - 2,
    };
    items.push(item);
    open.push({ item, indent });
  }
  closeFrom(0, section.body.end);
  return items;
}

/** The width of some blanks. */
export function columnOf(indent: string): number {
  let column = 0;
  for (const blank of indent) column += blank === "\t" ? 8 - column % 8 : 1;
  return column;
}

/** Whether an offset lies in one of some spans, which are in the order of their starts. */
export function coveredBy(spans: readonly Span[]): (offset: number) => boolean {
  let reach = 0;
  const reaches = spans.map(({ end }) => reach = Math.max(reach, end));
  return (offset) => reaches[countWhile(spans, ({ start }) => start <= offset) - 1] > offset;
}
