/** An item's dates as a calendar holds them. The agenda decides the days; a rule spells them. */
import type { DateKind } from "../../model/item.ts";
import { extraDays, isClosed } from "../../model/item_facts.ts";
import type { DiaryStamp, ParsedItem, Stamp } from "../../model/parsed.ts";
import {
  type Day,
  type DayRange,
  LAST_DAY,
  minuteOf,
  type Moment,
  momentAt,
  type Weekday,
} from "../../time/civil.ts";
import type { AgendaContext, DatedRow } from "../entry.ts";
import { itemEntries } from "../item_entries.ts";
import { rruleOf } from "./rrule.ts";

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
export function entriesOf(
  item: ParsedItem,
  date: Stamp | DiaryStamp,
  window: DayRange,
  context: RunContext,
): DatedRow[] {
  const alone = "day" in date ? { stamps: [date], diary: [] } : { stamps: [], diary: [date] };
  const bare = { ...item, ...alone, log: [], closed: null, shelved: false, habit: false };
  return [...itemEntries(bare, { ...context, window }, context.replaced)];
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
  const written = entriesOf(item, { ...firstDay, delayDays: 0 }, window, context)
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
  const entries = entriesOf(item, stamp, context.window, context);
  return Array.from(Map.groupBy(entries, ({ label }) => label), ([label, [first, ...added]]) => (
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
