/** The rules of a date, by recursive descent. A rule that does not apply takes no word. */
import { type Day, type DayRange, startOfWeek, type Weekday, weekdayOf } from "../civil.ts";
import { formatDay } from "../iso.ts";
import { ENGLISH } from "../names.ts";
import { dayInWeek, DIRECTIONS, type Period, periodAround, unitOf } from "../periods.ts";
import {
  type Found,
  monthInYear,
  moved,
  nthWeekday,
  resolveDay,
  resolveName,
  type Rule,
  weekdayInWeek,
  type WhenContext,
} from "./resolve.ts";
import { type Shift, shiftMoment, shiftOf } from "./shift.ts";
import {
  type Amount,
  countOf,
  type Cursor,
  dayPartOf,
  endsDate,
  isSigned,
  NEAR_DAYS,
  peekName,
  SHORT_UNITS,
  takeAmount,
  takeName,
  takeUnit,
} from "./words.ts";
import { dayFirst, digitDate, joinedDate, monthFirst, numbered, yearFirst } from "./written.ts";

/** `by fri`, `tomorrow evening`, `tonight`, `this morning`, `fri eod` */
export const date: Rule = (cursor, context) => {
  if (!cursor.accept("on")) cursor.accept("by");
  const night = (days: number): Found => ({ ...dayAt(context.now.today + days), part: "night" });
  if (cursor.accept("tonight")) return night(0);
  if (cursor.accept("last", "night")) return night(-1);
  const lead = cursor.peek() === "this" ? 1 : cursor.peek() + cursor.peek(1) === "inthe" ? 2 : 0;
  if (lead > 0 && dayPartOf(cursor.peek(lead))) {
    cursor.skip(lead);
    return { ...dayAt(context.now.today), part: cursor.take(dayPartOf) };
  }
  const takeDayEnd = () => cursor.accept("eod") || cursor.accept("end", "of", "day");
  if (takeDayEnd() && !cursor.next) return dayAt(context.now.today);
  const found = dayOrPeriod(cursor, context);
  if (found?.period !== "day" || takeDayEnd()) return found;
  if (dayPartOf(cursor.peek(2))) cursor.accept("in", "the");
  return { ...found, part: cursor.take(dayPartOf) };
};

const dayAt = (day: Day): Found => ({ period: "day", day });

const dayOrPeriod: Rule = (cursor, context) => {
  const back = cursor.mark();
  cursor.accept("the");
  const edge = EDGES.find(([words]) => cursor.accept(...words.split(" ")));
  if (edge) return edgeOf(edge[1], cursor, context);
  for (const rule of [nthOfMonth, fromDay, coming]) {
    const retry = cursor.mark();
    const found = rule(cursor, context);
    if (found) return found;
    retry();
  }
  if (cursor.peek() !== "weekend") back();
  const isNear = NEAR_DAYS.has(cursor.peek());
  const found = withWeekday(cursor, context);
  if (found && isNear) return shiftedDay(dayAt(found.day + takeWeeks(cursor)), cursor, context);
  return found?.period === "day" ? shiftedDay(found, cursor, context) : found;
};

/** The days that the last word of `fri week` or `tomorrow fortnight` adds. */
function takeWeeks(cursor: Cursor): number {
  return cursor.accept("week") ? 7 : cursor.accept("fortnight") ? 14 : 0;
}

/** `eom -2d`, `today + 3 days` */
function shiftedDay(found: Found, cursor: Cursor, context: WhenContext): Found {
  const back = cursor.mark();
  const sign = cursor.accept("+") ? 1 : cursor.accept("-") ? -1 : Number(isSigned(cursor.peek()));
  const amount = sign === 0 ? undefined : takeAmount(cursor);
  const moved = amount && shifted(found, { ...amount, count: amount.count * sign }, context);
  if (!moved) back();
  return moved ?? found;
}

// deno-fmt-ignore
const EDGES = [
  ["end of", "to"], ["last day of", "to"],
  ["start of", "from"], ["beginning of", "from"], ["1st day of", "from"],
] as const;

