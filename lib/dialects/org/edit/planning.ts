/** The planning line: `CLOSED: […] DEADLINE: <…> SCHEDULED: <…>`. */
import { RefusalError } from "../../../errors/errors.ts";
import type { Edit, PlannedDate } from "../../../model/dialect.ts";
import type { PlanningKind } from "../../../syntax/org/drawers.ts";
import type { Timestamp, TimestampRange } from "../../../syntax/org/timestamp.ts";
import {
  formatActive,
  rewriteTimestamp,
  type StampChange,
} from "../../../syntax/org/timestamp_write.ts";
import { skipBlanks, trimBlanks } from "../../../text/lines.ts";
import { insertAt, replaceSpan, type Splice } from "../../../text/splice.ts";
import { isRepeater } from "../../../time/recurrence.ts";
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
export function movedStamp(text: string, stamp: Timestamp, change: StampChange): string {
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
  { text, heading, planning }: OrgSection,
  removed: readonly PlanningKind[],
  added: string | null,
): Splice[] {
  if (!planning) return added ? [insertAt(heading.end + 1, `${added}\n`)] : [];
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
