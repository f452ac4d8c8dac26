/** What `check` finds in Org's stamps, clocks and planning words, in either kind of file. */
import type { Finding } from "../../model/diagnostic.ts";
import { skipBlanks } from "../../text/lines.ts";
import { replaceSpan, type Span, type Splice } from "../../text/splice.ts";
import { formatDay, formatDuration } from "../../time/iso.ts";
import { elapsedMinutes, type Zone } from "../../time/now.ts";
import { isRepeater } from "../../time/recurrence.ts";
import {
  type ClockLine,
  shortRepeater,
  type Timestamp,
  timestampAt,
  type TimestampRange,
  toClockEntry,
} from "./timestamp.ts";
import { isWrongWeekday, weekdayLike } from "./timestamp_write.ts";

/** A word of a stamp that was surely meant as a repeater. */
const LIKE_REPEATER = /(?:(?<=\s)(?:\.?\+|\.\d|\d+[dwmy](?![^\s>]))|[.+]?\+\d)[^\s>]*/g;
const OFFSET_FROM_UTC = /^\+\d\d:?\d\d$/;

export function stampFindings(
  text: string,
  { first, last }: Pick<TimestampRange, "first" | "last">,
): Finding[] {
  return [
    ...wrongWeekday(text, first),
    ...first.active ? badRepeaters(text, first) : [],
    ...last ? wrongWeekday(text, last) : [],
  ];
}

function wrongWeekday(text: string, { day, weekday }: Timestamp): Finding[] {
  if (day === null || !weekday) return [];
  const written = text.slice(weekday.start, weekday.end);
  if (!isWrongWeekday(written, day)) return [];
  const right = weekdayLike(written, null, day);
  return [{
    ...weekday,
    rule: "wrong-weekday",
    message: `${formatDay(day)} is a ${right}, not a ${written}`,
    remedy: `Write ${right}, or correct the date, which is what counts.`,
    fix: [replaceSpan(weekday, right)],
  }];
}

function badRepeaters(text: string, stamp: Timestamp): Finding[] {
  const written = text.slice(stamp.start, stamp.end);
  // Each `matchAll` copies its pattern, which takes longer than to rule most stamps out.
  if (written.search(LIKE_REPEATER) < 0) return [];
  return [...written.matchAll(LIKE_REPEATER)]
    .map(({ 0: word, index }) => ({ word, start: stamp.start + index }))
    .filter(({ word, start }) => start !== stamp.repeater?.start && !OFFSET_FROM_UTC.test(word))
    .map(({ word, start }) => ({
      start,
      end: start + word.length,
      rule: "bad-repeater",
      message: stamp.repeater && isRepeater(shortRepeater(word))
        ? `A date has one repeater, so ${word} is passed over`
        : `Cannot read "${word}" as a repeater`,
      remedy: "Write one such as +1w, ++1m or .+3d.",
    }));
}

export function clockFindings(text: string, clock: ClockLine, zone: Zone): Finding[] {
  const findings = stampFindings(text, { first: clock.from, last: clock.to });
  const entry = toClockEntry(clock, 0);
  if (!entry?.to) return findings;
  const minutes = elapsedMinutes(entry.from, entry.to, zone);
  const { sum, start, end } = clock;
  if (minutes < 0) {
    const message = "This clock ends before it starts, so it counts no time";
    return [...findings, { start, end, rule: "bad-clock", message, remedy: "Correct its stamps." }];
  }
  if (!sum) return findings;
  const written = text.slice(sum.start, sum.end);
  const right = formatDuration(minutes);
  if (written.replace(/^0+(?=\d)/, "") === right) return findings;
  // Org pads a sum to five columns.
  const padding = written.length === 4 && text.startsWith("  ", sum.start - 2) ? 1 : 0;
  const padded = padding > 0 || (written.length === 5 && text[sum.start - 1] === " ");
  const fix = { ...sum, start: sum.start - padding, text: padded ? right.padStart(5) : right };
  return [...findings, wrongClockSum(sum, written, right, fix)];
}

export function wrongClockSum(sum: Span, written: string, right: string, fix: Splice): Finding {
  return {
    ...sum,
    rule: "wrong-clock-sum",
    message: `This clock ran for ${right}, not ${written}`,
    remedy: `Write ${right}, or correct the stamps, which are what counts.`,
    fix: [fix],
  };
}

/** For a `CLOCK:` at the start of a span that could not be read as a clock. */
export function badClock(text: string, span: Span): Finding[] {
  if (!/^CLOCK:\s*[[<]?\d{4}-/.test(text.slice(span.start, span.end))) return [];
  return [{
    ...span,
    rule: "bad-clock",
    message: "Cannot read this clock, so it counts no time",
    remedy: "Write it as CLOCK: [2026-03-10 Tue 09:00]--[2026-03-10 Tue 10:15] =>  1:15",
  }];
}

/** `SCHEDULED:` or the like in any letter case, perhaps without its colon. */
interface PlanningWord extends Span {
  readonly written: string;
  /** As it should be, with its colon. */
  readonly right: string;
  readonly stamp: Timestamp | null;
}

const PLANNING_WORD = /\b(scheduled|deadline|closed)\b:?/gi;

/** The words in a part of a line that were meant as planning, not as prose. */
export function planningWords(text: string, { start, end }: Span): PlanningWord[] {
  const words: PlanningWord[] = [];
  const part = text.slice(start, end);
  for (let match; (match = PLANNING_WORD.exec(part));) {
    const { 0: written, 1: name, index } = match;
    const span = { start: start + index, end: start + index + written.length };
    const right = `${name.toUpperCase()}:`;
    const stamp = timestampAt(text, skipBlanks(text, span.end));
    const marked = written.endsWith(":") || right.startsWith(written);
    if (stamp ? marked : written === right) words.push({ ...span, written, right, stamp });
  }
  return words;
}

/** What is wrong with a word that stands where planning belongs. */
export function planningWordFindings(text: string, word: PlanningWord, open: boolean): Finding[] {
  const { start, end, written, right, stamp } = word;
  if (written !== right) {
    return [{
      start,
      end,
      rule: written.endsWith(":") ? "planning-case" : "bad-planning",
      message: `"${written}" is not read as planning`,
      remedy: `Write ${right} in capitals, with its colon.`,
      fix: [replaceSpan(word, right)],
    }];
  }
  if (right === "CLOSED:" ? stamp : !open || stamp?.active) return [];
  if (text.startsWith("<%%(", skipBlanks(text, end))) return [];
  const example = right === "CLOSED:" ? "[2026-03-10 Tue 09:30]" : "<2026-03-10 Tue>";
  return [{
    start,
    end: stamp?.end ?? end,
    rule: "bad-planning",
    message: stamp
      ? `${right} has a date in square brackets, which is on no agenda`
      : `${right} is followed by no date that can be read`,
    remedy: `Write it as ${right} ${example}`,
  }];
}