/** What follows `end of` or `start of`: `the month`, `next week`, `q2`, `day` */
function edgeOf(edge: keyof DayRange, cursor: Cursor, context: WhenContext): Found | undefined {
  const back = cursor.mark();
  const isDay = cursor.peek(cursor.peek() === "the" ? 1 : 0) === "day";
  const found = dayInPeriod(cursor, context, (range, period) => {
    return period === "day" && !isDay ? undefined : range[edge];
  });
  if (!found) back();
  return found;
}

/**
 * Reads a period, and has `pick` choose a day of it: null if it has no such day, and undefined if
 * it is the wrong kind of period. Looking ahead, `som` and `first mon of march` pass over a past day.
 */
function dayInPeriod(
  cursor: Cursor,
  context: WhenContext,
  pick: (range: DayRange, period: Period) => Day | null | undefined,
  read: Rule = plainDate,
): Found | undefined {
  cursor.accept("the");
  const back = cursor.mark();
  // The rarest such day is a fifth Monday in February, which may take 40 years.
  for (let tries = 0, { now } = context;; tries++) {
    const found = read(cursor, { ...context, now });
    if (!found || cursor.fault) return found && dayAt(found.day);
    const range = periodAround(found.period, found.day, context.weekStart);
    const day = pick(range, found.period);
    if (day === undefined) return;
    const isPassed = day === null || day < context.now.today;
    if (context.prefer && found.recurs && isPassed && tries <= 40) {
      now = { ...now, today: range.to + 1 };
      back();
    } else if (day !== null) return dayAt(day);
    else {
      const remedy = "That month ends before it. Count from its end, as in last fri of march.";
      return cursor.refuse((typed) => `There is no such date as "${typed}"`, remedy);
    }
  }
}

/** `3rd friday of march`, `last fri in may`, `2nd tue`, `15th of next month` */
const nthOfMonth: Rule = (cursor, context) => {
  const nth = cursor.take((word) =>
    word === "last" ? -1 : /^\d\d?(?:st|nd|rd|th)$/.test(word) ? parseInt(word) : undefined
  );
  if (!nth) return;
  const weekday = takeName(cursor, "weekday", context.locale);
  const hasMonth = cursor.accept("of") ||
    (weekday !== undefined &&
      (cursor.accept("in") || (DIRECTIONS.has(cursor.peek()) && cursor.peek(1) === "month")));
  const isOther = weekday === undefined
    ? nth < 0 || !hasMonth || peekName(cursor, "month", context.locale)
    : nth > 5 || (nth < 0 && !hasMonth);
  if (isOther) return;
  return dayInPeriod(cursor, context, ({ from, to }, period) => {
    if (period !== "month") return;
    const day = weekday === undefined
      ? from + nth - 1
      : nth < 0
      ? startOfWeek(to, weekday)
      : startOfWeek(from + 6, weekday) + (nth - 1) * 7;
    return day <= to ? day : null;
  }, hasMonth ? plainDate : (_, { now }) => ({ period: "month", day: now.today, recurs: true }));
};

/** `3 days from now`, `a week on fri`, `a week today`, `day after tomorrow`, `2 days before eom`, `week after next` */
const fromDay: Rule = (cursor, context) => {
  const amount = takeCount(cursor);
  const unit = amount?.unit ?? cursor.take(unitOf);
  if (!unit) return;
  if (!amount && cursor.accept("after", "next")) return moved(2, unit, true, context, true);
  const links = unit === "week" ? ["from", "after", "before", "on"] : ["from", "after", "before"];
  const isJoined = amount?.unit === "week" && /^(?:today|tomorrow)$/.test(cursor.peek());
  const link = isJoined ? "from" : cursor.take((word) => links.find((link) => link === word));
  const base = link && dayOrPeriod(cursor, context);
  if (!base || base.period !== "day") return;
  return shifted(
    base,
    { count: (amount?.count ?? 1) * (link === "before" ? -1 : 1), unit },
    context,
  );
};

/** Only hours and minutes count from a time, which no day but `now` has. */
function shifted({ day, time = null }: Found, shift: Shift, context: WhenContext) {
  const byClock = shift.unit === "hour" || shift.unit === "minute";
  if (byClock && time === null) return;
  const start = byClock || time === null ? { day, time } : { day: context.now.today, time: null };
  return { period: "day", ...shiftMoment(start, shift, context.calendar) } as const;
}

