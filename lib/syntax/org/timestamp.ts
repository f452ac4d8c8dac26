/**
 * Reads Org's timestamps: `<2026-03-10 Tue 9:00-10:30 +1w -2d>`, the inactive `[…]`, and a range of
 * two joined by `--`. The parts after the date may come in any order.
 */
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { DateKind } from "../../model/item.ts";
import { type NewStamp, newStamp } from "../../model/new_item.ts";
import type { ClockEntry } from "../../model/parsed.ts";
import { isBlankCode, lineEnd, lineStart, skipBlanks } from "../../text/lines.ts";
import type { Span } from "../../text/splice.ts";
import type { Day, Minutes, Moment } from "../../time/civil.ts";
import { dayAt, parseTime } from "../../time/iso.ts";
import { isRepeater, ORG_UNIT_DAYS, parseRepeater } from "../../time/recurrence.ts";

/** A part of a stamp, as written. */
interface StampPart extends Span {
  readonly text: string;
}

/** One stamp with its brackets. Its date is the ten characters after `start`. */
export interface Timestamp extends Span {
  readonly active: boolean;
  /** Null for a date that does not exist. */
  readonly day: Day | null;
  readonly time: Minutes | null;
  readonly endTime: Minutes | null;
  /** In any language. It never decides the date. */
  readonly weekday: Span | null;
  /** The time or the time range. With a null `time`, it is one that does not exist. */
  readonly times: Span | null;
  readonly repeater: StampPart | null;
  /** `-2d` or `--2d`: a deadline's warning period, or a scheduled date's delay. */
  readonly lead: StampPart | null;
}

/** One stamp, or two joined by `--`. */
export interface TimestampRange extends Span {
  readonly first: Timestamp;
  readonly last: Timestamp | null;
}

/** Where the stamps of Org and of Markdown files differ. */
export interface StampRules {
  /** With its brackets. No real stamp is longer, and it keeps a line full of brackets linear. */
  readonly longest: number;
  /** A repeater needs no space before it, and its unit may be a word: `10:00+2weeks`. */
  readonly loose: boolean;
}

const ORG_STAMPS: StampRules = { longest: 128, loose: true };
export const MARKDOWN_STAMPS: StampRules = { longest: 128, loose: false };

/** From a `+` before a digit to the end of its word: a repeater, or an attempt at one. */
const PLUS_WORD = /[.+]{0,8}\+\d[^\s>\]]*/g;
const LONG_UNIT = /(?<=\d)(?:hr|hour|day|wk|week|mo|month|yr|year)s?(?=\/|$)/g;
const LEAD = /^--?\d{1,6}[hdwmy]$/;
const TIMES = /^(\d\d?:\d\d)(?::\d\d)?([ap]m)?(?:(?:--?|–)(\d\d?:\d\d)(?::\d\d)?([ap]m)?)?$/i;

type OpenStamp = { -readonly [Key in keyof Timestamp]: Timestamp[Key] };

/** The stamp whose opening bracket is at an offset, or null. */
export function timestampAt(text: string, start: number, rules = ORG_STAMPS): Timestamp | null {
  const opener = text.charCodeAt(start);
  if (opener !== 60 && opener !== 91) return null;
  const day = dayAt(text, start + 1);
  if (day === undefined) return null;
  const close = closerOf(text, start, opener + 2, rules);
  if (close < 0) return null;
  const stamp: OpenStamp = {
    start,
    end: close + 1,
    active: opener === 60,
    day,
    time: null,
    endTime: null,
    weekday: null,
    times: null,
    repeater: null,
    lead: null,
  };
  for (let at = skipBlanks(text, start + 11); at < close; at = skipBlanks(text, at)) {
    const from = at;
    let plus = false;
    for (; at < close && !isBlankCode(text.charCodeAt(at)); at++) {
      plus ||= text.charCodeAt(at) === 43;
    }
    const glued = plus && rules.loose ? text.slice(from, at).search(PLUS_WORD) : 0;
    if (glued > 0) at = from + glued;
    readPart(stamp, text, from, at, rules);
  }
  return stamp;
}

function closerOf(text: string, start: number, closer: number, rules: StampRules): number {
  if (text.charCodeAt(start + 11) === closer) return start + 11;
  const parted = isBlankCode(text.charCodeAt(start + 11)) ||
    (rules.loose && /^[.+]?\+\d+[a-z]/.test(text.slice(start + 11, start + 24)));
  if (!parted) return -1;
  const limit = Math.min(text.length, start + rules.longest);
  for (let at = start + 12; at < limit; at++) {
    const code = text.charCodeAt(at);
    if (code === closer) return at;
    if (code === 10 || code === 60 || code === 62 || code === 91 || code === 93) break;
  }
  return -1;
}

/** As in Org, a word that is no known part is passed over. */
function readPart(
  stamp: OpenStamp,
  text: string,
  start: number,
  end: number,
  { loose }: StampRules,
): void {
  const code = text.charCodeAt(start);
  if (code >= 48 && code <= 57) {
    if (!stamp.times) readTimes(stamp, text.slice(start, end), start);
  } else if (code === 43 || code === 46) {
    const word = text.slice(start, end);
    if (isRepeater(loose ? shortRepeater(word) : word)) {
      stamp.repeater ??= { start, end, text: word };
    }
  } else if (code === 45) {
    const word = text.slice(start, end);
    if (LEAD.test(word)) stamp.lead ??= { start, end, text: word };
  } else {
    stamp.weekday ??= { start, end };
  }
}

