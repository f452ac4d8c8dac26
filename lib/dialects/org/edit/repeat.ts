/** Moves every repeating stamp of an entry to its next date. */
import { RefusalError } from "../../../errors/errors.ts";
import type { Edit } from "../../../model/dialect.ts";
import { lineEnd, offsetOfLine } from "../../../text/lines.ts";
import { replaceSpan, type Splice } from "../../../text/splice.ts";
import { type Advance, advance } from "../../../time/advance.ts";
import { minuteOf, type Moment, momentAt } from "../../../time/civil.ts";
import { formatDay } from "../../../time/iso.ts";
import { parseRepeater } from "../../../time/recurrence.ts";
import { momentOf, type Timestamp, type TimestampRange } from "../../../syntax/org/timestamp.ts";
import { stampsIn } from "../../../syntax/org/inline.ts";
import type { PlanningKind } from "../../../syntax/org/drawers.ts";
import type { OrgSection } from "./entry.ts";
import { checkRepeater, movedStamp, planningSplices } from "./planning.ts";

export function repeats({ item }: OrgSection): boolean {
  return item.stamps.some((stamp) => stamp.rule !== null);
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
  const repeat = stamp.repeater?.text ?? "";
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
