/** The checkboxes of plain lists, and the cookies, `[1/3]` and `[33%]`, that count them or tasks. */
import { RefusalError } from "../../../errors/errors.ts";
import type { Edit } from "../../../model/dialect.ts";
import type { Progress } from "../../../model/item.ts";
import { descendantsOf, isClosed, parentOf, propertyOf } from "../../../model/item_facts.ts";
import type { ParsedItem } from "../../../model/parsed.ts";
import { cookiesIn } from "../../../syntax/org/heading.ts";
import { offsetOfLine, skipBlanks } from "../../../text/lines.ts";
import { replaceSpan, type Span, type Splice } from "../../../text/splice.ts";
import { bodyLines, drawersOf, inherited, type OrgSection } from "./entry.ts";

type Marks = Map<ListItem, Mark>;

export function marksOf(items: readonly ListItem[]): Marks {
  return new Map(items.flatMap((item) => item.mark ? [[item, item.mark]] : []));
}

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
  const marks = marksOf(items);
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
  const marks = marksOf(items);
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

type Mark = " " | "-" | "X";

interface ListItem {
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

/** What `COOKIE_DATA` says. `recursive` holds for a whole subtree. */
export function cookieData(entry: OrgSection): { counts: string | null; recursive: boolean } {
  const own = propertyOf(entry.item, "COOKIE_DATA") ?? "";
  return {
    counts: /\b(?:todo|checkbox)\b/.exec(own.toLowerCase())?.[0] ?? null,
    recursive: /\brecursive\b/i.test(inherited(entry, "COOKIE_DATA") ?? ""),
  };
}

function cookieSplices(text: string, span: Span, { done, total }: Progress): Splice[] {
  const percent = Math.floor(100 * done / Math.max(1, total));
  return cookiesIn(text, span)
    .map((cookie) => replaceSpan(cookie, cookie.percent ? `[${percent}%]` : `[${done}/${total}]`))
    .filter((splice) => splice.text !== text.slice(splice.start, splice.end));
}

export function recount(entry: OrgSection, distant = false): Edit {
  const { text, heading: { titleSpan } } = entry;
  if (cookiesIn(text, titleSpan).length === 0) return { splices: [] };
  const { counts, recursive } = cookieData(entry);
  if (distant && !recursive) return { splices: [] };
  const tasks = countedTasks(entry);
  const countsBoxes = counts ? counts === "checkbox" : tasks.length === 0 && hasCheckboxes(entry);
  if (countsBoxes) return { splices: [] };
  const count = { done: tasks.filter(isClosed).length, total: tasks.length };
  return { splices: cookieSplices(text, titleSpan, count) };
}

/** For a cookie that is kept by hand, such as the pages of a book. */
export function setProgress(entry: OrgSection, done: number): Edit {
  const { text, item: { progress }, heading: { titleSpan } } = entry;
  if (!progress) {
    throw new RefusalError("This heading has no progress cookie with a goal", {
      remedy: "Write one such as [0/5] or [0%] in its title.",
    });
  }
  if (countedTasks(entry).length > 0 || hasCheckboxes(entry)) {
    throw new RefusalError("This cookie counts the subtasks or checkboxes beneath it", {
      remedy: "Change those with done or toggle, and it follows.",
    });
  }
  if (!Number.isInteger(done) || done < 0 || done > progress.total) {
    throw new RefusalError(`The progress cannot be ${done} of ${progress.total}`, {
      remedy: `Give a whole number from 0 to ${progress.total}.`,
    });
  }
  return { splices: cookieSplices(text, titleSpan, { done, total: progress.total }) };
}

function countedTasks(entry: OrgSection): ParsedItem[] {
  const { item, context: { note } } = entry;
  const { recursive } = cookieData(entry);
  return descendantsOf(note, item).filter((below) =>
    below.keyword !== null && (recursive || parentOf(note, below)?.start === item.start)
  );
}

function hasCheckboxes(entry: OrgSection): boolean {
  return listItemsOf(entry).some(({ mark }) => mark !== null);
}
