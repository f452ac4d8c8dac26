/** An item's dates as a calendar holds them. The agenda decides the days; a rule spells them. */
import type { DateKind } from "../../model/item.ts";
import { extraDays, isClosed } from "../../model/item_facts.ts";
import type { DiaryStamp, ParsedItem, Stamp } from "../../model/parsed.ts";
import {
  civilOf,
  type Day,
  type DayRange,
  daysInMonth,
  LAST_DAY,
  minuteOf,
  type Moment,
  momentAt,
  type Weekday,
  weekdayOf,
} from "../../time/civil.ts";
import { formatDay } from "../../time/iso.ts";
import { everyDays, namesDays } from "../../time/occurrences.ts";
import type { EveryRule, IntervalRule } from "../../time/recurrence.ts";
import { type AgendaContext, type DatedRow, itemRows } from "../rows.ts";

/** A series that has missed more repeats than this starts anew, beside its written date. */
const MOST_MISSED = 60;
/** A rule is followed back to its written date, but no further than this before the window. */
const LONGEST_PAST = 36_600;

/** Occurrences that a calendar can hold as one event. */
export interface Run {
  /** Tells the runs of one item apart, whatever their dates. */
  readonly key: string;
  readonly kind: DateKind;
  readonly label: string | null;
  readonly start: Moment;
  readonly end: Moment | null;
  readonly rule: string | null;
  readonly excluded: readonly Moment[];
  readonly added: readonly Moment[];
}

export interface RunContext extends AgendaContext {
  readonly workdays: readonly Weekday[];
  /** The days of the item's series that other items stand in for. */
  readonly replaced: readonly Day[];
}

/** The rows that one date of an item gives in a window, as if it had no other. */
export function rowsOfDate(
  item: ParsedItem,
  date: Stamp | DiaryStamp,
  window: DayRange,
  context: RunContext,
): DatedRow[] {
  const alone = "day" in date ? { stamps: [date], diary: [] } : { stamps: [], diary: [date] };
  const bare = { ...item, ...alone, log: [], closed: null, shelved: false, habit: false };
  return [...itemRows(bare, { ...context, window }, context.replaced)];
}

/** What no rule can say is listed date by date, for the days of `context.window`. */
export function stampRuns(item: ParsedItem, stamp: Stamp, key: string, context: RunContext): Run[] {
  const planned = stamp.kind !== "event";
  const repeats = stamp.rule !== null && !(planned && (isClosed(item) || item.habit));
  const rule = repeats ? rruleOf(stamp, context.workdays) : null;
  const window = repeats
    ? reachOf(item, stamp, rule !== null, context)
    : { from: stamp.day, to: stamp.day };
  const firstDay = { ...stamp, endDay: null, endTime: extraDays(stamp) > 0 ? null : stamp.endTime };
  const written = rowsOfDate(item, { ...firstDay, delayDays: 0 }, window, context)
    .filter(({ reason }) => reason === stamp.kind);
  const starts = delayed(item, stamp, written);
  if (starts.length === 0) return [];
  const run = (name: string, first: DatedRow, more: Partial<Run> = {}): Run => ({
    ...single(name, stamp.kind, first),
    ...extraDays(stamp) > 0 && rangeFrom(first, stamp),
    ...more,
  });

  const given = rule?.days(window.to).filter((day) => day >= window.from) ?? [];
  const onRule = new Set(given);
  const [first, second] = starts.filter(({ day }) => onRule.has(day));
  if (!rule || !first) return [run(key, starts[0], { added: starts.slice(1) })];

  // The first occurrence of an event must be one of its rule's.
  const missed = second ? given.indexOf(second.day) - given.indexOf(first.day) - 1 : 0;
  const start = missed > MOST_MISSED ? second : first;
  const earlier = starts.filter(({ day }) => day < start.day);
  const real = new Set(starts.map(({ day }) => day));
  const series = run(key, start, {
    rule: rule.text,
    excluded: given.filter((day) => day > start.day && !real.has(day))
      .map((day) => ({ day, time: start.time })),
    added: starts.filter(({ day }) => day > start.day && !onRule.has(day)),
  });
  if (earlier.length === 0) return [series];
  return [run(`${key} first`, earlier[0], { added: earlier.slice(1) }), series];
}

/** The agenda hides a delayed date until the delay is over, so that is where its event stands. */
function delayed(item: ParsedItem, stamp: Stamp, starts: DatedRow[]): DatedRow[] {
  const [first, second] = starts;
  if (!first || stamp.delayDays === 0 || (stamp.delayOnce && first.day !== stamp.day)) {
    return starts;
  }
  const day = first.day + stamp.delayDays;
  const shows = !isClosed(item) && day <= LAST_DAY && day < (second?.day ?? Infinity);
  return shows ? starts.with(0, { ...first, day }) : starts.slice(1);
}

/** A label such as `Our 36th year` differs from year to year, and so needs an event for each. */
export function diaryRuns(
  item: ParsedItem,
  stamp: DiaryStamp,
  key: string,
  context: RunContext,
): Run[] {
  const rows = rowsOfDate(item, stamp, context.window, context);
  return Array.from(Map.groupBy(rows, ({ label }) => label), ([label, [first, ...added]]) => (
    { ...single(`${key} ${label ?? ""}`, stamp.kind, first), added }
  ));
}

