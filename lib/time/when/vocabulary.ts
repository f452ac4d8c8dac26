import { ENGLISH, type Names, namesOf } from "../names.ts";
import type { Period } from "../periods.ts";
import type { Cursor } from "./words.ts";

/** What can be counted. */
export type Unit = Period | "minute" | "hour" | "workday";

/** Org's letters count to a single day, where the words name a whole period. */
// deno-fmt-ignore
export const SHORT_UNITS: ReadonlyMap<string, Unit> = new Map([
  ["min", "minute"], ["h", "hour"], ["d", "day"], ["wd", "workday"], ["w", "week"], ["m", "month"],
  ["q", "quarter"], ["y", "year"],
]);

const UNITS: readonly Unit[] = [
  "day",
  "week",
  "month",
  "quarter",
  "year",
  "workday",
  "hour",
  "minute",
];

/** How many periods each word moves. */
// deno-fmt-ignore
export const DIRECTIONS: ReadonlyMap<string, number> = new Map([
  ["this", 0], ["next", 1], ["last", -1], ["previous", -1], ["prev", -1],
]);

export const NEAR_DAYS: ReadonlyMap<string, number> = new Map([
  ["today", 0],
  [".", 0],
  ["tomorrow", 1],
  ["yesterday", -1],
]);

export function unitOf(word: string): Unit | undefined {
  return UNITS.find((unit) => word === unit || word === `${unit}s`);
}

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
