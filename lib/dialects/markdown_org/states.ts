/** Changes of keyword, with the `CLOSED` line or the moved dates that they bring. */
import type { Edit, EditContext } from "../../model/dialect.ts";
import { isClosed } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { momentOf, type Timestamp } from "../../syntax/org/timestamp.ts";
import {
  formatInactive,
  rewriteTimestamp,
  type StampChange,
} from "../../syntax/org/timestamp_write.ts";
import { replaceSpan, type Splice } from "../../text/splice.ts";
import { type Advance, advance } from "../../time/advance.ts";
import type { Moment } from "../../time/civil.ts";
import { type IntervalRule, parseRepeater } from "../../time/recurrence.ts";
import { stepKeyword } from "../keywords.ts";
import { NO_CHANGE } from "../markdown/line_edits.ts";
import {
  clampNotices,
  doesNotRepeat,
  keywordFor,
  noNextDate,
  unknownKeyword,
} from "../markdown/refusals.ts";
import { addLine, entryOf, type MarkdownOrgSection, removeLabelled, setKeyword } from "./entry.ts";

export function restamp(text: string, stamp: Timestamp, change: StampChange): Splice {
  return replaceSpan(stamp, rewriteTimestamp(text, stamp, change, { keepLanguage: true }));
}

export function close(context: EditContext, item: ParsedItem, as: "done" | "cancelled"): Edit {
  if (item.status === as) return NO_CHANGE;
  const entry = entryOf(context, item);
  return enter(context, entry, item, keywordFor(entry.workflow, item.keyword, as));
}

export function reopen(context: EditContext, item: ParsedItem): Edit {
  if (!isClosed(item)) return NO_CHANGE;
  const entry = entryOf(context, item);
  return enter(context, entry, item, keywordFor(entry.workflow, item.keyword, "open"));
}

export function skip(context: EditContext, item: ParsedItem): Edit {
  const edit = isClosed(item) ? null : moveRepeaters(context, entryOf(context, item), item);
  if (!edit) throw doesNotRepeat();
  return edit;
}

export function setState(context: EditContext, item: ParsedItem, state: string): Edit {
  const entry = entryOf(context, item);
  const { keywords } = entry.workflow;
  if (state === "none") return enter(context, entry, item, null);
  if (state === "next" || state === "prev") {
    const keyword = stepKeyword(entry.workflow, item.keyword, state === "next" ? 1 : -1);
    return enter(context, entry, item, keyword?.name ?? null);
  }
  const keyword = keywords.get(state) ?? keywords.get(state.toUpperCase());
  if (!keyword) throw unknownKeyword(state, keywords.keys());
  return enter(context, entry, item, keyword.name);
}

function enter(
  context: EditContext,
  entry: MarkdownOrgSection,
  item: ParsedItem,
  name: string | null,
): Edit {
  if (name === item.keyword) return NO_CHANGE;
  const splices = setKeyword(entry, name);
  if (name === null || entry.workflow.keywords.get(name)!.status === "open") {
    return { splices: [...splices, ...removeLabelled(entry, "CLOSED")] };
  }
  if (isClosed(item)) return { splices };
  const moved = moveRepeaters(context, entry, item);
  if (moved) {
    const first = item.keyword && keywordFor(entry.workflow, item.keyword, "open");
    return { ...moved, splices: [...setKeyword(entry, first), ...moved.splices] };
  }
  const stamp = formatInactive(context.now);
  const closed = entry.planning.find(({ label }) => label === "CLOSED");
  splices.push(closed ? replaceSpan(closed.range, stamp) : addLine(entry, `CLOSED: ${stamp}`));
  return { splices };
}

/** Null when nothing repeats. Stamps without a label move only where no planning line does. */
function moveRepeaters(
  context: EditContext,
  entry: MarkdownOrgSection,
  item: ParsedItem,
): Edit | null {
  const repeating = entry.planning.flatMap(({ label, range }) => {
    const date = momentOf(range.first);
    const rule = range.first.active && parseRepeater(range.first.repeater?.text ?? "");
    return date && rule ? { label, range, date, rule } : [];
  });
  const labelled = repeating.filter(({ label }) => label !== null);
  const splices: Splice[] = [];
  const moves = (labelled.length > 0 ? labelled : repeating).map(({ range, date, rule }) => {
    const moved = nextKept(context, item, date, rule);
    const { first, last } = range;
    splices.push(restamp(entry.text, first, { ...moved.next, endTime: null }));
    if (last && last.day !== null) {
      const day = last.day + moved.next.day - date.day;
      splices.push(restamp(entry.text, last, { day, time: null, endTime: null }));
    }
    return moved;
  });
  if (moves.length === 0) return null;
  const notices = moves.flatMap(({ clamped, next }) => clampNotices(clamped, next.day));
  return { splices, next: moves[0].next, notices: [...new Set(notices)] };
}

/** The next date that `EXDATE` has not cancelled. */
function nextKept(
  { now, calendar }: EditContext,
  item: ParsedItem,
  date: Moment,
  rule: IntervalRule,
): Advance {
  const excluded = new Set(item.excludedDays);
  let moved = advance(date, rule, now, calendar);
  while (moved && excluded.has(moved.next.day)) {
    moved = advance(moved.next, { ...rule, style: "+" }, now, calendar);
  }
  if (!moved) throw noNextDate();
  return moved;
}
