/** The one grammar of typed dates. `docs/dates.md` lists its phrases. */
import { UsageError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { nearest } from "../errors/suggest.ts";
import { FIRST_DAY, LAST_DAY } from "./civil.ts";
import { periodAround } from "./periods.ts";
import type { Found, When, WhenContext } from "./when/resolve.ts";
import { date } from "./when/grammar.ts";
import { Cursor, knownWords, phraseError, type Word, wordsOf } from "./when/words.ts";
import { findTime, formattedDate } from "./when/written.ts";

export type { When, WhenContext };
export { parseShift, type Shift, shiftMoment } from "./when/shift.ts";

/** Whether a phrase may need `context.calendar`, which is slow to load. */
export function countsWorkdays(phrase: string): boolean {
  return /wd\b|work|business/i.test(phrase);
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
  const { stuckAt } = read;
  if (!stuckAt) throw phraseError(phrase, wordsOf(phrase).slice(-1), incomplete(phrase));
  const word = phrase.slice(stuckAt.start, stuckAt.end);
  const near = nearPhrases(phrase, context).map((each) => `"${each}"`).join(" or ");
  const message = word === phrase.trim()
    ? `Cannot read "${word}" as a date`
    : `Cannot read "${word}" in the date "${phrase.trim()}"`;
  throw phraseError(phrase, [stuckAt], message, near ? `Did you mean ${near}?` : undefined);
}

function incomplete(phrase: string): string {
  return phrase.trim() === "" ? "The date is empty" : `The date "${phrase.trim()}" is incomplete`;
}

function readPhrase(phrase: string, context: WhenContext): When | { stuckAt: Word | undefined } {
  const words = wordsOf(phrase);
  if (words.length === 0) return { stuckAt: undefined };
  const formatted = (some: readonly Word[]) =>
    formattedDate(new Cursor(phrase, some), phrase.slice(some[0].start, some.at(-1)!.end), context);

  // A format of the user's may hold a time, or what looks like one.
  let found: Found | undefined = unlessBuiltIn(() => formatted(words), phrase, context);
  const clock = found ? null : findTime(phrase, words);
  const rest = words.filter((word) => !clock?.words.includes(word));
  if (rest.length === 0) found = { period: "day", day: context.now.today };
  else if (clock) found = unlessBuiltIn(() => formatted(rest), phrase, context);
  if (!found) {
    const cursor = new Cursor(phrase, rest);
    found = date(cursor, context);
    if (!found || cursor.next) return { stuckAt: cursor.next };
  }
  if (clock && found.period !== "day") {
    const remedy = 'Name a day before the time, as in "next monday 9:00".';
    throw phraseError(phrase, clock.words, `A ${found.period} has no time of day`, remedy);
  }
  const { from, to } = periodAround(found.period, found.day, context.weekStart);
  if (!(from >= FIRST_DAY && to <= LAST_DAY)) {
    const message = `"${phrase.trim()}" is outside the years 0000 to 9999`;
    throw phraseError(phrase, words, message, "Give a nearer date.");
  }
  const time = clock?.time ?? found.time ?? null;
  return { period: found.period, from, to, time, endTime: clock?.endTime ?? null };
}

/** A format only adds to what is read: its refusal stands unless the built-in rules can do better. */
function unlessBuiltIn(read: () => Found | undefined, phrase: string, context: WhenContext) {
  try {
    return read();
  } catch (error) {
    if (!isReadable(phrase, { ...context, dates: { ...context.dates, formats: [] } })) throw error;
  }
}

function isReadable(phrase: string, context: WhenContext): boolean {
  try {
    return "period" in readPhrase(phrase, context);
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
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
  return readable(words.slice(1).map((_, cut) => words.slice(0, -cut - 1).join(" "))).slice(0, 1);
}
