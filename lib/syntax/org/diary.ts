/** Diary expressions such as `%%(diary-float t 4 2)`. They are parsed, never evaluated. */
import type { Span } from "../../text/splice.ts";
import { type Day, validDay } from "../../time/civil.ts";
import type { DiaryRule } from "../../time/diary.ts";

export interface DiaryExpression extends Span {
  readonly expression: string;
  /** Null for a function that is not known, or arguments that name no day. */
  readonly rule: DiaryRule | null;
  /** What follows the expression: a time in a stamp, a label on a line of its own. */
  readonly rest: string;
}

/** A number, a quoted list of numbers, or null for `t` and `nil`. */
type Argument = number | number[] | null;

const STAMP = /<(%%\([^<>\n]{1,256}\))([^<>()\n]{0,32})>/y;
const ARGUMENT = /\s*(?:(-?\d{1,9})\.?|(?:'\(|\(list\s)([\d\s]*)\)|t|nil|"[^"]*"|'[\w-]+)(?=\s|$)/y;

/** The `<%%(…) 19:00>` at an offset, or null. */
export function diaryStampAt(text: string, start: number): DiaryExpression | null {
  if (!text.startsWith("<%%(", start)) return null;
  STAMP.lastIndex = start;
  const parts = STAMP.exec(text);
  if (!parts) return null;
  const [whole, expression, rest] = parts;
  return { start, end: start + whole.length, expression, rule: ruleOf(expression), rest };
}

/** A line that is `%%(…) label`, with no indentation, or null. */
export function diaryLineAt(text: string, start: number, end: number): DiaryExpression | null {
  const from = text[start] === "&" ? start + 1 : start;
  if (!text.startsWith("%%(", from)) return null;
  for (let at = from + 2, depth = 0; at < end; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) {
      const expression = text.slice(from, at + 1);
      const rest = text.slice(at + 1, end).trim();
      return { start, end, expression, rule: ruleOf(expression), rest };
    }
  }
  return null;
}

function ruleOf(expression: string): DiaryRule | null {
  const call = /^%%\(\s*(diary|org)-([a-z]+)(\s[^]*)\)$/.exec(expression);
  const args = call && argumentsOf(call[3].trimEnd());
  if (!call || !args) return null;
  /** Year, month and day: `diary-` functions take the year last. */
  const dateAt = (i: number) => {
    const [a = null, b = null, c = null] = args.slice(i, i + 3);
    return call[1] === "org" ? [a, b, c] : [c, a, b];
  };
  const [first, second, third, fourth] = args;
  switch (call[2]) {
    case "date": {
      const [years, months, days] = dateAt(0).map(listOf);
      return args.length < 3 ? null : { type: "date", years, months, days };
    }
    case "anniversary": {
      const [year, month, day] = dateAt(0);
      // The year 2000 has every day that a year can have.
      if (!isNumber(month) || !isNumber(day) || validDay(2000, month, day) === null) return null;
      return { type: "anniversary", month, day, year: isNumber(year) ? year : null };
    }
    case "cyclic": {
      const from = dayFrom(dateAt(1));
      if (from === null || !isNumber(first) || first < 1) return null;
      return { type: "cyclic", from, every: first };
    }
    case "float": {
      if (call[1] === "org" || !isWeekday(second) || !isNumber(third) || third === 0) return null;
      const day = isNumber(fourth) ? fourth : null;
      return { type: "float", months: listOf(first), weekday: second, nth: third, day };
    }
    case "block":
    case "class": {
      const [from, to] = [dayFrom(dateAt(0)), dayFrom(dateAt(3))];
      if (from === null || to === null) return null;
      if (call[2] === "block") return { type: "block", from, to };
      const [weekday, ...skipped] = args.slice(6);
      if (!isWeekday(weekday)) return null;
      return { type: "class", from, to, weekday, skipWeeks: skipped.filter(isNumber) };
    }
  }
  return null;
}

function argumentsOf(text: string): Argument[] | null {
  if (text.length > 256) return null;
  const args: Argument[] = [];
  for (ARGUMENT.lastIndex = 0; ARGUMENT.lastIndex < text.length;) {
    const parts = ARGUMENT.exec(text);
    if (!parts) return null;
    args.push(parts[1] ? Number(parts[1]) : parts[2]?.match(/\d+/g)?.map(Number) ?? null);
  }
  return args;
}

function isNumber(argument: Argument | undefined): argument is number {
  return typeof argument === "number";
}

function isWeekday(argument: Argument | undefined): argument is number {
  return isNumber(argument) && argument >= 0 && argument <= 6;
}

function listOf(argument: Argument): number[] | null {
  return isNumber(argument) ? [argument] : argument;
}

function dayFrom([year, month, day]: Argument[]): Day | null {
  if (!isNumber(year) || !isNumber(month) || !isNumber(day)) return null;
  return year >= 0 && year <= 9999 ? validDay(year, month, day) : null;
}
