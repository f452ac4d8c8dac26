/** The words of a phrase, and the names and numbers that they stand for. */
import { UsageError } from "../../errors/errors.ts";
import type { Day } from "../civil.ts";
import { ENGLISH, type Names, namesOf } from "../names.ts";
import { DIRECTIONS, type Period, type Unit, unitOf, UNITS } from "../periods.ts";

/** A word of a phrase in lower case, and where it stands. */
export interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const EXAMPLES = 'Try "tomorrow", "next fri", "+3d", "15 march", "week 12" or "2026-03-10 14:00".';

// deno-fmt-ignore
const IN_DIGITS: ReadonlyMap<string, string> = new Map([
  ..."one two three four five six seven eight nine ten eleven twelve".split(" ")
    .map((word, i) => [word, `${i + 1}`] as const),
  ["first", "1st"], ["second", "2nd"], ["third", "3rd"], ["fourth", "4th"], ["fifth", "5th"],
]);

/** A word in lower case, or its digits if it names a small number. */
export function plainWord(typed: string): string {
  const word = typed.normalize().toLowerCase().replace(/^[−–]/, "-");
  return IN_DIGITS.get(word) ?? word;
}

/** Splits at spaces and commas, and drops the brackets of a pasted stamp. */
export function wordsOf(phrase: string): Word[] {
  // The T of an ISO time parts words, too.
  const spaced = phrase.replace(/(?<=\d{4}-\d\d-\d\d)T(?=\d)/gi, " ");
  return [...spaced.matchAll(/[^\s,<>[\]]+/g)].map(({ 0: text, index }) => ({
    text: plainWord(text),
    start: index,
    end: index + text.length,
  }));
}

/** An error that marks some words of a phrase. */
export function phraseError(
  phrase: string,
  words: readonly Word[],
  message: string,
  remedy = EXAMPLES,
): UsageError {
  const start = words[0]?.start ?? 0;
  const length = Math.max(1, (words.at(-1)?.end ?? 0) - start);
  return new UsageError(message, { excerpt: phrase, column: start + 1, length, remedy });
}

/** The parser's place in a phrase. */
export class Cursor {
  #at = 0;
  /** Why the words, although they have the shape of a date, are none. */
  fault: UsageError | undefined;

  constructor(readonly phrase: string, readonly words: readonly Word[]) {}

