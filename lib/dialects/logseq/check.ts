import type { Finding } from "../../model/diagnostic.ts";
import { secondsOf } from "../../model/item_facts.ts";
import {
  badClock,
  clockFindings,
  stampFindings,
  wrongClockSum,
} from "../../syntax/org/check_stamps.ts";
import { type ClockLine, clockLineAt } from "../../syntax/org/timestamp.ts";
import { englishWeekday } from "../../syntax/org/timestamp_write.ts";
import { insertAt, replaceSpan } from "../../text/splice.ts";
import type { Checked } from "../markdown/reader.ts";
import { bodyOf, clockEntryOf, type Planning, REPEATER } from "./body.ts";
import { formatSum } from "./logbook.ts";

export function check(checked: Checked): Finding[] {
  const { text, index, item } = checked;
  const read = new Set(item.clocks.map(({ line }) => line));
  const { planning, unread, logbooks } = bodyOf(checked, index);
  return [
    ...planning.flatMap(({ stamp }) => {
      const repeater = REPEATER.test(stamp.repeater?.text ?? "") ? stamp.repeater : null;
      return stampFindings(text, { first: { ...stamp, repeater }, last: null });
    }),
    ...unread.map(missingWeekday),
    ...logbooks.flatMap(({ entries }) => entries).flatMap((line) => {
      const clock = clockLineAt(text, line.start);
      if (!clock) return badClock(text, line);
      if (!clock.to && !read.has(line.line) && clockEntryOf(text, clock, 0)) {
        return forgotten(clock);
      }
      const inMinutes = clockFindings(text, { ...clock, sum: null }, checked.context.zone);
      return [...inMinutes, ...wrongSum(checked, clock)];
    }),
  ];
}

function forgotten({ start, end }: ClockLine): Finding {
  return {
    start,
    end,
    rule: "bad-clock",
    message: "A later clock was started before this one was stopped, so it counts no time",
    remedy: "Give it an end, or remove it.",
  };
}

function missingWeekday({ stamp: { start, end, day } }: Planning): Finding {
  return {
    start,
    end,
    rule: "bad-planning",
    message: "Logseq reads a date only with its weekday",
    remedy: "Write it as <2026-03-10 Tue>.",
    fix: day === null ? undefined : [insertAt(start + 11, ` ${englishWeekday(day)}`)],
  };
}

function wrongSum({ text, context }: Checked, clock: ClockLine): Finding[] {
  const entry = clockEntryOf(text, clock, 0);
  if (!entry?.to || !clock.sum) return [];
  const seconds = secondsOf(entry, context.zone);
  const withSeconds = /^:\d\d/.test(text.slice(clock.sum.end, clock.sum.end + 3));
  const sum = { start: clock.sum.start, end: clock.sum.end + (withSeconds ? 3 : 0) };
  const [written, right] = [text.slice(sum.start, sum.end), formatSum(seconds, withSeconds)];
  if (seconds < 0 || written.padStart(right.length, "0") === right) return [];
  return [wrongClockSum(sum, written, right, replaceSpan(sum, right))];
}
