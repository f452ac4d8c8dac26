/** The checkboxes of plain lists, and the cookies, `[1/3]` and `[33%]`, that count them or tasks. */
import { RefusalError } from "../../../errors/errors.ts";
import type { Edit } from "../../../model/dialect.ts";
import type { Progress } from "../../../model/item.ts";
import { descendantsOf, isClosed, isSet, parentOf, propertyOf } from "../../../model/item_facts.ts";
import type { ParsedItem } from "../../../model/parsed.ts";
import { cookiesIn } from "../../../syntax/org/heading.ts";
import { hiddenSpans } from "../../../syntax/org/inline.ts";
import { isInert, orgScanOf } from "../../../syntax/org/scan.ts";
import { offsetOfLine, skipBlanks } from "../../../text/lines.ts";
import { replaceSpan, type Span, type Splice } from "../../../text/splice.ts";
import { bodyLines, entryOf, inherited, type OrgSection, type Section } from "./entry.ts";
import { coveredBy, type ListItem, listItemsOf, type Mark } from "./lists.ts";

type Marks = Map<ListItem, Mark>;

export function marksOf(items: readonly ListItem[]): Marks {
  return new Map(items.flatMap((item) => item.mark ? [[item, item.mark]] : []));
}

/** Ticks or clears a box. The boxes above it and the entry's cookies follow. */
export function toggle(entry: Section | OrgSection, line: number): Edit {
  const items = listItemsOf(entry);
  const start = offsetOfLine(entry.text, line, entry.item ?? undefined);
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
  const ordered = entry.item !== null && isSet(entry.item, "ORDERED");
  const notices = ordered ? keepOrder(list, marks, target) : [];

  const outside = [
    ..."heading" in entry ? [entry.heading.titleSpan] : [],
    ...paragraphsOf(entry, items),
  ];
  return {
    splices: [...markSplices(marks), ...countSplices(entry, items, marks, outside)],
    notices,
  };
}

function markSplices(marks: Marks): Splice[] {
  return [...marks].filter(([item, mark]) => mark !== item.mark)
    .map(([{ markAt }, text]) => ({ start: markAt, end: markAt + 1, text }));
}

/** Clears every box of a subtree. */
export function clearBoxes({ context, item }: OrgSection): Splice[] {
  return [item, ...descendantsOf(context.note, item)].flatMap((each) => {
    const entry = entryOf(context, each);
    const items = listItemsOf(entry);
    const marks: Marks = new Map(marksOf(items).keys().map((box) => [box, " "]));
    return [...markSplices(marks), ...boxCountSplices(entry, items, marks)];
  });
}

/** The text outside lists, tables, blocks, drawers and verbatim markup, where it has a `[`. */
function paragraphsOf(section: Section, items: readonly ListItem[]): Span[] {
  const { context, text, body } = section;
  const [listed, enclosed] = [items, orgScanOf(context.note).enclosuresIn(body)].map(coveredBy);
  return [...bodyLines(section)].flatMap(({ start, end }) => {
    const line = text.slice(start, end);
    const at = skipBlanks(text, start);
    if (!line.includes("[") || text[at] === "|" || isInert(text, at)) return [];
    if (listed(start) || enclosed(start)) return [];
    const hidden = hiddenSpans(line);
    return [...hidden, { start: line.length }]
      .map((next, i) => ({ start: start + (hidden[i - 1]?.end ?? 0), end: start + next.start }));
  });
}

export function recountBoxes(entry: OrgSection): Edit {
  const items = listItemsOf(entry);
  return { splices: boxCountSplices(entry, items, marksOf(items)) };
}

/** A heading that has subtasks too goes on counting those, unless `COOKIE_DATA` says otherwise. */
function boxCountSplices(entry: OrgSection, items: readonly ListItem[], marks: Marks): Splice[] {
  if (marks.size === 0) return [];
  const countsTasks = entry.item.subtasks > 0 && cookieData(entry).counts !== "checkbox";
  const outside = [...countsTasks ? [] : [entry.heading.titleSpan], ...paragraphsOf(entry, items)];
  return countSplices(entry, items, marks, outside);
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

/** Fills in the cookies of list items, and those in `outside`, which count all the lists. */
export function countSplices(
  entry: Section,
  items: readonly ListItem[],
  marks: Marks,
  outside: readonly Span[],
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
    ...outside.flatMap((span) => cookieSplices(entry.text, span, countOf(null))),
    ...items.filter((item) => countOf(item).total > 0)
      .flatMap((item) => cookieSplices(entry.text, item.line, countOf(item))),
  ];
}

/** What `COOKIE_DATA` says. `recursive` holds for a whole subtree. */
export function cookieData(entry: Section): { counts: string | null; recursive: boolean } {
  const own = (entry.item && propertyOf(entry.item, "COOKIE_DATA")) ?? "";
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
