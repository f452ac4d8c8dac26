/** The planning line, `CLOSED: […] DEADLINE: <…> SCHEDULED: <…>`, and the dates that repeat. */
import { RefusalError } from "../../../errors/errors.ts";
import type { Edit, PlannedDate } from "../../../model/dialect.ts";
import type { PlanningKind } from "../../../syntax/org/drawers.ts";
import { stampsIn } from "../../../syntax/org/inline.ts";
import {
  momentOf,
  shortRepeater,
  type Timestamp,
  type TimestampRange,
  unreadRepeaterIn,
} from "../../../syntax/org/timestamp.ts";
import {
  formatActive,
  rewriteTimestamp,
  type StampChange,
} from "../../../syntax/org/timestamp_write.ts";
import { lineEnd, offsetOfLine, skipBlanks, trimBlanks } from "../../../text/lines.ts";
import { insertAt, replaceSpan, type Splice } from "../../../text/splice.ts";
import { type Advance, advance } from "../../../time/advance.ts";
import { minuteOf, type Moment, momentAt } from "../../../time/civil.ts";
import { formatDay } from "../../../time/iso.ts";
import { isRepeater, parseRepeater } from "../../../time/recurrence.ts";
import type { OrgSection } from "./entry.ts";
import { loggingOf, logSplice, nowStamp } from "./logging.ts";

const LOGS = {
  scheduled: { occasion: "reschedule", moved: "Rescheduled from", gone: "Not scheduled, was" },
  deadline: { occasion: "redeadline", moved: "New deadline from", gone: "Removed deadline, was" },
} as const;

export function plan(
  entry: OrgSection,
  kind: "scheduled" | "deadline",
  date: PlannedDate | null,
  repeat: string | null | undefined,
): Edit {
  const { text, planning } = entry;
  const old = planning?.entries.find((each) => each.kind === kind)?.stamp ?? null;
  if (date && repeat) checkRepeater(repeat, date.time ?? old?.first.time ?? null);
  const stamp = date &&
    (old ? movedRange(text, old, { ...date, repeat }) : formatActive(date, repeat));
  const moves = !old || stamp !== text.slice(old.start, old.end);
  // As in Emacs, what is planned anew is no longer closed.
  const closed = date && moves ? planning?.entries.find(({ kind }) => kind === "closed") : null;
  const splices = planningSplices(
    entry,
    closed ? [kind, "closed"] : [kind],
    stamp && `${kind.toUpperCase()}: ${stamp}`,
  );
  const notices = closed
    ? [`As in Org, a new date removes ${text.slice(closed.start, closed.end)}.`]
    : [];
  if (!old || !moves) return { splices, notices };

  const { occasion, moved, gone } = LOGS[kind];
  if (loggingOf(entry).on[occasion]) {
    const was = text.slice(old.first.start + 1, old.first.end - 1);
    splices.push(logSplice(entry, `${date ? moved : gone} "[${was}]" on ${nowStamp(entry)}`));
  }
  return { splices, notices };
}

export function checkRepeater(repeat: string, time: number | null): void {
  if (!isRepeater(repeat) || /wd|[xz]/.test(repeat)) {
    throw new RefusalError(`Org has no repeater "${repeat}"`, {
      remedy: "Write +, ++ or .+, a number, and h, d, w, m or y, such as +1w.",
    });
  }
  if (time === null && /^[^/]*h/.test(repeat)) {
    throw new RefusalError(`The repeater ${repeat} counts hours, but the date has no time`, {
      remedy: "Give the date a time of day.",
    });
  }
}

/** A stamp as Emacs would rewrite it, but with the weekday in the language that it is in. */
function movedStamp(text: string, stamp: Timestamp, change: StampChange): string {
  return rewriteTimestamp(text, stamp, change, { keepLanguage: true, addWeekday: true });
}

/** A range of days keeps its length, and a date that was inactive becomes active. */
function movedRange(text: string, { first, last }: TimestampRange, change: StampChange): string {
  const moved = (stamp: Timestamp, to: StampChange) =>
    `<${movedStamp(text, stamp, to).slice(1, -1)}>`;
  if (!last || last.day === null || first.day === null) return moved(first, change);
  const end = { day: last.day + change.day - first.day, time: null, endTime: null };
  return moved(first, change) + text.slice(first.end, last.start) + moved(last, end);
}

/** Takes entries off the planning line and puts `added` first. An emptied line goes. */
export function planningSplices(
  { text, heading, planning, indent }: OrgSection,
  removed: readonly PlanningKind[],
  added: string | null,
): Splice[] {
  if (!planning) return added ? [insertAt(heading.end + 1, `${indent}${added}\n`)] : [];
  const start = skipBlanks(text, planning.start);
  const splices: Splice[] = [];
  const gone = planning.entries.filter(({ kind }) => removed.includes(kind));
  if (added && gone.length === 1 && gone[0].start === start) {
    const same = text.slice(start, gone[0].end) === added;
    return same ? [] : [replaceSpan(gone[0], added)];
  }
  // From the right, since entries at the line's end take the blanks before them along.
  let end = planning.end - 1;
  for (const entry of gone.toReversed()) {
    const after = skipBlanks(text, entry.end);
    if (after >= end) end = trimBlanks(text, start, entry.start);
    else splices.push({ start: entry.start, end: after, text: "" });
  }
  if (end === start && !added) return [replaceSpan(planning, "")];
  if (end < planning.end - 1) splices.push({ start: end, end: planning.end - 1, text: "" });
  if (added) splices.push(insertAt(start, end === start ? added : `${added} `));
  return splices;
}

