/** The words of a phrase, and the names and numbers that they stand for. */
import { UsageError } from "../../errors/errors.ts";
import { ENGLISH, type Names, namesOf } from "../names.ts";
import { DIRECTIONS, type Period, type Unit, unitOf, UNITS } from "../periods.ts";

/** A word of a phrase in lower case, and where it stands. */
export interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const EXAMPLES = 'Try "tomorrow", "next fri", "+3d", "15 march", "week 12" or "2026-03-10 14:00".';

/** Splits at spaces and commas, and drops the brackets of a pasted stamp. */
export function wordsOf(phrase: string): Word[] {
  // The T of an ISO time parts words, too.
  const spaced = phrase.replace(/(?<=\d{4}-\d\d-\d\d)T(?=\d)/gi, " ");
  return [...spaced.matchAll(/[^\s,<>[\]]+/g)].map(({ 0: text, index }) => ({
    text: text.normalize().toLowerCase().replace(/^[−–]/, "-"),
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

  constructor(readonly phrase: string, readonly words: readonly Word[]) {}

  /** The next word, or one further on; empty past the end. */
  peek(ahead = 0): string {
    return this.words[this.#at + ahead]?.text ?? "";
  }

  skip(count = 1): void {
    this.#at += count;
  }

  /** Takes the next word if it is this one. */
  accept(text: string): boolean {
    return this.take((word) => word === text || undefined) ?? false;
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

  /** An error about the words read so far, which `describe` gets as they were typed. */
  refuse(describe: (typed: string) => string, remedy?: string): UsageError {
    const read = this.words.slice(0, Math.max(1, this.#at));
    const typed = this.phrase.slice(read[0]?.start, read.at(-1)?.end);
    return phraseError(this.phrase, read, describe(typed), remedy);
  }
}

/** Org's letters count to a single day, where the words name a whole period. */
// deno-fmt-ignore
export const SHORT_UNITS: ReadonlyMap<string, Unit> = new Map([
  ["min", "minute"], ["h", "hour"], ["d", "day"], ["wd", "workday"], ["w", "week"], ["m", "month"],
  ["q", "quarter"], ["y", "year"],
]);

export const NEAR_DAYS: ReadonlyMap<string, number> = new Map([
  ["today", 0],
  [".", 0],
  ["tomorrow", 1],
  ["yesterday", -1],
]);

export function isPeriod(unit: Unit | undefined): unit is Period {
  return unit !== undefined && unit !== "minute" && unit !== "hour" && unit !== "workday";
}

export function takeUnit(cursor: Cursor): Unit | undefined {
  if (!/^(?:work|working|business)$/.test(cursor.peek()) || unitOf(cursor.peek(1)) !== "day") {
    return cursor.take(unitOf);
  }
  cursor.skip(2);
  return "workday";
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

const lower = (name: string) => name.toLowerCase().replace(/\.$/, "");
const unaccented = (name: string) => lower(name).normalize("NFD").replace(/\p{Mn}/gu, "");

/** The weekdays or months, from 0, that a word may mean: by name, else by its first letters. */
function meaningsOf(word: string, kind: NameKind, locale: string | undefined): number[] {
  const lists = [...listsOf(kind, namesOf(locale)), ...listsOf(kind, ENGLISH)];
  const typed = lower(word);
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
    ...UNITS.flatMap((unit) => [unit, `${unit}s`]),
    ...[...names, ...ENGLISH.shortWeekdays, ...ENGLISH.shortMonths].map(lower),
  ];
}
