/** The one grammar of typed dates. `docs/reference/dates.md` lists its phrases. */
import { UsageError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { nearest } from "../errors/suggest.ts";
import { FIRST_DAY, LAST_DAY, minuteOf, type Moment } from "./civil.ts";
import { wallClock } from "./now.ts";
import { DIRECTIONS, periodAround } from "./periods.ts";
import type { Found, When, WhenContext } from "./when/resolve.ts";
import { date } from "./when/grammar.ts";
import { Cursor, knownWords, phraseError, type Word, wordsOf } from "./when/words.ts";
import { findTime, readTimes, type WrittenTime } from "./when/time_of_day.ts";
import { formattedDate } from "./when/written.ts";

export type { When, WhenContext };
export { parseShift, type Shift, shiftMoment } from "./when/shift.ts";

/** Whether a phrase may need `context.calendar`, which is slow to load. */
export function countsWorkdays(phrase: string): boolean {
  return /wd\b|work|business|weekday/i.test(phrase);
}

/** Throws a `UsageError` that marks the word at fault and offers near phrases. */
export function parseWhen(phrase: string, context: WhenContext): When {
  if (phrase.length > LIMITS.phraseLength) {
    const message =
      `A date has at most ${LIMITS.phraseLength} characters, and this has ${phrase.length}`;
    throw phraseError(`${phrase.slice(0, 40)}…`, [], message);
  }
  const read = readPhrase(phrase, context);
  if ("period" in read) return read;
  if (read.fault) throw read.fault;
  const stuckAt = "stuckAt" in read && read.stuckAt;
  if (!stuckAt) throw phraseError(phrase, wordsOf(phrase).slice(-1), incomplete(phrase));
  const word = phrase.slice(stuckAt.start, stuckAt.end);
  const near = nearPhrases(phrase, context).map((each) => `"${each}"`).join(" or ");
  const message = word === phrase.trim()
    ? `Cannot read "${word}" as a date`
    : `Cannot read "${word}" in the date "${phrase.trim()}"`;
  throw phraseError(phrase, [stuckAt], message, near ? `Did you mean ${near}?` : undefined);
}

/** The date; the error of an impossible one, such as `30 feb`; or null for any other words. */
export function tryWhen(phrase: string, context: WhenContext): When | UsageError | null {
  if (phrase.length > LIMITS.phraseLength) return null;
  try {
    const read = readPhrase(phrase, context);
    return "period" in read ? read : "stuckAt" in read ? null : read.fault;
  } catch (error) {
    if (error instanceof UsageError) return error;
    throw error;
  }
}

function incomplete(phrase: string): string {
  return phrase.trim() === "" ? "The date is empty" : `The date "${phrase.trim()}" is incomplete`;
}

/** Why a phrase is no date. With `stuckAt`, it has not even the shape of one. */
type Failure = { readonly fault: UsageError } | {
  /** Undefined where words are missing. */
  readonly stuckAt: Word | undefined;
  readonly fault?: UsageError;
};

function readPhrase(phrase: string, context: WhenContext): When | Failure {
  const words = wordsOf(phrase);
  if (words.length === 0) return { stuckAt: undefined };
  // A format of the user's may hold a time, or what looks like one.
  let [found, cursor] = formatted(phrase, words, context);
  const clock = found ? null : findTime(phrase, words);
  const rest = words.filter((word) => !clock?.words.includes(word));
  if (rest.length === 0) found = { period: "day", day: context.now.today };
  else if (clock) [found, cursor] = formatted(phrase, rest, context);
  if (!found) {
    cursor = new Cursor(phrase, rest);
    found = date(cursor, context);
    if (!found || cursor.next) return { stuckAt: cursor.next, fault: cursor.fault };
  }
  if (cursor.fault) return { fault: cursor.fault };
  const { period } = found;
  const timed = clock
    ? withTime(phrase, found, clock, context)
    : { day: found.day, time: found.time ?? null, endTime: null };
  if (timed instanceof UsageError) return { fault: timed };
  const { from, to } = periodAround(period, timed.day, context.weekStart);
  if (from >= FIRST_DAY && to <= LAST_DAY) {
    return { period, from, to, time: timed.time, endTime: timed.endTime };
  }
  const message = `"${phrase.trim()}" is outside the years 0000 to 9999`;
  return { fault: phraseError(phrase, words, message, "Give a nearer date.") };
}

/** A format only adds to what is read: its refusal stands unless the built-in rules can do better. */
function formatted(
  phrase: string,
  words: readonly Word[],
  context: WhenContext,
): [Found | undefined, Cursor] {
  const cursor = new Cursor(phrase, words);
  const found = formattedDate(cursor, phrase.slice(words[0].start, words.at(-1)!.end), context);
  const builtIn = { ...context, dates: { ...context.dates, formats: [] } };
  return [cursor.fault && isReadable(phrase, builtIn) ? undefined : found, cursor];
}

function withTime(
  phrase: string,
  { period, day, part }: Found,
  clock: WrittenTime,
  { zone = null }: WhenContext,
): Moment & Pick<When, "endTime"> | UsageError {
  const { words, offset } = clock;
  const times = readTimes(clock, part);
  if ("cause" in times) {
    const { cause, remedy = "Write a time as 14:00 or 2pm, and a range as 9:00-10:30." } = times;
    const typed = phrase.slice(words[0].start, words.at(-1)!.end);
    return phraseError(phrase, words, `"${typed}" ${cause}`, remedy);
  }
  if (period !== "day") {
    const remedy = 'Name a day before the time, as in "next monday 9:00".';
    return phraseError(phrase, words, `A ${period} has no time of day`, remedy);
  }
  if (offset === undefined) return { day, ...times };
  const instant = (minuteOf({ day, time: times.time }) - offset) * 60_000;
  return { ...wallClock(instant, zone), endTime: null };
}

function isReadable(phrase: string, context: WhenContext): boolean {
  const read = tryWhen(phrase, context);
  return read !== null && "period" in read;
}

/** Readable phrases that differ by mistyped words, or else by words left over. */
function nearPhrases(phrase: string, context: WhenContext): string[] {
  const known = knownWords(context.locale);
  const words = wordsOf(phrase).map((word) => word.text);
  const choices = words.map((word) => {
    const near = known.includes(word) || /\d/.test(word) ? [] : nearest(word, known, 2);
    return near.length > 0 ? near : [word];
  });
  const mended = [0, 1].map((rank) => choices.map((near) => near[rank] ?? near[0]).join(" "));
  const readable = (phrases: string[]) =>
    [...new Set(phrases)].filter((each) => isReadable(each, context));
  const near = readable(mended);
  if (near.length > 0) return near;
  const starts = words.slice(1).map((_, cut) => words.slice(0, -cut - 1).join(" "));
  const shorter = [...starts.filter((start) => !DIRECTIONS.has(start)), words.slice(1).join(" ")];
  return readable(shorter).slice(0, 1);
}
