/** Dates and times in digits, and in the user's own formats. */
import { civilOf, dayOf, type Minutes } from "../civil.ts";
import { pad } from "../iso.ts";
import { dayInWeek, type WeekNumbering } from "../periods.ts";
import { type DateFields, fullYear, scanStrftime, timeOfFields } from "../strftime_scan.ts";
import { type Found, resolveDay, resolveNumbered, type WhenContext } from "./resolve.ts";
import { type Cursor, phraseError, type Word } from "./words.ts";

const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d\d?)(?:\2(\d\d?))?|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([/.])(\d\d?)(?:\2(\d{4}|\d\d)?)?$|^(\d\d?)-(\d\d?)-(\d{4})$/;
const WEEK = /^(\d{4})-?w(\d\d?)(?:-([1-7]))?$/;
const QUARTER = /^(\d{4})-?q(\d)$/;

/** One word, such as `2026-03-10`, `2026-03`, `2026-W11`, `2026-Q1` or `25/04/2026`. */
export function digitDate(cursor: Cursor, context: WhenContext): Found | undefined {
  const read = (pattern: RegExp) =>
    cursor.take((word) => pattern.exec(word)?.slice(1).filter((part) => /\d/.test(part ?? "")));

  const iso = read(YEAR_FIRST)?.map(Number);
  if (iso) {
    const [year, month, day] = iso;
    return day === undefined
      ? resolveNumbered(cursor, { period: "month", number: month, year }, context)
      : resolveDay(cursor, { year, month, day }, context);
  }
  const [year, number, weekday] = read(WEEK)?.map(Number) ?? [];
  if (year !== undefined) {
    const week = resolveNumbered(cursor, { period: "week", number, year }, context, "iso");
    return weekday ? { period: "day", day: week.day + weekday - 1 } : week;
  }
  const quarter = read(QUARTER)?.map(Number);
  if (quarter) {
    return resolveNumbered(
      cursor,
      { period: "quarter", year: quarter[0], number: quarter[1] },
      context,
    );
  }
  const parts = read(YEAR_LAST);
  return parts && yearLast(cursor, parts, context);
}

function yearLast(cursor: Cursor, parts: readonly string[], context: WhenContext): Found {
  const [first, second, written] = parts.map(Number);
  const year = parts[2]?.length === 2 ? fullYear(written) : written;
  const order = first > 12 || first === second ? "dmy" : second > 12 ? "mdy" : context.dates?.order;
  if (order) {
    const [day, month] = order === "dmy" ? [first, second] : [second, first];
    return resolveDay(cursor, { year, month, day }, context);
  }
  const iso = (month: number, day: number) =>
    `${pad(year ?? civilOf(context.now.today).year, 4)}-${pad(month)}-${pad(day)}`;
  throw cursor.refuse(
    (typed) => `"${typed}" is ambiguous: it may have the day or the month first`,
    `Write ${iso(second, first)} or ${iso(first, second)}, or set dates.order to "dmy" or "mdy".`,
  );
}

/** All the words, by the first of `dates.formats` that fits them. */
export function formattedDate(
  cursor: Cursor,
  text: string,
  context: WhenContext,
): Found | undefined {
  for (const format of context.dates?.formats ?? []) {
    const fields = scanStrftime(text, format, context);
    const found = fields && fromFields(cursor, fields, numberingOf(format, context), context);
    if (found) return found;
  }
}

function numberingOf(format: string, { weekNumbering }: WhenContext): WeekNumbering {
  if (/%[-_0]?W/.test(format)) return weekNumbering === "from-zero" ? weekNumbering : "monday";
  return /%[-_0]?U/.test(format) ? "sunday" : "iso";
}

