/** Writes Org's timestamps and clocks: whole new ones, and the least change to those that are there. */
import { RefusalError } from "../../errors/errors.ts";
import type { PlannedDate } from "../../model/dialect.ts";
import { isBlankCode } from "../../text/lines.ts";
import { applySplices, insertAt, replaceSpan, type Splice } from "../../text/splice.ts";
import {
  type Day,
  FIRST_DAY,
  LAST_DAY,
  type Minutes,
  MINUTES_PER_DAY,
  type Moment,
  type TimedMoment,
  WEEKDAY_NAMES,
  weekdayOf,
} from "../../time/civil.ts";
import { formatDay, formatDuration, formatTime } from "../../time/iso.ts";
import { elapsedMinutes, type Zone } from "../../time/now.ts";
import type { Timestamp } from "./timestamp.ts";

export interface StampChange extends PlannedDate {
  /** Kept when undefined, and removed when null. */
  readonly repeat?: string | null;
}

interface RewriteOptions {
  /** Writes the weekday in the language that it is in, not in English. */
  readonly keepLanguage?: boolean;
  /** Gives a weekday to a stamp that has none, as Emacs does. */
  readonly addWeekday?: boolean;
}

/** `2026-03-10 Tue 09:30-10:00`: what stands between the brackets. */
export function formatStampText(date: Moment & { readonly endTime?: Minutes | null }): string {
  const times = date.time === null ? "" : ` ${formatTimes(date.time, date.endTime ?? null)}`;
  return `${writableDay(date.day)} ${englishWeekday(date.day)}${times}`;
}

/** `<2026-03-10 Tue 09:30-10:00 +1w>` */
export function formatActive(
  date: Moment & { readonly endTime?: Minutes | null },
  repeat: string | null = null,
): string {
  return `<${formatStampText(date)}${repeat ? ` ${repeat}` : ""}>`;
}

/** `[2026-03-10 Tue 09:30]` */
export function formatInactive({ day, time }: Moment): string {
  return `[${formatStampText({ day, time })}]`;
}

/**
 * The text of a stamp with another date. A null `time` keeps the present one, and a null `endTime`
 * the length of its range. Every part that does not change stays as it is written.
 */
export function rewriteTimestamp(
  text: string,
  stamp: Timestamp,
  change: StampChange,
  options: RewriteOptions = {},
): string {
  const { start, weekday, times, repeater } = stamp;
  const dateEnd = start + 11;
  const splices: Splice[] = [{ start: start + 1, end: dateEnd, text: writableDay(change.day) }];
  if (weekday) {
    const name = options.keepLanguage
      ? weekdayLike(text.slice(weekday.start, weekday.end), stamp.day, change.day)
      : englishWeekday(change.day);
    splices.push(replaceSpan(weekday, name));
  } else if (options.addWeekday) {
    splices.push(insertAt(dateEnd, ` ${englishWeekday(change.day)}`));
  }

  const weekdayEnd = weekday?.end ?? dateEnd;
  if (change.time !== null) {
    const endTime = change.endTime ?? movedEnd(stamp, change.time);
    const written = formatTimes(change.time, endTime);
    if (!times) splices.push(insertAt(weekdayEnd, ` ${written}`));
    else if (change.time !== stamp.time || endTime !== stamp.endTime) {
      splices.push(replaceSpan(times, written));
    }
  }

  if (change.repeat && repeater) splices.push(replaceSpan(repeater, change.repeat));
  else if (change.repeat) {
    splices.push(insertAt(Math.max(weekdayEnd, times?.end ?? 0), ` ${change.repeat}`));
  } else if (change.repeat === null && repeater) {
    let from = repeater.start;
    while (isBlankCode(text.charCodeAt(from - 1))) from--;
    splices.push({ start: from, end: repeater.end, text: "" });
  }
  return applySplices(
    text.slice(start, stamp.end),
    splices.map((splice) => ({ ...splice, start: splice.start - start, end: splice.end - start })),
  );
}

function movedEnd({ time, endTime }: Timestamp, newTime: Minutes): Minutes | null {
  if (time === null || endTime === null) return null;
  if (newTime === time) return endTime;
  const end = newTime + endTime - time + (endTime < time ? MINUTES_PER_DAY : 0);
  return end > MINUTES_PER_DAY ? end - MINUTES_PER_DAY : end;
}

