/** The rules of a date, by recursive descent. A rule that does not apply takes no word. */
import { addMonths, civilOf, dayOf, weekdayOf } from "../civil.ts";
import { formatDay } from "../iso.ts";
import { ENGLISH } from "../names.ts";
import { dayInWeek, DIRECTIONS, type Period, type Unit, unitOf } from "../periods.ts";
import { fullYear } from "../strftime_scan.ts";
import {
  type Found,
  nthWeekday,
  resolveDay,
  resolveName,
  resolveNumbered,
  type WhenContext,
} from "./resolve.ts";
import { shiftMoment } from "./shift.ts";
import {
  countOf,
  Cursor,
  dayNumberOf,
  isPeriod,
  NEAR_DAYS,
  peekName,
  SHORT_UNITS,
  takeName,
  takeUnit,
  yearOf,
} from "./words.ts";
import { digitDate } from "./written.ts";

type Rule = (cursor: Cursor, context: WhenContext) => Found | undefined;

const isSigned = (word: string) => /^[+-]\d/.test(word);

/** A date, with a weekday before or after it: a day of a week, or a check on a day. */
export const date: Rule = (cursor, context) => {
  cursor.accept("on");
  const before = startsWithMonth(cursor, context)
    ? undefined
    : takeName(cursor, "weekday", context.locale);
  if (before !== undefined && !cursor.next) return resolveName("weekday", before, null, context);
  if (before !== undefined && cursor.peek(1) === "") {
    const weeks = cursor.take(countOf);
    if (weeks !== undefined) return weekdayInWeek(before, weeks, context);
  }
  const found = plainDate(cursor, context);
  if (!found) return;
  const canHaveWeekday = found.period === "day" || found.period === "week";
  const weekday = before ??
    (canHaveWeekday ? takeName(cursor, "weekday", context.locale) : undefined);
  if (weekday === undefined) return found;
  if (found.period === "week") {
    return { period: "day", day: dayInWeek(found.day, weekday, context.weekStart) };
  }
  if (found.period === "day" && weekdayOf(found.day) === weekday) return found;
  const actual = `${formatDay(found.day)} is a ${ENGLISH.weekdays[weekdayOf(found.day)]}`;
  throw cursor.refuse(
    (typed) =>
      canHaveWeekday ? `${actual}, not a ${ENGLISH.weekdays[weekday]}` : `"${typed}" is no one day`,
    "Correct the date, or leave out the weekday.",
  );
};

/** In French, `mar` is a Tuesday, but `mar 15` is in March. */
function startsWithMonth(cursor: Cursor, { locale }: WhenContext): boolean {
  return peekName(cursor, "month", locale) !== undefined && /^\d+$/.test(cursor.peek(1)) &&
    !peekName(cursor, "month", locale, 2);
}

const plainDate: Rule = (cursor, context) =>
  nearDay(cursor, context) ?? digitDate(cursor, context) ?? directed(cursor, context) ??
    numbered(cursor, context) ?? dayFirst(cursor, context) ?? monthFirst(cursor, context) ??
    yearFirst(cursor, context) ?? counted(cursor, context) ?? unitFirst(cursor, context);

/** `today`, `now` */
const nearDay: Rule = (cursor, { now }) => {
  if (cursor.accept("now")) return { period: "day", day: now.day, time: now.time };
  const days = cursor.take((word) => NEAR_DAYS.get(word));
  return days === undefined ? undefined : { period: "day", day: now.today + days };
};

/** `next week`, `last friday`, `this june`, and `next` alone, which is a day. */
const directed: Rule = (cursor, context) => {
  const direction = cursor.take((word) => DIRECTIONS.get(word));
  if (direction === undefined) return;
  for (const kind of ["weekday", "month"] as const) {
    const index = takeName(cursor, kind, context.locale);
    if (index !== undefined) return resolveName(kind, index, direction, context);
  }
  const unit = takeUnit(cursor) ?? (direction === 0 ? undefined : "day");
  return unit && moved(direction, unit, true, context);
};

/** `week 12`, `w12`, `month 3 2027`, `q2`, `day 12`, `year 2025` */
function numbered(cursor: Cursor, context: WhenContext, year?: number): Found | undefined {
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
  throw cursor.refuse(
    () => `A year has four digits, and "${digits}" has ${digits.length}`,
    'Write "year 2026", or "year +1" to count from this one.',
  );
}

/** The year after a day and a month: `2027` or `27`. */
function takeYear(cursor: Cursor): number | undefined {
  cursor.accept("de");
  return cursor.take((word) => /^\d\d$/.test(word) ? fullYear(Number(word)) : yearOf(word));
}