/** `coming fri`, `this coming fri` */
const coming: Rule = (cursor, { locale, now }) => {
  cursor.accept("this");
  const weekday = cursor.accept("coming") ? takeName(cursor, "weekday", locale) : undefined;
  return weekday === undefined ? undefined : nthWeekday(weekday, 1, now.today);
};

/** A date with a weekday before or after it: a day of a week, or a check on a day. */
const withWeekday: Rule = (cursor, context) => {
  const before = startsWithMonth(cursor, context)
    ? undefined
    : takeName(cursor, "weekday", context.locale);
  if (before !== undefined && cursor.accept("after", "next")) {
    return dayAt(resolveName("weekday", before, 1, context).day + 7);
  }
  const afterWeekday = cursor.mark();
  if (before !== undefined && endsDate(cursor, 1)) {
    const word = cursor.peek();
    const number = cursor.take(countOf);
    if (number !== undefined) return numberedWeekday(before, word, cursor, context);
  }
  // In `fri week` and `fri day care`, the unit is no date of its own.
  const isAlone = before !== undefined && (endsDate(cursor) || /^(?:day|week|fortnight)$/.test(
        cursor.peek(),
      ) && !/^[+-]?\d/.test(cursor.peek(1)));
  const found = isAlone ? undefined : plainDate(cursor, context);
  const hasDays = found?.period === "day" || found?.period === "week";
  if (before !== undefined && !hasDays) {
    if (found || isAlone) afterWeekday();
    const { day } = resolveName("weekday", before, null, context);
    return dayAt(day + takeWeeks(cursor));
  }
  const weekday = before ?? (hasDays ? takeName(cursor, "weekday", context.locale) : undefined);
  if (!found || weekday === undefined) return found;
  if (found.period === "week" || found.byWeeks) {
    return dayAt(dayInWeek(found.day, weekday, context.weekStart));
  }
  return onWeekday(found, weekday, cursor, "Correct the date, or leave out the weekday.");
};

function onWeekday(found: Found, weekday: Weekday, cursor: Cursor, remedy: string): Found {
  const [actual, named] = [weekdayOf(found.day), weekday].map((each) => ENGLISH.weekdays[each]);
  if (actual === named) return found;
  return cursor.refuse(() => `${formatDay(found.day)} is a ${actual}, not a ${named}`, remedy);
}

/** Beside a weekday, `+2` counts weeks and `13` is the day of the month. */
function numberedWeekday(weekday: Weekday, digits: string, cursor: Cursor, context: WhenContext) {
  const number = Number(digits);
  if (isSigned(digits) || (context.countsWeeks && !context.prefer)) {
    return weekdayInWeek(weekday, number, context);
  }
  const name = ENGLISH.shortWeekdays[weekday].toLowerCase();
  const time = number < 24 ? `, or "${name} ${number}:00" for the time` : "";
  const remedy = `Correct the day. Write "+${number} ${name}" to count weeks${time}.`;
  return onWeekday(resolveDay(cursor, { day: number }, context), weekday, cursor, remedy);
}

/** In French, `mar` is a Tuesday, but `mar 15` is in March. */
function startsWithMonth(cursor: Cursor, { locale }: WhenContext): boolean {
  return peekName(cursor, "month", locale) !== undefined && /^\d+$/.test(cursor.peek(1)) &&
    !peekName(cursor, "month", locale, 2);
}

const plainDate: Rule = (cursor, context) =>
  nearDay(cursor, context) ?? digitDate(cursor, context) ?? shortEdge(cursor, context) ??
    joinedDate(cursor, context) ?? shiftedWord(cursor, context) ?? directed(cursor, context) ??
    numbered(cursor, context) ?? dayFirst(cursor, context) ?? monthFirst(cursor, context) ??
    yearFirst(cursor, context) ?? counted(cursor, context) ?? unitFirst(cursor, context);

/** `today`, `now` */
const nearDay: Rule = (cursor, { now }) => {
  if (cursor.accept("now")) return { period: "day", day: now.day, time: now.time };
  const days = cursor.take((word) => NEAR_DAYS.get(word));
  return days === undefined ? undefined : { period: "day", day: now.today + days };
};