  /** The next word, or one further on; empty past the end. */
  peek(ahead = 0): string {
    return this.words[this.#at + ahead]?.text ?? "";
  }

  skip(count = 1): void {
    this.#at += count;
  }

  /** Takes the next words if they are these. */
  accept(...words: string[]): boolean {
    const found = words.every((word, i) => this.peek(i) === word);
    if (found) this.#at += words.length;
    return found;
  }

  /** Returns a function that goes back to this place. */
  mark(): () => void {
    const [at, fault] = [this.#at, this.fault];
    return () => [this.#at, this.fault] = [at, fault];
  }

  /** Takes the next word if `read` makes something of all these parts of it. */
  takeParts<T>(parts: readonly string[], read: (cursor: Cursor) => T | undefined): T | undefined {
    const inner = new Cursor(this.phrase, parts.map((text) => ({ ...this.next!, text })));
    const value = read(inner);
    if (value === undefined || inner.next) return;
    this.fault ??= inner.fault;
    this.#at++;
    return value;
  }

  /** Takes the next word if `read` makes something of it. */
  take<T>(read: (word: string) => T | undefined): T | undefined {
    const value = this.#at < this.words.length ? read(this.peek()) : undefined;
    if (value !== undefined) this.#at++;
    return value;
  }

  /** The word at which the parser stands, if any is left. */
  get next(): Word | undefined {
    return this.words[this.#at];
  }

  /**
   * Notes a fault in the words read so far, which `describe` gets as they were typed. Reading goes
   * on with the day that this returns, so that `30 feb` can be told from `30 feb pancakes`.
   */
  refuse(describe: (typed: string) => string, remedy?: string): { period: "day"; day: Day } {
    const read = this.words.slice(0, Math.max(1, this.#at));
    const typed = this.phrase.slice(read[0]?.start, read.at(-1)?.end);
    this.fault ??= phraseError(this.phrase, read, describe(typed), remedy);
    return { period: "day", day: 0 };
  }
}

/** Org's letters count to a single day, where the words name a whole period. */
// deno-fmt-ignore
export const SHORT_UNITS: ReadonlyMap<string, Unit> = new Map([
  ["min", "minute"], ["h", "hour"], ["d", "day"], ["wd", "workday"], ["w", "week"], ["m", "month"],
  ["q", "quarter"], ["y", "year"], ["mins", "minute"], ["hr", "hour"], ["hrs", "hour"],
  ["wk", "week"], ["wks", "week"], ["mo", "month"], ["mos", "month"], ["yr", "year"], ["yrs", "year"],
]);

// deno-fmt-ignore
export const NEAR_DAYS: ReadonlyMap<string, number> = new Map([
  ["today", 0], ["tod", 0], [".", 0], ["yesterday", -1], ["yest", -1],
  ["tomorrow", 1], ["tmrw", 1], ["tmr", 1], ["tom", 1],
]);

const DAY_PARTS = ["morning", "afternoon", "evening", "night"] as const;

export type DayPart = typeof DAY_PARTS[number];

export function dayPartOf(word: string): DayPart | undefined {
  return DAY_PARTS.find((part) => part === word);
}

export function isPeriod(unit: Unit | undefined): unit is Period {
  return unit !== undefined && unit !== "minute" && unit !== "hour" && unit !== "workday";
}

export function takeUnit(cursor: Cursor): Unit | undefined {
  if (cursor.accept("weekday") || cursor.accept("weekdays")) return "workday";
  if (!/^(?:work|working|business)$/.test(cursor.peek()) || unitOf(cursor.peek(1)) !== "day") {
    return cursor.take(unitOf);
  }
  cursor.skip(2);
  return "workday";
}

/** A length of time, such as `2 weeks`. */
export interface Amount {
  readonly count: number;
  readonly unit: Unit;
  /** The unit as it was shortened, or undefined if it is written out. */
  readonly short?: string;
}

/** `+3d`, `2 wks`, `a month`, `2 working days`, `a fortnight`, `half an hour` */
export function takeAmount(cursor: Cursor): Amount | undefined {
  if (cursor.accept("half", "an", "hour")) return { count: 30, unit: "minute" };
  const joined = /^([+-]?\d{1,9})(\D+)$/.exec(cursor.peek());
  if (joined) return cursor.takeParts(joined.slice(1), takeAmount);
  const back = cursor.mark();
  const count = cursor.take((word) => word === "a" || word === "an" ? 1 : countOf(word));
  if (count === undefined) return;
  const short = cursor.peek();
  if (cursor.accept("fortnight") || cursor.accept("fortnights")) {
    return { count: count * 2, unit: "week" };
  }
  const unit = takeUnit(cursor);
  if (unit) return { count, unit };
  const shortened = cursor.take((word) => SHORT_UNITS.get(word));
  if (shortened) return { count, unit: shortened, short };
  back();
}

export function countOf(word: string): number | undefined {
  return /^[+-]?\d{1,9}$/.test(word) ? Number(word) : undefined;
}

/** `5`, `5th`, `5.` or `1er` */
export function dayNumberOf(word: string): number | undefined {
  return /^\d\d?(?:st|nd|rd|th|er|\.)?$/.test(word) ? parseInt(word) : undefined;
}

export function yearOf(word: string): number | undefined {
  return /^\d{4}$/.test(word) ? Number(word) : undefined;
}

export type NameKind = "weekday" | "month";

function listsOf(kind: NameKind, names: Names): (readonly string[])[] {
  return kind === "weekday"
    ? [names.weekdays, names.shortWeekdays]
    : [names.months, names.monthsInDate, names.shortMonths];
}

const OTHER_NAMES = new Map([["weds", "wednesday"], ["weekend", "saturday"]]);

const lower = (name: string) => name.toLowerCase().replace(/\.$/, "");
const unaccented = (name: string) => lower(name).normalize("NFD").replace(/\p{Mn}/gu, "");

/** The weekdays or months, from 0, that a word may mean: by name, else by its first letters. */
function meaningsOf(word: string, kind: NameKind, locale: string | undefined): number[] {
  const lists = [...listsOf(kind, namesOf(locale)), ...listsOf(kind, ENGLISH)];
  const typed = OTHER_NAMES.get(word) ?? lower(word);
  const tests = [
    (name: string) => lower(name) === typed,
    (name: string) => typed.length >= 3 && lower(name).startsWith(typed),
    (name: string) => typed.length >= 3 && unaccented(name).startsWith(unaccented(typed)),
  ];
  for (const test of locale ? tests : tests.slice(0, 2)) {
    const found = lists.flatMap((list) => list.flatMap((name, index) => test(name) ? [index] : []));
    if (found.length > 0) return [...new Set(found)];
  }
  return [];
}

/** The weekday or month, from 0, at the cursor. A name may be two words, as `Thứ Hai` is. */
export function peekName(
  cursor: Cursor,
  kind: NameKind,
  locale: string | undefined,
  ahead = 0,
): { index: number; words: number } | undefined {
  const word = cursor.peek(ahead);
  if (word === "" || unitOf(word) || DIRECTIONS.has(word) || /^[+-]?\d+\.?$/.test(word)) return;
  const second = locale && cursor.peek(ahead + 1);
  const both = second ? meaningsOf(`${word} ${second}`, kind, locale) : [];
  if (both.length === 1) return { index: both[0], words: 2 };
  const meanings = meaningsOf(word, kind, locale);
  return meanings.length === 1 ? { index: meanings[0], words: 1 } : undefined;
}

export function takeName(cursor: Cursor, kind: NameKind, locale?: string): number | undefined {
  const name = peekName(cursor, kind, locale);
  cursor.skip(name?.words ?? 0);
  return name?.index;
}

/** The words that a mistyped one may have meant. */
export function knownWords(locale: string | undefined): string[] {
  const names = [namesOf(locale), ENGLISH].flatMap((
    { weekdays, months },
  ) => [...weekdays, ...months]);
  return [
    ...["today", "tomorrow", "yesterday", "now", "noon", "ago", ...DIRECTIONS.keys()],
    ...["tonight", "weekend", "fortnight", ...DAY_PARTS],
    ...UNITS.flatMap((unit) => [unit, `${unit}s`]),
    ...[...names, ...ENGLISH.shortWeekdays, ...ENGLISH.shortMonths].map(lower),
  ];
}

export const isSigned = (word: string) => /^[+-]\d/.test(word);

/** Whether nothing but a part of the day stands this far ahead. */
export function endsDate(cursor: Cursor, ahead = 0): boolean {
  const word = cursor.peek(ahead);
  return word === "" || word === "eod" || dayPartOf(word) !== undefined ||
    (word === "in" && cursor.peek(ahead + 1) === "the");
}