/** `12`, `the 12th`, `15 january`, `5th of april 2027` */
const dayFirst: Rule = (cursor, context) => {
  const at = cursor.peek() === "the" ? 1 : 0;
  const day = dayNumberOf(cursor.peek(at));
  if (day === undefined) return;
  const monthAt = at + (/^(?:of|de)$/.test(cursor.peek(at + 1)) ? 2 : 1);
  const month = peekName(cursor, "month", context.locale, monthAt);
  // Before any other word, a plain number counts it.
  if (!month && at === 0 && cursor.peek(1) !== "" && countOf(cursor.peek()) !== undefined) return;
  cursor.skip(month ? monthAt + month.words : at + 1);
  const date = month ? { day, month: month.index + 1, year: takeYear(cursor) } : { day };
  return resolveDay(cursor, date, context);
};

/** `june`, `feb 21`, `apr 5 27`, `february 2028`, `october -1` */
function monthFirst(cursor: Cursor, context: WhenContext, knownYear?: number): Found | undefined {
  const index = takeName(cursor, "month", context.locale);
  if (index === undefined) return;
  const day = cursor.take(dayNumberOf);
  if (day !== undefined) {
    return resolveDay(
      cursor,
      { day, month: index + 1, year: knownYear ?? takeYear(cursor) },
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
const yearFirst: Rule = (cursor, context) => {
  // In "1000 days ago" the digits are a count.
  if (unitOf(cursor.peek(1)) && !/^\d+$/.test(cursor.peek(2))) return;
  const year = cursor.take(yearOf);
  if (year === undefined) return;
  return numbered(cursor, context, year) ?? monthFirst(cursor, context, year) ??
    { period: "year", day: dayOf(year, 1, 1) };
};

/** `+3`, `+3d`, `+2tue`, `-2 weeks`, `in a month`, `10 days ago`, `+2 monday`, `+2 february` */
const counted: Rule = (cursor, context) => {
  const isAhead = cursor.accept("in");
  const [, digits, suffix] = /^([+-]?\d{1,9})(\D+)$/.exec(cursor.peek()) ?? [];
  const signed = (count: number) => !isAhead && cursor.accept("ago") ? -count : count;
  if (suffix) {
    const unit = SHORT_UNITS.get(suffix) ?? unitOf(suffix);
    const name = new Cursor(suffix, [{ text: suffix, start: 0, end: 0 }]);
    const weekday = unit ? undefined : takeName(name, "weekday", context.locale);
    if (!unit && weekday === undefined) return;
    cursor.skip();
    if (unit) return moved(signed(Number(digits)), unit, !SHORT_UNITS.has(suffix), context, true);
    return nthWeekday(weekday!, Number(digits), context.now.today);
  }
  const word = cursor.peek();
  if (!isAhead && !isSigned(word) && cursor.peek(1) === "") return;
  const count = cursor.take((word) => word === "a" || word === "an" ? 1 : countOf(word));
  if (count === undefined) return;
  const unit = takeUnit(cursor);
  if (unit) return moved(signed(count), unit, true, context, true);
  const short = cursor.take((word) => SHORT_UNITS.get(word));
  if (short) return moved(signed(count), short, false, context);
  const weekday = takeName(cursor, "weekday", context.locale);
  if (weekday !== undefined) return weekdayInWeek(weekday, signed(count), context);
  const month = isSigned(word) ? takeName(cursor, "month", context.locale) : undefined;
  if (month !== undefined) return monthInYear(month, count, context);
  return isSigned(word) && !isAhead ? moved(count, "day", true, context) : undefined;
};

/** `week`, `month -14` */
const unitFirst: Rule = (cursor, context) => {
  const unit = takeUnit(cursor);
  if (!unit) return;
  const count = isSigned(cursor.peek()) ? cursor.take(countOf) : undefined;
  return moved(count ?? 0, unit, true, context);
};

/** Counts from now, to the whole period of the unit or to one day. */
function moved(
  count: number,
  unit: Unit,
  whole: boolean,
  context: WhenContext,
  isDistance = false,
): Found {
  const { now, calendar, prefer } = context;
  const start = unit === "hour" || unit === "minute" ? now : { day: now.today, time: null };
  // A task that is due "in 2 weeks" is due in 14 days, not on that week's Monday.
  const period: Period = whole && isPeriod(unit) && !(isDistance && prefer) ? unit : "day";
  return { period, ...shiftMoment(start, { count, unit }, calendar) };
}

function weekdayInWeek(weekday: number, weeks: number, { now, weekStart }: WhenContext): Found {
  return { period: "day", day: dayInWeek(now.today, weekday, weekStart) + weeks * 7 };
}

function monthInYear(index: number, years: number, { now }: WhenContext): Found {
  const day = addMonths(dayOf(civilOf(now.today).year, index + 1, 1), years * 12);
  return { period: "month", day };
}