/** A repeater with units of one letter: `+1y` for `+1yr`. */
export function shortRepeater(written: string): string {
  return written.replace(LONG_UNIT, (unit) => unit[0]);
}

/** The first word of an Org stamp that starts as a repeater does, but is none: `+30min`. */
export function unreadRepeaterIn(stamp: string): string | null {
  return stamp.match(PLUS_WORD)?.find((word) => !isRepeater(shortRepeater(word))) ?? null;
}

function readTimes(stamp: OpenStamp, word: string, start: number): void {
  stamp.time = parseTime(word);
  if (stamp.time === null) {
    const parts = TIMES.exec(word);
    if (!parts) return;
    const time = withMeridiem(parseTime(parts[1]), parts[2]);
    const endTime = parts[3] ? withMeridiem(parseTime(parts[3]), parts[4]) : null;
    if (time !== null && (endTime !== null || !parts[3])) {
      stamp.time = time;
      stamp.endTime = endTime;
    }
  }
  stamp.times = { start, end: start + word.length };
}

/** Applies `am` or `pm` to a time on the twelve-hour clock. */
export function withMeridiem(time: Minutes | null, meridiem: string | undefined): Minutes | null {
  if (time === null || !meridiem || time >= 780) return time;
  return time % 720 + (meridiem.toLowerCase() === "pm" ? 720 : 0);
}

/** The stamp at an offset, with the second one if one to three hyphens join them. */
export function timestampRangeAt(
  text: string,
  start: number,
  rules = ORG_STAMPS,
): TimestampRange | null {
  const first = timestampAt(text, start, rules);
  if (!first) return null;
  let at = first.end;
  while (at < first.end + 3 && text.charCodeAt(at) === 45) at++;
  const second = at > first.end ? timestampAt(text, at, rules) : null;
  const last = second?.active === first.active ? second : null;
  return { start, end: (last ?? first).end, first, last };
}

export function momentOf({ day, time }: Timestamp): Moment | null {
  return day === null ? null : { day, time };
}

/** The model's form of a stamp. Null when its first date does not exist. */
export function toStamp(
  { first, last }: Pick<TimestampRange, "first" | "last">,
  kind: DateKind,
  line: number,
): NewStamp | null {
  if (first.day === null) return null;
  const stamp = newStamp(kind, line, first.day, first.time);
  stamp.endTime = first.endTime;
  if (last && last.day !== null && last.day >= first.day) {
    stamp.endDay = last.day;
    stamp.endTime = last.endTime ?? last.time;
    stamp.timedDaily = first.endTime !== null && last.endTime !== null;
  }
  if (first.repeater) {
    stamp.repeat = first.repeater.text;
    stamp.rule = parseRepeater(shortRepeater(stamp.repeat));
  }
  if (first.lead && kind !== "event") {
    const { text } = first.lead;
    const once = text[1] === "-";
    const days = Math.floor(Number(text.slice(once ? 2 : 1, -1)) * ORG_UNIT_DAYS[text.at(-1)!]);
    if (kind === "deadline") stamp.warningDays = days;
    else [stamp.delayDays, stamp.delayOnce] = [days, once];
  }
  return stamp;
}

/** The warning for a stamp whose date or time does not exist, or null for a sound one. */
export function stampFault(
  text: string,
  stamp: Timestamp,
  file: string,
  line: number,
): Diagnostic | null {
  const noDate = stamp.day === null;
  const span = noDate ? { start: stamp.start + 1, end: stamp.start + 11 } : stamp.times;
  if (!span || (!noDate && stamp.time !== null)) return null;
  const from = lineStart(text, span.start);
  return {
    rule: "impossible-date",
    message: `There is no such ${noDate ? "date" : "time"} as ${text.slice(span.start, span.end)}`,
    remedy: `Correct the ${noDate ? "date" : "time"}. Until then it is left out.`,
    file,
    line,
    column: span.start - from + 1,
    length: span.end - span.start,
    excerpt: text.slice(from, lineEnd(text, span.start)),
  };
}

/** `CLOCK: […]--[…] =>  1:15`, to the end of the sum, or of the last stamp where there is none. */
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

const BARE_CLOCK = /CLOCK:[ \t]*=>[ \t]*(\d{1,6}):([0-5]\d)[ \t]*\n/y;

/** The minutes of a `CLOCK: => 1:15` at an offset, which has a length but no date; or null. */
export function bareClockAt(text: string, start: number): number | null {
  BARE_CLOCK.lastIndex = start;
  const parts = BARE_CLOCK.exec(text);
  return parts && Number(parts[1]) * 60 + Number(parts[2]);
}

/** The model's form of a clock. Null when a date does not exist, or a running one has no time. */
export function toClockEntry({ from, to }: ClockLine, line: number): ClockEntry | null {
  if (from.day === null || (from.time === null && (from.times || !to))) return null;
  const start = { day: from.day, time: from.time ?? 0 };
  if (!to) return { line, from: start, to: null };
  if (to.day === null || (to.time === null && to.times)) return null;
  return { line, from: start, to: { day: to.day, time: to.time ?? 0 } };
}
