/** The timestamp or `CREATED` that opens a piece of code, and the clocks in it. */
import { matchEnd } from "../../../syntax/markdown/inline.ts";
import {
  type StampRules,
  type Timestamp,
  timestampAt,
  type TimestampRange,
  timestampRangeAt,
  toStamp,
} from "../../../syntax/org/timestamp.ts";
import { formatDuration } from "../../../time/iso.ts";
import { ENGLISH } from "../../../time/names.ts";
import { parseRepeater } from "../../../time/recurrence.ts";
import { type FoundTask, minutesOf } from "../entry.ts";
import type { ExtractClock, ExtractEntry } from "../types.ts";

/** What a timestamp gives to an entry. */
export interface Dated extends Omit<FoundTask, "fields"> {
  readonly fields: Partial<ExtractEntry>;
}

interface Opening {
  readonly dated?: Dated;
  readonly created?: string;
}

type StampType = NonNullable<ExtractEntry["timestamp_type"]>;

/** The brackets, the date, and 256 characters more. */
const STAMPS: StampRules = { longest: 2 + 10 + 256, loose: false };
const LABEL = /^(?:(SCHEDULED|DEADLINE|CLOSED|CREATED):\s*)?/;
const TIMES = /^(\d\d?:\d\d)(?:-(\d\d?:\d\d))?\b/;

/** From Sunday on, the long names and then the short ones. */
const RUSSIAN = ("Воскресенье Понедельник Вторник Среда Четверг Пятница Суббота " +
  "Вс Пн Вт Ср Чт Пт Сб").split(" ");
const TRANSLATED = [...ENGLISH.weekdays, ...ENGLISH.shortWeekdays];

export function readOpening(code: string, russian: boolean): Opening {
  const text = code.trimStart();
  const [prefix, label] = LABEL.exec(text)!;
  const range = timestampRangeAt(text, prefix.length, STAMPS);
  if (!range) return {};
  const { first } = range;
  if (label && first.active !== (label === "SCHEDULED" || label === "DEADLINE")) return {};
  const last = label ? null : range.last;
  const stamps = (last ? [first, last] : [first]).map(({ start, end }) => text.slice(start, end));
  const written = russian ? inEnglish(stamps.join("--")) : stamps.join("--");
  if (label === "CREATED") return { created: `CREATED: ${written}` };
  const type = (label ?? "PLAIN") as StampType;
  return { dated: datedOf(text, { first, last }, type, prefix + written) };
}

function inEnglish(stamp: string): string {
  return stamp.replace(/[А-яЁё]+/g, (word) => TRANSLATED[RUSSIAN.indexOf(word)] ?? word);
}

function datedOf(
  text: string,
  { first, last }: Pick<TimestampRange, "first" | "last">,
  type: StampType,
  timestamp: string,
): Dated {
  const [time, endTime] = timesOf(text, first);
  const repeat = first.repeater && parseRepeater(first.repeater.text);
  // The units `x` and `z`, and a cookie with two dashes, are other tools' syntax.
  const rule = repeat && repeat.unit !== "x" && repeat.unit !== "z" ? repeat : null;
  const warned = first.lead && !first.lead.text.startsWith("--");
  return {
    day: first.day,
    rule,
    warningDays: warned ? toStamp({ first, last }, "deadline", 0)?.warningDays ?? null : null,
    fields: {
      timestamp,
      timestamp_type: type,
      timestamp_active: first.active,
      timestamp_date: text.slice(first.start + 1, first.start + 11),
      timestamp_time: time,
      timestamp_end_time: endTime ?? timesOf(text, last)[0],
      timestamp_repeater: rule ? `${rule.style}${rule.count}${rule.unit}` : undefined,
    },
  };
}

function timesOf(text: string, stamp: Timestamp | null): (string | undefined)[] {
  const span = stamp?.times;
  return (span && TIMES.exec(text.slice(span.start, span.end))?.slice(1)) ?? [];
}

/** The brackets, and 128 characters. */
const CLOCK_STAMPS: StampRules = { longest: 2 + 128, loose: false };
const MOST_HOURS = 10_000;
const CLOCK_LABEL = /CLOCK:\s*/g;
const DURATION = /\s*=>\s*(\d+:\d\d)/y;

/** Clocks as written. Unlike Org's, one may have a duration and no end, and its stamps add nothing. */
export function* clocksIn(code: string): Generator<ExtractClock> {
  const inside = ({ start, end }: Timestamp): string => code.slice(start + 1, end - 1);
  for (let at = 0; (at = matchEnd(CLOCK_LABEL, code, at)) >= 0;) {
    const from = timestampAt(code, at, CLOCK_STAMPS);
    if (!from) continue;
    const to = code.startsWith("--", from.end)
      ? timestampAt(code, from.end + 2, CLOCK_STAMPS)
      : null;
    at = DURATION.lastIndex = (to ?? from).end;
    const duration = DURATION.exec(code)?.[1];
    yield { start: inside(from), ...to && { end: inside(to) }, ...duration && { duration } };
  }
}

export function totalOf(clocks: readonly ExtractClock[]): string | undefined {
  const lengths = clocks.flatMap(({ duration }) =>
    duration && parseInt(duration) <= MOST_HOURS && Number(duration.slice(-2)) < 60
      ? minutesOf(duration)
      : []
  );
  return lengths.length > 0 ? formatDuration(lengths.reduce((a, b) => a + b)) : undefined;
}