/** `eom`, `sow` */
const shortEdge: Rule = (cursor, context) => {
  const [, edge, letter] = /^([se])o([dwmqy])$/.exec(cursor.peek()) ?? [];
  if (!edge || cursor.peek() === "sod") return;
  const words = [SHORT_UNITS.get(letter)!];
  return cursor.takeParts(words, (unit) => edgeOf(edge === "s" ? "from" : "to", unit, context));
};

/** `eom-2d`, `today+3`, `2026-03-18+1mo` */
const shiftedWord: Rule = (cursor, context) => {
  const [, word, amount] = /^(.*\D.*)([+-]\d+[a-z]*)$/.exec(cursor.peek()) ?? [];
  const shift = word && shiftOf(amount);
  if (!shift) return;
  return cursor.takeParts([word], (inner) => {
    const base = withWeekday(inner, context);
    return base?.period === "day" ? shifted(base, shift, context) : undefined;
  });
};

/** `next week`, `last friday`, `this june`, and `next` alone, which is a day. */
const directed: Rule = (cursor, context) => {
  const direction = cursor.take((word) => DIRECTIONS.get(word));
  if (direction === undefined) return;
  for (const kind of ["weekday", "month"] as const) {
    const index = takeName(cursor, kind, context.locale);
    if (index !== undefined) return resolveName(kind, index, direction, context);
  }
  const unit = takeUnit(cursor) ??
    cursor.take((word) => word.length > 1 ? SHORT_UNITS.get(word) : undefined) ??
    (direction === 0 ? undefined : "day");
  return unit && moved(direction, unit, true, context);
};

/** An amount, where `30m` could be minutes or months. */
function takeCount(cursor: Cursor): Amount | undefined {
  const hasSign = isSigned(cursor.peek());
  const amount = takeAmount(cursor);
  if (amount?.short === "m" && !hasSign) {
    const { count } = amount;
    const remedy = `Write ${count}min or ${count}mo.`;
    cursor.refuse(() => `"${count}m" may be minutes or months`, remedy);
  }
  return amount;
}

/** `+3`, `+3d`, `+2tue`, `-2 weeks`, `in a month`, `10 days ago`, `+2 monday`, `+2 february` */
const counted: Rule = (cursor, context) => {
  const { locale } = context;
  const isAhead = cursor.accept("in");
  const signed = (count: number) => !isAhead && cursor.accept("ago") ? -count : count;
  const [, digits, suffix] = /^([+-]?\d{1,9})(\D+)$/.exec(cursor.peek()) ?? [];
  // In German, `mo` is a Monday.
  const joined = suffix && (suffix === "mo" || !SHORT_UNITS.has(suffix))
    ? cursor.takeParts([suffix], (name) => takeName(name, "weekday", locale))
    : undefined;
  if (joined !== undefined) {
    return isAhead || isSigned(digits) || (context.countsWeeks && !context.prefer)
      ? nthWeekday(joined, Number(digits), context.now.today)
      : numberedWeekday(joined, digits, cursor, context);
  }
  const amount = takeCount(cursor);
  if (amount) return moved(signed(amount.count), amount.unit, !amount.short, context, true);
  const word = cursor.peek();
  if (!isAhead && !isSigned(word) && cursor.peek(1) === "") return;
  const count = cursor.take(countOf);
  if (count === undefined) return;
  const weekday = takeName(cursor, "weekday", locale);
  if (weekday !== undefined) {
    return isAhead || cursor.peek() === "ago"
      ? weekdayInWeek(weekday, signed(count), context)
      : numberedWeekday(weekday, word, cursor, context);
  }
  const month = isSigned(word) ? takeName(cursor, "month", locale) : undefined;
  if (month !== undefined) return monthInYear(month, count, context);
  return isSigned(word) && !isAhead ? moved(count, "day", true, context) : undefined;
};

/** `week`, `month -14` */
const unitFirst: Rule = (cursor, context) => {
  const unit = takeUnit(cursor);
  if (!unit) return;
  const count = isSigned(cursor.peek()) ? cursor.take(countOf) : undefined;
  return { ...moved(count ?? 0, unit, true, context), recurs: count === undefined };
};
