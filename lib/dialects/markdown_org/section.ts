/** Changes an item's keyword and its lines of code: `CLOSED`, and dates that repeat. */
import { RefusalError } from "../../errors/errors.ts";
import type { Edit, EditContext } from "../../model/dialect.ts";
import { clocksRunningAt, isClosed } from "../../model/item_facts.ts";
import type { ClockEntry, ParsedItem } from "../../model/parsed.ts";
import { blockAt, isSetext } from "../../syntax/markdown/block.ts";
import { skipSpaces, trimBack } from "../../syntax/markdown/inline.ts";
import { momentOf, type Timestamp } from "../../syntax/org/timestamp.ts";
import {
  formatClockEnd,
  formatInactive,
  rewriteTimestamp,
  type StampChange,
} from "../../syntax/org/timestamp_write.ts";
import { lineSpan } from "../../text/lines.ts";
import { insertAt, replaceSpan, type Span, type Splice } from "../../text/splice.ts";
import { type Advance, advance } from "../../time/advance.ts";
import type { Moment, TimedMoment } from "../../time/civil.ts";
import { type IntervalRule, parseRepeater } from "../../time/recurrence.ts";
import { NO_CHANGE, setHeading, withoutWords } from "../markdown/line_edits.ts";
import { type LocatedHeading, locateHeading } from "../markdown/locate.ts";
import {
  clampNotices,
  doesNotRepeat,
  keywordAsked,
  keywordFor,
  noNextDate,
} from "../markdown/refusals.ts";
import { type Body, bodyUnder, type CodeLine, type Label } from "./body.ts";
import { type Heading, parseHeading } from "./read.ts";

interface MarkdownOrgSection extends LocatedHeading, Body {
  readonly heading: Heading;
}

export function sectionOf(context: EditContext, item: ParsedItem): MarkdownOrgSection {
  const at = locateHeading(context, item);
  const body = bodyUnder(at, at.index) ??
    { planning: [], clocks: [], properties: [], propertyFences: [] };
  return { ...at, ...body, heading: parseHeading(at.written, at.workflow) };
}

export function rewriteHeading(section: MarkdownOrgSection, written: string): Splice[] {
  if (section.heading.title === "" && section.workflow.keywords.has(written.trim())) {
    throw new RefusalError("A keyword without a title would be read as the title", {
      remedy: "Give the heading a title with `daybook rename` first.",
    });
  }
  return setHeading(section, written);
}

function setKeyword(section: MarkdownOrgSection, name: string | null): Splice[] {
  const { written, heading: { keyword, keywordStart, keywordEnd } } = section;
  if (!keyword) return name === null ? [] : rewriteHeading(section, `${name} ${written}`);
  if (name === null) {
    return rewriteHeading(section, withoutWords(written, [{ start: 0, end: keywordEnd }]));
  }
  const rest = written.slice(keywordStart + keyword.name.length);
  return rewriteHeading(section, written.slice(0, keywordStart) + name + rest);
}

/** A line like the one that a holder is on: with its indentation, and in backticks if it is. */
export function lineLike(text: string, holder: CodeLine, content: string): string {
  const { start } = lineSpan(text, holder.start);
  const indent = text.slice(start, skipSpaces(text, start));
  return text[holder.start] === "`" ? `${indent}\`${content}\`\n` : `${indent}${content}\n`;
}

/** Adds a line after the last planning line, or else directly under the heading. */
export function addLine(section: MarkdownOrgSection, content: string): Splice {
  const { text, blocks, block } = section;
  // A stamp in the middle of a sentence makes no planning line.
  const last = section.planning.findLast(({ label, holder }) =>
    label !== null || text[trimBack(text, holder.start) - 1] === "\n"
  )?.holder;
  if (last && last.block.kind !== "fence") {
    return insertAt(lineSpan(text, last.end).end, lineLike(text, last, content));
  }
  // markdown-org-extract reads only the stamp that opens a fence, so the new one goes after it.
  const offset = (last?.block ?? block).end;
  const below = blockAt(blocks, offset);
  const swallowed = below && (isSetext(below) || ["code", "rule", "html"].includes(below.kind) ||
    text[below.from] === "|" || (below.kind === "item" && /\d/.test(text[below.from])));
  return insertAt(offset, `\`${content}\`\n${swallowed ? "\n" : ""}`);
}

