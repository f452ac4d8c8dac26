/** Dates that name their place in the calendar: in digits, with a month's name, or in the user's formats. */
import { civilOf, dayOf } from "../civil.ts";
import { pad, parseTime } from "../iso.ts";
import { dayInWeek, unitOf, type WeekNumbering } from "../periods.ts";
import { type DateFields, fullYear, scanStrftime, timeOfFields } from "../strftime_scan.ts";
import {
  type Found,
  monthInYear,
  resolveDay,
  resolveName,
  resolveNumbered,
  type Rule,
  type WhenContext,
} from "./resolve.ts";
import {
  countOf,
  type Cursor,
  dayNumberOf,
  endsDate,
  isPeriod,
  isSigned,
  peekName,
  SHORT_UNITS,
  takeName,
  yearOf,
} from "./words.ts";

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
  return cursor.refuse(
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
    return cursor.refuse(() => `There is no day ${yearDay} in ${inYear}`);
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

/** `15mar`, `15-mar-2026`, `mar15` */
export const joinedDate: Rule = (cursor, context) => {
  const [, before, month, after, year] =
    /^(?:(\d\d?)-?)?(\p{L}{3,})(?:-?(\d\d?))??(?:-?(\d{4}))?$/u.exec(cursor.peek()) ?? [];
  if (!month || !(before ?? after) || (before && after && year)) return;
  return cursor.takeParts([month], (name) => {
    const index = takeName(name, "month", context.locale);
    if (index === undefined) return;
    const written = year ? Number(year) : before && after ? fullYear(Number(after)) : undefined;
    const date = { day: Number(before ?? after), month: index + 1, year: written };
    return resolveDay(name, date, context);
  });
};

/** `week 12`, `w12`, `month 3 2027`, `q2`, `day 12`, `year 2025` */
export function numbered(cursor: Cursor, context: WhenContext, year?: number): Found | undefined {
  const short = cursor.take((word) => /^([wq])(\d\d?)$/.exec(word) ?? undefined);
  const period = short ? SHORT_UNITS.get(short[1]) : unitOf(cursor.peek());
  const digits = short?.[2] ?? cursor.peek(1);
  if (!isPeriod(period) || !/^\d{1,9}$/.test(digits)) return;
  if (!short) cursor.skip(2);
  const number = Number(digits);
  if (period === "day") return resolveDay(cursor, { day: number }, context);
  if (period !== "year") {
    return resolveNumbered(cursor, { period, number, year: year ?? cursor.take(yearOf) }, context);
  }
  if (digits.length === 4) return { period, day: dayOf(number, 1, 1) };
  return cursor.refuse(
    () => `A year has four digits, and "${digits}" has ${digits.length}`,
    'Write "year 2026", or "year +1" to count from this one.',
  );
}

/** The year after a day and a month: `2027` or `27`. */
function takeYear(cursor: Cursor, context: WhenContext): number | undefined {
  cursor.accept("de");
  const digits = cursor.peek();
  const year = cursor.take((word) => /^\d\d$/.test(word) ? fullYear(Number(word)) : yearOf(word));
  if (year !== undefined && (Number(digits) < 24 || year < 1900)) {
    refusePast(year, digits, cursor, context);
  }
  return year;
}

/** Looking ahead, a past year is more likely a time: `1430`, `15 march 14`. */
function refusePast(year: number, digits: string, cursor: Cursor, { now, prefer }: WhenContext) {
  if (!prefer || year >= civilOf(now.today).year) return;
  const time = `${digits.slice(0, 2)}:${digits.slice(2) || "00"}`;
  cursor.refuse(
    () => `"${digits}" would be the year ${year}, which is past`,
    `${parseTime(time) === null ? "Write" : `Write ${time} for a time, or`} a date as YYYY-MM-DD.`,
  );
}

/** `12`, `the 12th`, `15 january`, `5th of april 2027` */
export const dayFirst: Rule = (cursor, context) => {
  const at = cursor.peek() === "the" ? 1 : 0;
  const day = dayNumberOf(cursor.peek(at));
  if (day === undefined) return;
  const monthAt = at + (/^(?:of|de)$/.test(cursor.peek(at + 1)) ? 2 : 1);
  const month = peekName(cursor, "month", context.locale, monthAt);
  // Before any other word, a plain number counts it.
  if (!month && at === 0 && !endsDate(cursor, 1) && countOf(cursor.peek()) !== undefined) return;
  cursor.skip(month ? monthAt + month.words : at + 1);
  const date = month ? { day, month: month.index + 1, year: takeYear(cursor, context) } : { day };
  return resolveDay(cursor, date, context);
};

/** `june`, `feb 21`, `apr 5 27`, `february 2028`, `october -1` */
export function monthFirst(
  cursor: Cursor,
  context: WhenContext,
  knownYear?: number,
): Found | undefined {
  const index = takeName(cursor, "month", context.locale);
  if (index === undefined) return;
  if (dayNumberOf(cursor.peek(1)) !== undefined) cursor.accept("the");
  const day = cursor.take(dayNumberOf);
  if (day !== undefined) {
    return resolveDay(
      cursor,
      { day, month: index + 1, year: knownYear ?? takeYear(cursor, context) },
      context,
    );
  }
  const year = knownYear ?? cursor.take(yearOf);
  if (year !== undefined) return { period: "month", day: dayOf(year, index + 1, 1) };
  const years = isSigned(cursor.peek()) ? cursor.take(countOf) : undefined;
  if (years !== undefined) return monthInYear(index, years, context);
  return resolveName("month", index, null, context);
}

/** `2025`, `2022 week 30`, `2026 march` */
export const yearFirst: Rule = (cursor, context) => {
  // In "1000 days ago" the digits are a count.
  if (unitOf(cursor.peek(1)) && !/^\d+$/.test(cursor.peek(2))) return;
  const digits = cursor.peek();
  const year = cursor.take(yearOf);
  if (year === undefined) return;
  const isAlone = cursor.words.every(({ text }) => [digits, "on", "by"].includes(text));
  if (isAlone) refusePast(year, digits, cursor, context);
  return numbered(cursor, context, year) ?? monthFirst(cursor, context, year) ??
    { period: "year", day: dayOf(year, 1, 1) };
};