export function repeats({ item }: OrgSection): boolean {
  return item.stamps.some((stamp) => stamp.rule !== null);
}

/** Closing would end a task that was meant to repeat. */
export function refuseUnreadRepeater({ text, planning }: OrgSection): void {
  for (const { kind, stamp } of planning?.entries ?? []) {
    const written = stamp && kind !== "closed" ? text.slice(stamp.start, stamp.end) : "";
    const word = unreadRepeaterIn(written);
    if (word === null) continue;
    throw new RefusalError(`Cannot read "${word}" in ${written} as a repeater`, {
      remedy: "Write one such as +1w, ++1m or .+3d, or add --force to close the task as it is.",
    });
  }
}

export function skip(entry: OrgSection): Edit {
  if (repeats(entry)) return nextOccurrence(entry, []);
  throw new RefusalError("This task does not repeat, so it has no next date", {
    remedy: "Move it with schedule or deadline, or close it with cancel.",
  });
}

/** Also takes `removed` off the planning line, and a scheduled date that does not repeat. */
export function nextOccurrence(entry: OrgSection, removed: readonly PlanningKind[]): Edit {
  const { text, planning } = entry;
  const plannedAs = (kind: PlanningKind) => planning?.entries.find((each) => each.kind === kind);
  const stale = plannedAs("scheduled")?.stamp?.first.repeater === null;
  const gone = stale ? [...removed, "scheduled" as const] : removed;
  const splices: Splice[] = planningSplices(entry, gone, null);
  const leaving = planning?.entries.filter(({ kind }) => gone.includes(kind)) ?? [];
  const leading = [plannedAs("scheduled"), plannedAs("deadline")].map((each) => each?.stamp?.start);
  const notices = new Set<string>();
  const nextDates = new Map<number | undefined, Moment>();

  for (const { start, first, last } of repeatingRanges(entry)) {
    const moved = advanced(entry, first);
    if (!moved || leaving.some((each) => each.stamp?.start === start)) continue;
    nextDates.set(start, moved.next);
    splices.push(moveSplice(text, first, moved.next));
    const end = last && endOfRange(entry, first, last, moved.next);
    if (last && end) splices.push(moveSplice(text, last, end));
    if (!moved.clamped) continue;
    notices.add(
      `The month is too short, so the date moved to ${formatDay(moved.next.day)}. ` +
        "Later repeats will keep that day of the month.",
    );
  }
  const [anyDate] = nextDates.values();
  const next = nextDates.get(leading[0]) ?? nextDates.get(leading[1]) ?? anyDate;
  return { splices, notices: [...notices], next };
}

function* repeatingRanges({ text, item }: OrgSection): Generator<TimestampRange> {
  let from = { line: item.line, start: item.start };
  for (const line of new Set(item.stamps.filter(({ rule }) => rule).map(({ line }) => line))) {
    from = { line, start: offsetOfLine(text, line, from) };
    for (const found of stampsIn(text, from.start, lineEnd(text, from.start))) {
      if ("first" in found && found.first.active) yield found;
    }
  }
}

function advanced({ context }: OrgSection, stamp: Timestamp): Advance | null {
  const date = momentOf(stamp);
  const repeat = shortRepeater(stamp.repeater?.text ?? "");
  const rule = parseRepeater(repeat);
  if (!date || !rule) return null;
  if (rule.unit === "h") checkRepeater(repeat, date.time);
  const moved = advance(date, rule, context.now, context.calendar);
  if (moved) return moved;
  throw new RefusalError(`The repeater ${repeat} has no next date before the year 10000`, {
    remedy: "Change or remove the repeater.",
  });
}

/** The end follows the start, unless it takes plain steps of its own and stays after the start. */
function endOfRange(
  entry: OrgSection,
  first: Timestamp,
  last: Timestamp,
  next: Moment,
): Moment | null {
  const end = momentOf(last);
  if (!end) return null;
  const own = /^\+\d/.test(last.repeater?.text ?? "") ? advanced(entry, last)?.next : null;
  if (own && own.day >= next.day) return own;
  const moved = momentAt(minuteOf(end) + minuteOf(next) - minuteOf(momentOf(first)!));
  return end.time === null ? { day: end.day + next.day - first.day!, time: null } : moved;
}

/** A `--2d` delay was for the first occurrence only, and goes with it. */
function moveSplice(text: string, stamp: Timestamp, to: Moment): Splice {
  const moved = movedStamp(text, stamp, { ...to, endTime: null });
  return replaceSpan(stamp, moved.replace(/\s--\d+[hdwmy](?=[\s>])/, ""));
}