/** Removes a stamp or a clock, with its backticks and its line if they hold nothing else. */
export function removal(text: string, part: Span & { holder: CodeLine }): Splice {
  const around = (outer: Span, inner: Span) =>
    text.slice(outer.start, inner.start) + text.slice(inner.end, outer.end);
  const span = /^[`\s]*$/.test(around(part.holder, part)) ? part.holder : part;
  const line = { start: lineSpan(text, span.start).start, end: lineSpan(text, span.end).end };
  if (/^\\?$/.test(around(line, span).trim())) return replaceSpan(line, "");
  const end = skipSpaces(text, span.end);
  const last = text[end] === "\n" || (span === part && text[end] === "`");
  return last
    ? { start: trimBack(text, span.start), end: span.end, text: "" }
    : { start: span.start, end, text: "" };
}

export function removeLabelled({ text, planning }: MarkdownOrgSection, label: Label): Splice[] {
  const splices = planning.filter((part) => part.label === label).map((part) =>
    removal(text, part)
  );
  // Two on one line may both claim the space between them.
  return splices.map((splice, i) => (
    { ...splice, start: Math.max(splice.start, splices[i - 1]?.end ?? 0) }
  ));
}

export function restamp(text: string, stamp: Timestamp, change: StampChange): Splice {
  return replaceSpan(stamp, rewriteTimestamp(text, stamp, change, { keepLanguage: true }));
}

export function close(context: EditContext, item: ParsedItem, as: "done" | "cancelled"): Edit {
  if (item.status === as) return NO_CHANGE;
  const section = sectionOf(context, item);
  return enter(context, section, item, keywordFor(section.workflow, item.keyword, as));
}

export function reopen(context: EditContext, item: ParsedItem): Edit {
  if (!isClosed(item)) return NO_CHANGE;
  const section = sectionOf(context, item);
  return enter(context, section, item, keywordFor(section.workflow, item.keyword, "open"));
}

export function skip(context: EditContext, item: ParsedItem): Edit {
  const edit = isClosed(item) ? null : moveRepeaters(context, sectionOf(context, item), item);
  if (!edit) throw doesNotRepeat();
  return edit;
}

export function setState(context: EditContext, item: ParsedItem, state: string): Edit {
  const section = sectionOf(context, item);
  return enter(context, section, item, keywordAsked(section.workflow, item.keyword, state));
}

function enter(
  context: EditContext,
  section: MarkdownOrgSection,
  item: ParsedItem,
  name: string | null,
): Edit {
  if (name === item.keyword) return NO_CHANGE;
  const splices = setKeyword(section, name);
  if (name === null || section.workflow.keywords.get(name)!.status === "open") {
    return { splices: [...splices, ...removeLabelled(section, "CLOSED")] };
  }
  if (isClosed(item)) return { splices };
  const stopped = stopClocks(context, section, item);
  const moved = moveRepeaters(context, section, item);
  if (moved) {
    const first = item.keyword && keywordFor(section.workflow, item.keyword, "open");
    return { ...moved, splices: [...setKeyword(section, first), ...moved.splices, ...stopped] };
  }
  const stamp = formatInactive(context.now);
  const closed = section.planning.find(({ label }) => label === "CLOSED");
  splices.push(closed ? replaceSpan(closed.range, stamp) : addLine(section, `CLOSED: ${stamp}`));
  return { splices: [...splices, ...stopped] };
}

/** Gives a running clock its end, or removes it for null. */
export function endClock(
  { zone }: EditContext,
  { text, clocks }: MarkdownOrgSection,
  { line, from }: ClockEntry,
  to: TimedMoment | null,
): Splice {
  const clock = clocks.find((clock) => clock.holder.line === line && !clock.to)!;
  return to ? insertAt(clock.from.end, formatClockEnd(from, to, zone)) : removal(text, clock);
}

function stopClocks(context: EditContext, section: MarkdownOrgSection, item: ParsedItem): Splice[] {
  return clocksRunningAt(item, context.now).map((clock) =>
    endClock(context, section, clock, context.now)
  );
}

/** Null when nothing repeats. Stamps without a label move only where no planning line does. */
function moveRepeaters(
  context: EditContext,
  section: MarkdownOrgSection,
  item: ParsedItem,
): Edit | null {
  const repeating = section.planning.flatMap(({ label, range }) => {
    const date = momentOf(range.first);
    const rule = range.first.active && parseRepeater(range.first.repeater?.text ?? "");
    return date && rule ? { label, range, date, rule } : [];
  });
  const labelled = repeating.filter(({ label }) => label !== null);
  const splices: Splice[] = [];
  const moves = (labelled.length > 0 ? labelled : repeating).map(({ range, date, rule }) => {
    const moved = nextKept(context, item, date, rule);
    const { first, last } = range;
    splices.push(restamp(section.text, first, { ...moved.next, endTime: null }));
    if (last && last.day !== null) {
      const day = last.day + moved.next.day - date.day;
      splices.push(restamp(section.text, last, { day, time: null, endTime: null }));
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