function fromFields(
  cursor: Cursor,
  fields: DateFields,
  numbering: WeekNumbering,
  context: WhenContext,
): Found | undefined {
  const { year = fields.weekYear, quarter, month, week, day, yearDay, weekday } = fields;
  const time = timeOfFields(fields);
  if ((time ?? 0) >= 1440 || (fields.minute ?? 0) > 59) return;
  const numbered = (period: "week" | "month" | "quarter", number: number) =>
    resolveNumbered(cursor, { period, number, year }, context, numbering);
  cursor.skip(cursor.words.length);
  if (day !== undefined) return { ...resolveDay(cursor, { year, month, day }, context), time };
  if (yearDay !== undefined) {
    const inYear = year ?? civilOf(context.now.today).year;
    const found = dayOf(inYear, 1, yearDay);
    if (civilOf(found).year === inYear) return { period: "day", day: found, time };
    throw cursor.refuse(() => `There is no day ${yearDay} in ${inYear}`);
  }
  if (week !== undefined) {
    const found = numbered("week", week);
    if (weekday === undefined) return found;
    return {
      period: "day",
      day: dayInWeek(found.day, weekday % 7, numbering === "sunday" ? 0 : 1),
      time,
    };
  }
  if (month !== undefined) return numbered("month", month);
  if (quarter !== undefined) return numbered("quarter", quarter);
  return year === undefined ? undefined : { period: "year", day: dayOf(year, 1, 1) };
}

const CLOCK = String
  .raw`(noon|midnight|\d\d?(?::\d\d(?::[0-5]\d)?|h(?:\d\d)?|\.\d\d(?= ?[ap]))?(?: ?[ap]\.?m\.?)?)`;
const TIME = new RegExp(String.raw`^(at |@ ?)?${CLOCK}(?: ?(--?|–|to|\+) ?${CLOCK})?$`);

/** `at 9 am - 10 am` */
const MOST_WORDS = 6;
const LONGEST_OVERNIGHT = 12 * 60;

interface TimeOfDay {
  readonly time: Minutes;
  readonly endTime: Minutes | null;
  /** The words that spell it. */
  readonly words: readonly Word[];
}

/** The time or time range at the end of a phrase, or else at its start. */
export function findTime(phrase: string, words: readonly Word[]): TimeOfDay | null {
  const lengths = Array.from({ length: Math.min(MOST_WORDS, words.length) }, (_, i) => i + 1)
    .reverse();
  // In "in 2h" and "2h ago" the hours are counted.
  const runs = [
    ...lengths.filter((n) => words.at(-n - 1)?.text !== "in").map((n) => words.slice(-n)),
    ...lengths.filter((n) => words[n]?.text !== "ago").map((n) => words.slice(0, n)),
  ];
  for (const run of runs) {
    const [, at, start, link, end] = TIME.exec(run.map((word) => word.text).join(" ")) ?? [];
    // A bare number is a day, unless something says that it is an hour.
    if (!start || !(at || /\D/.test(start + (end ?? "")))) continue;
    const range = readRange(start, link, end);
    if (typeof range !== "string") return { ...range, words: run };
    const typed = phrase.slice(run[0].start, run.at(-1)!.end);
    const remedy = "Write a time as 14:00 or 2pm, and a range as 9:00-10:30.";
    throw phraseError(phrase, run, `"${typed}" ${range}`, remedy);
  }
  return null;
}

/** The times, or what is wrong with them. */
function readRange(start: string, link?: string, end?: string): Omit<TimeOfDay, "words"> | string {
  let time = readClock(start);
  let endTime = end === undefined ? null : readClock(end);
  if (!(time < 1440) || !((endTime ?? 0) <= 1440)) return "is no time of day";
  if (end === undefined || endTime === null) return { time, endTime: null };
  if (link === "+") endTime += time;
  else if (/p/.test(end) && /^[1-9][^amn]*$/.test(start) && time + 720 < endTime) time += 720;
  else if (endTime === 0) endTime = 1440;
  else if (/m/.test(start) && !/m/.test(end) && endTime < Math.min(time, 720)) endTime += 720;
  if (endTime >= time && endTime <= 1440) return { time, endTime };
  // 22:00-01:00 runs past midnight, but 9:00-5:00 is more likely a slip.
  const length = endTime - time + (endTime < time ? 1440 : 0);
  if (length <= LONGEST_OVERNIGHT) return { time, endTime: endTime % 1440 };
  return endTime < time ? "ends before it starts" : "runs too far into the next day";
}

/** NaN for an impossible time. */
function readClock(text: string): Minutes {
  if (text === "noon" || text === "midnight") return text === "noon" ? 720 : 0;
  const [hour, minute = 0] = text.match(/\d+/g)!.map(Number);
  const half = /[ap]/.exec(text)?.[0];
  if (minute > 59 || (half && (hour < 1 || hour > 12))) return NaN;
  return (half ? hour % 12 + (half === "p" ? 12 : 0) : hour) * 60 + minute;
}