/** The days over which a series is compared with its rule: as far as it has exceptions. */
function reachOf(item: ParsedItem, stamp: Stamp, ruled: boolean, context: RunContext): DayRange {
  const { from, to } = context.window;
  const last = item.excludedDays.concat(context.replaced)
    .reduce((latest, day) => Math.max(latest, day), Math.max(to, stamp.day + 366));
  const past = ruled || stamp.kind !== "event" ? LONGEST_PAST : extraDays(stamp);
  return {
    from: Math.max(stamp.day, from - past),
    to: Math.min(last, Math.max(to, stamp.day) + LONGEST_PAST, LAST_DAY),
  };
}

function single(key: string, kind: DateKind, { day, time, endTime, label }: DatedRow): Run {
  // 22:00-01:00 ends on the next day.
  const end = time === null || endTime === null || endTime === time
    ? null
    : { day: endTime < time ? day + 1 : day, time: endTime };
  return { key, kind, label, start: { day, time }, end, rule: null, excluded: [], added: [] };
}

/** A range without a starting time is whole days; one without an ending time runs to midnight. */
function rangeFrom({ day, time }: DatedRow, stamp: Stamp): Pick<Run, "end"> {
  const last = day + extraDays(stamp);
  if (time === null) return { end: { day: last, time: null } };
  return { end: momentAt(minuteOf({ day: last, time: stamp.endTime ?? 1440 })) };
}

const CODES = ["SU", "MO", "TU", "WE", "TH", "FR", "SA"];
const FREQUENCIES = { d: "DAILY", w: "WEEKLY", m: "MONTHLY", y: "YEARLY" };

export interface RRule {
  readonly text: string;
  /** The days that it gives from the written date to `last`. The repeater may give others. */
  days(last: Day): Day[];
}

/**
 * A repeater as an RRULE of RFC 5545, or null where no form that calendar programs agree on can say
 * it. `workdays` are the weekdays that `wd` usually counts.
 */
function rruleOf(stamp: Stamp, workdays: readonly Weekday[]): RRule | null {
  const { rule, day, ruleDay, until, time } = stamp;
  const terms = rule && (rule.type === "every" ? rule : fromInterval(rule, day, workdays));
  if (!terms) return null;
  // A date that keeps its distance from another steps evenly only by days and weeks.
  if (ruleDay !== day && (namesDays(terms) || terms.months.length > 0 || !byDays(terms))) {
    return null;
  }
  const named = withDays(terms, day);
  if (!isPortable(named)) return null;
  const list = (name: string, values: readonly (string | number)[]) =>
    values.length > 0 && `${name}=${[...new Set(values)].join(",")}`;
  const nthCounts = !byDays(named);
  const parts = [
    `FREQ=${FREQUENCIES[named.unit]}`,
    named.count > 1 && `INTERVAL=${named.count}`,
    list("BYMONTH", named.months),
    list("BYMONTHDAY", named.monthDays),
    list(
      "BYDAY",
      named.weekdays.map(({ nth, weekday }) => (nthCounts && nth || "") + CODES[weekday]),
    ),
    until !== null &&
    `UNTIL=${formatDay(until).replaceAll("-", "")}${time === null ? "" : "T235959"}`,
  ];
  return {
    text: parts.filter(Boolean).join(";"),
    days: (last) => [...everyDays(day, named, { from: day, to: Math.min(last, until ?? last) })],
  };
}

function byDays({ unit }: EveryRule): boolean {
  return unit === "d" || unit === "w";
}

function fromInterval(
  rule: IntervalRule,
  day: Day,
  workdays: readonly Weekday[],
): EveryRule | null {
  const { count, unit } = rule;
  const lists = { months: [], monthDays: [], weekdays: [], weekNumbers: [] };
  const base = { type: "every", count, whenDone: false, ...lists } as const;
  if (unit === "h") return count % 24 === 0 ? { ...base, unit: "d", count: count / 24 } : null;
  if (unit === "wd") {
    const weekdays = workdays.map((weekday) => ({ weekday, nth: 0 }));
    return count === 1 && weekdays.length > 0 ? { ...base, unit: "w", weekdays } : null;
  }
  if (unit !== "x" && unit !== "z") return { ...base, unit };
  const date = civilOf(day);
  const sign = unit === "x" ? 1 : -1;
  const before = unit === "x" ? date.day - 1 : daysInMonth(date.year, date.month) - date.day;
  // A fifth such weekday is the first from the other end, which every month has.
  const nth = before < 28 ? sign * (Math.floor(before / 7) + 1) : -sign;
  return { ...base, unit: "y", months: [date.month], weekdays: [{ weekday: weekdayOf(day), nth }] };
}

/**
 * A short month takes our repeat on its last day, where an RRULE skips it. The 31st is "the last
 * day" for that reason; February's share of a 29th or 30th has to be listed.
 */
function withDays(rule: EveryRule, day: Day): EveryRule {
  const date = civilOf(day);
  if (byDays(rule) || namesDays(rule)) return rule;
  if (rule.months.length === 0 && date.day <= 28) return rule;
  const months = rule.unit === "y" && rule.months.length === 0 ? [date.month] : rule.months;
  const leapDay = date.day === 29 && months.join() === "2";
  return { ...rule, months, monthDays: [date.day === 31 || leapDay ? -1 : date.day] };
}

function isPortable({ unit, months, monthDays, weekdays, weekNumbers }: EveryRule): boolean {
  if (weekNumbers.length > 0 || (monthDays.length > 0 && weekdays.length > 0)) return false;
  if (monthDays.some((day) => Math.abs(day) > 31)) return false;
  if (weekdays.some(({ nth }) => Math.abs(nth) > 5)) return false;
  if (unit === "y") return months.length > 0 || monthDays.length + weekdays.length === 0;
  return months.length === 0 && (unit === "m" || monthDays.length === 0);
}
