/** Reads a task's clocks: child lines such as `- [clock:: 2026-03-10 09:30--2026-03-10 10:15]`. */
import type { ClockEntry } from "../../model/parsed.ts";
import type { Block, Document } from "../../syntax/markdown/block.ts";
import type { Span } from "../../text/splice.ts";
import { minuteOf, momentAt, type TimedMoment } from "../../time/civil.ts";
import { parseDay, parseTime } from "../../time/iso.ts";
import { type Source, warn } from "../markdown/reader.ts";

/** Dataview users keep other things under this key too, so the value must start with a digit. */
const FIELD = /^([[(]\s*clock\s*::\s*)(\d[^\])]*)([\])]?)/i;
const MOMENT = String.raw`(?:(\d{4}-\d\d-\d\d)(?:\s+|T))?(\d\d?:\d\d)(?::\d\d)?`;
const VALUE = new RegExp(String.raw`^${MOMENT}(?:\s*(?:--?|[–—])\s*${MOMENT})?$`);

/** The span is the field with its brackets. */
export interface ClockLine extends Span {
  readonly block: Block;
  readonly valueEnd: number;
  /** Null when it cannot be read. */
  readonly clock: ClockEntry | null;
}

/** The clock lines directly under the list item at an index. */
export function clockLines({ text, blocks }: Document, index: number): ClockLine[] {
  const lines: ClockLine[] = [];
  for (let i = index + 1; blocks[i]?.start < blocks[index].end; i++) {
    const block = blocks[i];
    if (block.parent !== index || block.kind !== "item") continue;
    const field = FIELD.exec(text.slice(block.textStart, block.textEnd));
    if (!field) continue;
    const [start, value] = [block.textStart, field[2].trimEnd()];
    lines.push({
      block,
      start,
      end: start + field[0].length,
      valueEnd: start + field[1].length + value.length,
      clock: field[3] ? parseClock(value, block.line) : null,
    });
  }
  return lines;
}

export function readClocks(source: Source, index: number): ClockEntry[] {
  return clockLines(source, index).flatMap((line) => {
    const { clock } = line;
    source.claimed.add(line.block.line);
    if (!clock || (clock.to && minuteOf(clock.to) < minuteOf(clock.from))) {
      warn(source, line.block.line, line, {
        rule: "bad-clock",
        message: `This clock ${
          clock ? "ends before it starts" : "cannot be read"
        }, so it counts no time`,
        remedy: "Write it as in [clock:: 2026-03-10 23:30--2026-03-11 00:15].",
      });
    }
    return clock ?? [];
  });
}

/** An end without a day lies on the day of the start. */
function parseClock(value: string, line: number): ClockEntry | null {
  const [, day, time, endDay = day, endTime] = VALUE.exec(value) ?? [];
  const from = day ? timed(day, time) : null;
  const to = endTime ? timed(endDay ?? "", endTime) : null;
  return from && (to || !endTime) ? { line, from, to } : null;
}

function timed(writtenDay: string, writtenTime: string): TimedMoment | null {
  const [day, time] = [parseDay(writtenDay), parseTime(writtenTime)];
  return day === null || time === null ? null : momentAt(minuteOf({ day, time }));
}
