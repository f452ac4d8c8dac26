/** The `[1/3]` and `[33%]` of a heading. */
import { RefusalError } from "../../../errors/errors.ts";
import type { Edit } from "../../../model/dialect.ts";
import type { Progress } from "../../../model/item.ts";
import { descendantsOf, isClosed, parentOf, propertyOf } from "../../../model/item_facts.ts";
import type { ParsedItem } from "../../../model/parsed.ts";
import { replaceSpan, type Span, type Splice } from "../../../text/splice.ts";
import { cookiesIn } from "../heading.ts";
import { inherited, type OrgSection } from "./entry.ts";
import { listItemsOf } from "./plain_lists.ts";

/** What `COOKIE_DATA` says. `recursive` holds for a whole subtree. */
export function cookieData(entry: OrgSection): { counts: string | null; recursive: boolean } {
  const own = propertyOf(entry.item, "COOKIE_DATA") ?? "";
  return {
    counts: /\b(?:todo|checkbox)\b/.exec(own.toLowerCase())?.[0] ?? null,
    recursive: /\brecursive\b/i.test(inherited(entry, "COOKIE_DATA") ?? ""),
  };
}

export function cookieSplices(text: string, span: Span, { done, total }: Progress): Splice[] {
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
