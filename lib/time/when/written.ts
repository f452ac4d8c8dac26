/** Dates in digits, and in the user's own formats. */
import { civilOf, dayOf } from "../civil.ts";
import { pad } from "../iso.ts";
import { dayInWeek, type WeekNumbering } from "../periods.ts";
import { type DateFields, fullYear, scanStrftime, timeOfFields } from "../strftime_scan.ts";
import { type Found, resolveDay, resolveNumbered, type WhenContext } from "./resolve.ts";
import type { Cursor } from "./words.ts";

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
