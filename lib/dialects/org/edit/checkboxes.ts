import { RefusalError } from "../../../errors/errors.ts";
import type { Edit } from "../../../model/dialect.ts";
import type { Progress } from "../../../model/item.ts";
import { propertyOf } from "../../../model/item_facts.ts";
import { offsetOfLine } from "../../../text/lines.ts";
import type { Splice } from "../../../text/splice.ts";
import { cookieData, cookieSplices } from "./cookies.ts";
import type { OrgSection } from "./entry.ts";
import { type ListItem, listItemsOf, type Mark } from "./plain_lists.ts";

type Marks = Map<ListItem, Mark>;

/** Ticks or clears a box. The boxes above it and the entry's cookies follow. */
export function toggle(entry: OrgSection, line: number): Edit {
  const items = listItemsOf(entry);
  const start = offsetOfLine(entry.text, line, entry.item);
  const target = items.find((item) => item.line.start === start);
  if (!target?.mark) {
    throw new RefusalError(`Line ${line} has no checkbox`, {
      remedy: "Give the line of a list item such as - [ ] Tent. For a heading, use done or reopen.",
    });
  }
  const marks: Marks = new Map(items.flatMap((item) => item.mark ? [[item, item.mark]] : []));
  const list = items.filter((item) => item.list === target.list && item.mark);
  marks.set(target, target.mark === "X" ? " " : "X");
  followChildren(list, marks);
  if (marks.get(target) === target.mark) {
    throw new RefusalError("This checkbox follows the ones beneath it", {
      remedy: "Toggle those instead.",
    });
  }
  const ordered = (propertyOf(entry.item, "ORDERED") || "nil") !== "nil";
  const notices = ordered ? keepOrder(list, marks, target) : [];

  const splices = list.filter((item) => marks.get(item) !== item.mark)
    .map((item) => ({ start: item.markAt, end: item.markAt + 1, text: marks.get(item)! }));
  return { splices: [...splices, ...countSplices(entry, items, marks)], notices };
}

/** A heading that has subtasks too goes on counting those, unless `COOKIE_DATA` says otherwise. */
export function recountBoxes(entry: OrgSection): Edit {
  const items = listItemsOf(entry);
  const marks: Marks = new Map(items.flatMap((item) => item.mark ? [[item, item.mark]] : []));
  const countsTasks = entry.item.subtasks > 0 && cookieData(entry).counts !== "checkbox";
  return { splices: marks.size === 0 || countsTasks ? [] : countSplices(entry, items, marks) };
}

/** From the last item up, so that a parent sees its children as they will be. */
function followChildren(list: readonly ListItem[], marks: Marks): void {
  const below = new Map<ListItem | null, Mark>();
  for (const item of list.toReversed()) {
    const mark = below.get(item) ?? marks.get(item)!;
    marks.set(item, mark);
    below.set(item.parent, (below.get(item.parent) ?? mark) === mark ? mark : "-");
  }
}

/** Under `ORDERED`, no box is ticked after one that is not. */
function keepOrder(list: readonly ListItem[], marks: Marks, target: ListItem): string[] {
  const firstEmpty = list.findIndex((item) => marks.get(item) === " ");
  const early = list.slice(firstEmpty).filter((item) => marks.get(item) === "X");
  if (firstEmpty < 0 || early.length === 0) return [];
  if (early.includes(target)) {
    throw new RefusalError("The entry is ORDERED, and a checkbox above this one is not ticked", {
      remedy: "Tick the boxes in order, or unset ORDERED.",
    });
  }
  for (const item of list.slice(firstEmpty)) marks.set(item, " ");
  followChildren(list, marks);
  return ["The entry is ORDERED, so the boxes after the first empty one were cleared."];
}

export function countSplices(
  entry: OrgSection,
  items: readonly ListItem[],
  marks: Marks,
): Splice[] {
  const { counts, recursive } = cookieData(entry);
  if (counts === "todo") return [];
  const totals = new Map<ListItem | null, Progress>();
  const countOf = (item: ListItem | null) => totals.get(item) ?? { done: 0, total: 0 };
  for (const item of items.toReversed()) {
    const sum = countOf(item.parent);
    const below = recursive ? countOf(item) : { done: 0, total: 0 };
    totals.set(item.parent, {
      done: sum.done + below.done + Number(marks.get(item) === "X"),
      total: sum.total + below.total + Number(marks.has(item)),
    });
  }
  return [
    ...cookieSplices(entry.text, entry.heading.titleSpan, countOf(null)),
    ...items.filter((item) => countOf(item).total > 0)
      .flatMap((item) => cookieSplices(entry.text, item.line, countOf(item))),
  ];
}