function formatTimes(time: Minutes, endTime: Minutes | null): string {
  return formatTime(time) + (endTime === null ? "" : `-${formatTime(endTime)}`);
}

function writableDay(day: number): string {
  if (day >= FIRST_DAY && day <= LAST_DAY) return formatDay(day);
  throw new RefusalError("A timestamp cannot hold a year outside 0000 to 9999", {
    remedy: "Choose a nearer date.",
  });
}

/** A whole clock, without indentation or newline. A null `to` gives a running one. */
export function formatClock(from: TimedMoment, to: TimedMoment | null, zone: Zone): string {
  return `CLOCK: ${formatInactive(from)}${to ? formatClockEnd(from, to, zone) : ""}`;
}

/** `--[2026-03-10 Tue 10:15] =>  1:15`: what stopping a clock appends to its first stamp. */
export function formatClockEnd(from: TimedMoment, to: TimedMoment, zone: Zone): string {
  const sum = formatDuration(elapsedMinutes(from, to, zone));
  return `--${formatInactive(to)} => ${sum.padStart(5)}`;
}

/** Where languages share a name, the earlier one wins. */
const LOCALES =
  "en de es fr it pt nl ru uk pl cs sk hu sv da nb fi tr ro el ca bg hr sl et lt lv ja zh ko he id"
    .split(" ");

const verdicts = new Map<string, boolean>();
const named = new Map<string, string[]>();
let languages: string[][] | undefined;

/** `Tue` */
export function englishWeekday(day: Day): string {
  return capitalised(WEEKDAY_NAMES[weekdayOf(day)].slice(0, 3));
}

/**
 * The name of a day's weekday in the language, length and letter case of `sample`, which was
 * written for `sampleDay`. English when the language is unknown.
 */
export function weekdayLike(sample: string, sampleDay: Day | null, day: Day): string {
  const bare = bareName(sample);
  const at = sampleDay === null ? -1 : weekdayOf(sampleDay);
  const english = [WEEKDAY_NAMES.map((name) => name.slice(0, 3)), [...WEEKDAY_NAMES]];
  const names = english.find((names) => names.includes(bare)) ?? languageOf(sample, at);
  if (!names) return englishWeekday(day);
  const name = bareName(names[weekdayOf(day)]) + (sample.endsWith(".") ? "." : "");
  if (sample === sample.toLowerCase()) return name;
  return sample.length > 1 && sample === sample.toUpperCase()
    ? name.toUpperCase()
    : capitalised(name);
}

/** Whether a word names another weekday than a day's. One of no known language does not. */
export function isWrongWeekday(word: string, day: Day): boolean {
  const bare = bareName(word);
  const at = weekdayOf(day);
  const english = WEEKDAY_NAMES.findIndex((name) => bare.length > 2 && name.startsWith(bare));
  if (english >= 0) return english !== at;
  // Systems shorten names in their own ways, so any start that fits one name only is right.
  const fits = (locale: string) =>
    bareName(namesIn(locale, "short")[at]) === bare ||
    namesIn(locale, "long").every((name, i) => bareName(name).startsWith(bare) === (i === at));
  const key = `${at} ${bare}`;
  if (!verdicts.has(key)) {
    if (verdicts.size >= 1000) verdicts.clear();
    verdicts.set(key, !LOCALES.some(fits) && languageOf(word, -1) !== undefined);
  }
  return verdicts.get(key)!;
}

function languageOf(sample: string, weekday: number): string[] | undefined {
  languages ??= LOCALES.flatMap((locale) => [namesIn(locale, "short"), namesIn(locale, "long")]);
  const bare = bareName(sample);
  return languages.find((names) => names[weekday] === sample) ??
    languages.find((names) => weekday >= 0 && bareName(names[weekday]) === bare) ??
    languages.find((names) => names.some((name) => bareName(name) === bare));
}

function namesIn(locale: string, weekday: "short" | "long"): string[] {
  const key = `${locale} ${weekday}`;
  if (named.has(key)) return named.get(key)!;
  const format = new Intl.DateTimeFormat(locale, { weekday, timeZone: "UTC" });
  // 1 January 2023 was a Sunday.
  named.set(key, WEEKDAY_NAMES.map((_, i) => format.format(Date.UTC(2023, 0, 1 + i))));
  return named.get(key)!;
}

function bareName(name: string): string {
  return name.normalize().toLowerCase().replace(/\.$/, "");
}

function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
