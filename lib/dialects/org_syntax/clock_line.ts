/** `CLOCK: [2026-03-10 Tue 09:00]--[2026-03-10 Tue 10:15] =>  1:15` */
import type { ClockEntry } from "../../model/parsed.ts";
import type { Span } from "../../text/splice.ts";
import { skipBlanks, type Timestamp, timestampAt } from "./timestamp.ts";

/** From `CLOCK:` to the end of the sum, or of the last stamp where there is no sum. */
export interface ClockLine extends Span {
  readonly from: Timestamp;
  /** Null while the clock runs. */
  readonly to: Timestamp | null;
  /** The `1:15` after `=>`. The stamps decide, not this. */
  readonly sum: Span | null;
}

const SUM = /=>[ \t\u00a0]{0,64}(-?\d{1,9}:\d\d)/y;

/** The clock whose `CLOCK:` is at an offset, or null. Its stamps may be of either kind. */
export function clockLineAt(text: string, start: number): ClockLine | null {
  if (!text.startsWith("CLOCK:", start)) return null;
  const from = timestampAt(text, skipBlanks(text, start + 6));
  if (!from) return null;
  const dash = skipBlanks(text, from.end);
  let at = dash;
  while (text.charCodeAt(at) === 45) at++;
  if (at === dash) return { start, end: from.end, from, to: null, sum: null };
  const to = timestampAt(text, skipBlanks(text, at));
  if (!to) return null;
  SUM.lastIndex = skipBlanks(text, to.end);
  const written = SUM.exec(text)?.[1];
  const sum = written ? { start: SUM.lastIndex - written.length, end: SUM.lastIndex } : null;
  return { start, end: (sum ?? to).end, from, to, sum };
}

/** The model's form of a clock. Null when a date does not exist, or a running one has no time. */
export function toClockEntry({ from, to }: ClockLine, line: number): ClockEntry | null {
  if (from.day === null || (from.time === null && (from.times || !to))) return null;
  const start = { day: from.day, time: from.time ?? 0 };
  if (!to) return { line, from: start, to: null };
  if (to.day === null || (to.time === null && to.times)) return null;
  return { line, from: start, to: { day: to.day, time: to.time ?? 0 } };
}
