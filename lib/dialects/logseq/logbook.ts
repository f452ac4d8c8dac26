/** Writes a block's logbook: its clocks, and the times that a repeating task was done. */
import type { Edit, EditContext } from "../../model/dialect.ts";
import { secondsOf } from "../../model/item_facts.ts";
import type { ClockEntry, ParsedItem } from "../../model/parsed.ts";
import { clockLineAt } from "../../syntax/org/timestamp.ts";
import { formatStampText } from "../../syntax/org/timestamp_write.ts";
import { lineStart } from "../../text/lines.ts";
import { insertAt, type Splice } from "../../text/splice.ts";
import { minuteOf, type TimedMoment } from "../../time/civil.ts";
import { pad } from "../../time/iso.ts";
import type { Zone } from "../../time/now.ts";
import { addLines, blockOf, linesAt, type LocatedBlock, removals } from "./block.ts";

/** Adds a last line to the logbook, which is made if there is none. */
export function log(at: LocatedBlock, line: string): Splice {
  const logbook = at.logbooks.at(-1);
  if (!logbook) return addLines(at, "logbook", [":LOGBOOK:", line, ":END:"]);
  return linesAt(at, lineStart(at.text, logbook.last.start), [line]);
}

/** `01:15:00`, or `01:15`. */
export function formatSum(seconds: number, withSeconds: boolean): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.slice(0, withSeconds ? 3 : 2).map((part) => pad(part)).join(":");
}

function stamp({ graph }: LocatedBlock, { day, time }: TimedMoment, second = 0): string {
  return `[${formatStampText({ day, time })}${graph.clocksHaveSeconds ? `:${pad(second)}` : ""}]`;
}

function clockEnd(at: LocatedBlock, clock: ClockEntry, to: TimedMoment, zone: Zone): string {
  const [first = 0] = clock.seconds ?? [];
  // daybook's times are whole minutes, and a clock must not end before it starts.
  const last = minuteOf(to) === minuteOf(clock.from) ? first : 0;
  const seconds = Math.max(0, secondsOf({ ...clock, to, seconds: [first, last] }, zone));
  return `--${stamp(at, to, last)} =>  ${formatSum(seconds, at.graph.clocksHaveSeconds)}`;
}

export function addClock(
  context: EditContext,
  item: ParsedItem,
  from: TimedMoment,
  to: TimedMoment | null,
): Edit {
  const at = blockOf(context, item);
  const end = to ? clockEnd(at, { line: 0, from, to }, to, context.zone) : "";
  return { splices: [log(at, `CLOCK: ${stamp(at, from)}${end}`)] };
}

export function stopClock(
  context: EditContext,
  item: ParsedItem,
  clock: ClockEntry,
  to: TimedMoment | null,
): Edit {
  const at = blockOf(context, item);
  const isClock = ({ line }: { line: number }) => line === clock.line;
  const { entries, first, last } = at.logbooks.find(({ entries }) => entries.some(isClock))!;
  const line = entries.find(isClock)!;
  if (to) {
    const { end } = clockLineAt(at.text, line.start)!;
    return { splices: [insertAt(end, clockEnd(at, clock, to, context.zone))] };
  }
  const isEmptied = last.line === first.line + 2 && first.line > item.line;
  return { splices: removals(at, isEmptied ? [first, line, last] : [line]) };
}
