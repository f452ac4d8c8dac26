/** Reads the parts of a date back from a text that a format has written. */
import { type Day, dayOf, type Minutes, validDay } from "./civil.ts";
import { ENGLISH, nameAt, namesOf } from "./names.ts";
import { COMPOSITES, DIRECTIVE } from "./strftime.ts";

/** What a directive reads, and its most digits. Null is a number that says nothing of the day. */
// deno-fmt-ignore
const NUMBERS: Readonly<Record<string, readonly [keyof DateFields | null, number]>> = {
  Y: ["year", 4], y: ["year", 2], G: ["weekYear", 4], g: ["weekYear", 2], C: [null, 2],
  q: ["quarter", 1], m: ["month", 2], U: ["week", 2], V: ["week", 2], W: ["week", 2],
  d: ["day", 2], e: ["day", 2], j: ["yearDay", 3], u: ["weekday", 1], w: ["weekday", 1],
  H: ["hour", 2], I: ["hour", 2], k: ["hour", 2], l: ["hour", 2], M: ["minute", 2], S: [null, 2],
};

/** Reads a text, or with `isPrefix` its start, in any letter case. The fields are not checked. */
export function scanStrftime(
  text: string,
  format: string,
  { locale, isPrefix }: { readonly locale?: string; readonly isPrefix?: boolean } = {},
): DateFields | null {
  const simple = format.replace(DIRECTIVE, (all, _f, _w, _m, letter) => COMPOSITES[letter] ?? all);
  const fields: DateFields = {};
  let at = 0;
  let formatAt = 0;

  function literal(expected: string): boolean {
    for (const piece of expected.match(/\s+|\S+/g) ?? []) {
      if (piece.trim() === "") skipSpaces();
      else if (nameAt(text, at, [[piece]])) at += piece.length;
      else return false;
    }
    return true;
  }

  function skipSpaces() {
    while (/\s/.test(text[at] ?? "")) at++;
  }

  function name(field: keyof DateFields, first: number, lists: (readonly string[])[]): boolean {
    const found = nameAt(text, at, lists);
    if (!found) return false;
    fields[field] = first + found.index;
    at += found.length;
    return true;
  }

  function directive(written: string, letter: string): boolean {
    const languages = () => [namesOf(locale), ENGLISH];
    if ("aA".includes(letter)) {
      return name("weekday", 0, languages().flatMap((n) => [n.weekdays, n.shortWeekdays]));
    }
    if ("bBh".includes(letter)) {
      const lists = languages().flatMap((n) => [n.months, n.monthsInDate, n.shortMonths]);
      return name("month", 1, lists);
    }
    if ("pP".includes(letter)) return name("afternoon", 0, [["am", "pm"]]);
    if (!NUMBERS[letter]) {
      return literal(letter === "%" ? "%" : /[nt]/.test(letter) ? " " : written);
    }
    const [field, width] = NUMBERS[letter];
    skipSpaces();
    const digits = /^\d+/.exec(text.slice(at, at + width))?.[0];
    if (!digits || (/[yYgG]/.test(letter) && digits.length < width)) return false;
    if (field) fields[field] = "yg".includes(letter) ? fullYear(Number(digits)) : Number(digits);
    at += digits.length;
    return true;
  }

  for (const match of simple.matchAll(DIRECTIVE)) {
    if (!literal(simple.slice(formatAt, match.index)) || !directive(match[0], match[4])) {
      return null;
    }
    formatAt = match.index + match[0].length;
  }
  return literal(simple.slice(formatAt)) && (isPrefix || at === text.length) ? fields : null;
}

/** The parts of a date that a format has read from a text. */
export interface DateFields {
  year?: number;
  /** The year that `week` is counted in. */
  weekYear?: number;
  quarter?: number;
  month?: number;
  week?: number;
  day?: number;
  yearDay?: number;
  /** 0 and 7 are Sunday. */
  weekday?: number;
  hour?: number;
  minute?: number;
  /** 1 for `pm`, 0 for `am`. */
  afternoon?: number;
}

/** As in POSIX and Moment.js, 69 is 1969 and 68 is 2068. */
export function fullYear(twoDigits: number): number {
  return twoDigits + (twoDigits < 69 ? 2000 : 1900);
}

export function timeOfFields({ hour, minute = 0, afternoon }: DateFields): Minutes | null {
  if (hour === undefined) return null;
  return (afternoon === undefined ? hour : hour % 12 + afternoon * 12) * 60 + minute;
}

/**
 * The days that the fields may have been written from, likeliest first. Weeks are counted in many
 * ways, so the caller formats each day again to find the right one.
 */
export function candidateDays(fields: DateFields): Day[] {
  const { year = fields.weekYear, quarter = 1, month, week, day, yearDay } = fields;
  if (year === undefined) return [];
  if (yearDay !== undefined) return [dayOf(year, 1, yearDay)];
  if (month !== undefined && day !== undefined) {
    const years = fields.year === undefined ? [year, year - 1, year + 1] : [year];
    return years.flatMap((each) => validDay(each, month, day) ?? []);
  }
  if (week === undefined) return [validDay(year, month ?? quarter * 3 - 2, 1) ?? []].flat();
  const days = (from: Day, length: number) => Array.from({ length }, (_, i) => from + i);
  const around = days(dayOf(fields.weekYear ?? year, 1, 1) + (week - 2) * 7, 21);
  // A calendar year beside a week's number puts the last week in January, or the first in December.
  return [...around, ...days(dayOf(year, 1, 1), 7), ...days(dayOf(year, 12, 25), 7)];
}
