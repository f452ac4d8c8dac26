/** Dates and times inside a line of text. Those in verbatim text and in links do not count. */
import type { ParsedItem } from "../../model/parsed.ts";
import type { Span } from "../../text/splice.ts";
import { parseTime } from "../../time/iso.ts";
import { NONE } from "../../model/new_item.ts";
import { type TimestampRange, timestampRangeAt, withMeridiem } from "./timestamp.ts";
import { type DiaryExpression, diaryStampAt } from "./diary.ts";

type InlineStamp = TimestampRange | DiaryExpression;

/** What may open a stretch in which nothing is a stamp. */
const OPENER = /\[\[|\bsrc_[^\s[{]{1,32}[[{]|(?<![^\s\-({'"*/_+|])[=~](?=\S)/g;
const CLOSERS: Record<string, RegExp> = {
  "[": /\]\]/g,
  "s": /\}/g,
  "=": /(?<=\S)=(?![^\s\-.,;:!?'")}[\\*/_+|])/g,
  "~": /(?<=\S)~(?![^\s\-.,;:!?'")}[\\*/_+|])/g,
};

const CLOCK_TIME = String.raw`([012]?\d)(?::([0-5]\d)([ap]m)?|([ap]m))(?![\p{L}\d]|:\d)`;
const TIMES = new RegExp(String.raw`(?<![\p{L}\d]|\d:)${CLOCK_TIME}(?:--?${CLOCK_TIME})?`, "iu");

/** The stamps of one line, in order. */
export function stampsIn(text: string, start: number, end: number): readonly InlineStamp[] {
  let stamps: InlineStamp[] | undefined;
  let masked = false;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === 60 || code === 91) {
      const stamp = timestampRangeAt(text, at) ?? diaryStampAt(text, at);
      if (stamp) {
        (stamps ??= []).push(stamp);
        at = stamp.end - 1;
      } else masked ||= code === 91;
    } else if (code === 61 || code === 126 || code === 123) masked = true;
  }
  if (!stamps || !masked) return stamps ?? NONE;
  const hidden = hiddenSpans(text.slice(start, end));
  let next = 0;
  return stamps.filter((stamp) => {
    while (next < hidden.length && hidden[next].end <= stamp.start - start) next++;
    return next === hidden.length || hidden[next].start > stamp.start - start;
  });
}

/** `=verbatim=`, `~code~`, `[[links]]` and `src_sh{code}`. */
export function hiddenSpans(line: string): Span[] {
  const spans: Span[] = [];
  // A closer that was missing once is missing for the rest of the line.
  const missing = new Set<RegExp>();
  OPENER.lastIndex = 0;
  for (let opener = OPENER.exec(line); opener; opener = OPENER.exec(line)) {
    const closer = CLOSERS[opener[0][0]];
    closer.lastIndex = opener.index + 2;
    if (missing.has(closer) || !closer.test(line)) missing.add(closer);
    else spans.push({ start: opener.index, end: OPENER.lastIndex = closer.lastIndex });
  }
  return spans;
}

const LINK = /\[\[([^\][]+)\](?:\[([^\][]+)\])?\]/g;

/** A title or a cell as Emacs shows it: each link is its description, or else its target. */
export function withoutLinks(text: string): string {
  return text.includes("[[") ? text.replace(LINK, (_, target, label) => label ?? target) : text;
}

/** The first `12:45`, `9am` or `8:30-1pm` in a text, outside its stamps and links. */
export function timeOfDayIn(line: string): ParsedItem["titleTime"] {
  if (!/\d(?::\d|[ap]m)/i.test(line)) return null;
  const shown = without(line, hiddenSpans(line));
  const parts = TIMES.exec(without(shown, stampsIn(shown, 0, shown.length)));
  if (!parts) return null;
  const time = clockTime(parts, 1);
  return time === null ? null : { time, endTime: parts[5] ? clockTime(parts, 5) : null };
}

function without(line: string, spans: readonly Span[]): string {
  let rest = "";
  let at = 0;
  for (const { start, end } of spans) {
    rest += `${line.slice(at, start)} `;
    at = end;
  }
  return rest + line.slice(at);
}

function clockTime(parts: RegExpExecArray, at: number): number | null {
  const time = parseTime(`${parts[at]}:${parts[at + 1] ?? "00"}`);
  return withMeridiem(time, parts[at + 2] ?? parts[at + 3]);
}
