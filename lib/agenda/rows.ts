/** The rows of one item, as a pure function of a window and today. */
import { DIALECTS } from "../dialects/mod.ts";
import type { AgendaConfig } from "../model/config/config.ts";
import type { Item } from "../model/item.ts";
import { isEvent } from "../model/event_item.ts";
import { extraDays, isClosed } from "../model/item_facts.ts";
import type { DiaryStamp, ParsedItem, Stamp } from "../model/parsed.ts";
import { warningDays } from "../query/warning.ts";
import type { Session } from "../session/session.ts";
import { toRow } from "../session/to_item.ts";
import {
  type Day,
  type DayRange,
  LAST_DAY,
  type Minutes,
  MINUTES_PER_DAY,
  type Moment,
} from "../time/civil.ts";
import { diaryCount, diaryDays } from "../time/diary.ts";
import { formatDay, formatTime } from "../time/iso.ts";
import { ordinal } from "../time/names.ts";
import { occurrences } from "../time/occurrences.ts";
import type { WorkCalendar } from "../time/recurrence.ts";
import type { AgendaReason, AgendaRow } from "./types.ts";

/** All that an agenda depends on besides its items. */
export interface AgendaContext {
  readonly window: DayRange;
  readonly today: Day;
  readonly log: boolean;
  readonly settings: AgendaConfig;
  readonly calendar: WorkCalendar;
}

/** An agenda row before it takes its public form. */
export interface DatedRow {
  readonly item: ParsedItem;
  readonly day: Day;
  readonly time: Minutes | null;
  readonly endTime: Minutes | null;
  readonly reason: AgendaReason;
  readonly offset: number;
  readonly label: string | null;
}

/** The public form of a row, given that of its item. */
export function toAgendaRow(item: Item, row: DatedRow, date = formatDay(row.day)): AgendaRow {
  const event = isEvent(row.item) ? row.item : null;
  const dated = toRow(item, {
    date,
    time: row.time === null ? null : formatTime(row.time),
    endTime: row.endTime === null ? null : formatTime(row.endTime),
    reason: row.reason,
    offset: row.offset,
    label: row.label,
  });
  return Object.assign(dated, {
    categoryDeclared: !event && row.item.category !== null,
    calendar: event && event.category,
    location: event && event.location,
  });
}

/** Whether there are outside calendars whose events are wanted. */
export function showsCalendars({ settings, environment }: Session): boolean {
  return environment.options.calendars !== false &&
    Object.keys(settings.calendars ?? {}).length > 0;
}

/** By the ID of a series, the days of it that some of these items stand in for. */
export function replacedDays(items: readonly ParsedItem[]): Map<string | null, Day[]> {
  const replaced = new Map<string | null, Day[]>();
  for (const { replaces } of items) {
    if (replaces) replaced.getOrInsert(replaces.id, []).push(replaces.day);
  }
  return replaced;
}

/** A row on its own day. */
function rowOn(
  item: ParsedItem,
  reason: AgendaReason,
  day: Day,
  time: Minutes | null,
  endTime: Minutes | null,
): DatedRow {
  return { item, day, time, endTime, reason, offset: 0, label: null };
}

/** The same, but where the date has no time, a time in the heading's text stands in. */
function plannedOn(...parts: Parameters<typeof rowOn>): DatedRow {
  const row = rowOn(...parts);
  const named = row.time === null ? row.item.titleTime : null;
  return named ? { ...row, ...named } : row;
}

function inWindow(day: Day, window: DayRange): boolean {
  return day >= window.from && day <= window.to;
}

const NO_DAYS: ReadonlySet<Day> = new Set();

/** Whether an item has a date, and is of a kind that agendas show. */
export function isDated(item: ParsedItem): boolean {
  if (item.stamps.length + item.diary.length + item.log.length === 0 && !item.closed) return false;
  return !item.shelved && (!item.habit || DIALECTS[item.dialect].agenda.showsHabits);
}

/** The rows of one item. `replaced` are the days of its series that other items stand in for. */
export function* itemRows(
  item: ParsedItem,
  context: AgendaContext,
  replaced: readonly Day[] = [],
): Generator<DatedRow> {
  if (!isDated(item)) return;
  const rules = DIALECTS[item.dialect].agenda;
  const dropped = item.excludedDays.length + replaced.length === 0
    ? NO_DAYS
    : new Set([...item.excludedDays, ...replaced]);
  const { hideDone = false } = context.settings;
  const shows = ({ kind }: Stamp | DiaryStamp) =>
    kind === "event" || !isClosed(item) ||
    !(hideDone === true || (hideDone && hideDone.includes(kind)));
  for (const stamp of item.stamps) {
    if (!shows(stamp)) continue;
    yield* stamp.kind === "event"
      ? eventRows(item, stamp, dropped, context)
      : planningRows(item, stamp, dropped, context);
  }
  for (const stamp of item.diary) if (shows(stamp)) yield* diaryRows(item, stamp, context.window);
  if (!context.log && !rules.alwaysLog) return;

  // One completion may be written twice: as the closing date, and in the log.
  const { closed, log } = item;
  const logged = closed && log.some(({ day, time }) => day === closed.day && time === closed.time);
  for (const { day, time } of closed && !logged ? [closed, ...log] : log) {
    if (inWindow(day, context.window)) yield rowOn(item, "completed", day, time, null);
  }
}

/** The rows of a scheduled date or a deadline. */
function* planningRows(
  item: ParsedItem,
  stamp: Stamp,
  dropped: ReadonlySet<Day>,
  context: AgendaContext,
): Generator<DatedRow> {
  const { window, today, calendar } = context;
  const kind = stamp.kind === "deadline" ? "deadline" : "scheduled";
  const closed = isClosed(item);
  const todayOnly = item.habit && kind === "scheduled";
  if (todayOnly && closed) return;
  const on = ({ day, time }: Moment) => plannedOn(item, kind, day, time, endTimeOf(stamp, time));

  // Where the written date was cancelled or replaced, the first remaining one takes its place.
  const [first] = dropped.has(stamp.day)
    ? seriesOf(stamp, { from: stamp.day, to: closed ? stamp.day : LAST_DAY }, dropped, calendar)
    : [stamp];
  if (!first) return;
  const delay = stamp.delayOnce && first.day !== stamp.day ? 0 : stamp.delayDays;
  const offset = first.day - today;
  if (delay === 0 && inWindow(first.day, window) && (!todayOnly || offset === 0)) yield on(first);
  if (closed || stamp.ofEntry) return;

  // The further days of `SCHEDULED: <…>--<…>` are those of any range.
  if (extraDays(stamp) > 0 && first === stamp && !todayOnly) {
    const rest = { from: Math.max(window.from, stamp.day + 1), to: window.to };
    yield* eventRows(item, { ...stamp, rule: null }, dropped, { ...context, window: rest });
  }

  const late = offset < 0 && -offset >= delay;
  const warning = warningDays(item, stamp, { agenda: context.settings });
  const soon = offset > 0 && offset <= warning && delay === 0 && !todayOnly;
  if ((late || soon) && inWindow(today, window)) {
    yield { ...rowOn(item, `${kind}-${late ? "past" : "soon"}`, today, null, null), offset };
  }

  if (!stamp.rule || todayOnly) return;
  const from = Math.max(window.from, first.day + 1, late ? today + 1 : today);
  for (const repeat of seriesOf(stamp, { from, to: window.to }, dropped, calendar)) {
    yield on(repeat);
  }
}

/** Like those of a diary expression, the rows of an active timestamp are never carried to today. */
function* eventRows(
  item: ParsedItem,
  stamp: Stamp,
  dropped: ReadonlySet<Day>,
  { window, calendar }: AgendaContext,
): Generator<DatedRow> {
  const extra = extraDays(stamp);
  const starts = { from: window.from - extra, to: window.to };
  // A range that is longer than its repeater's step still gives each day once.
  let day = window.from;
  for (const { day: first, time } of seriesOf(stamp, starts, dropped, calendar)) {
    const last = first + extra;
    for (day = Math.max(day, first); day <= Math.min(last, window.to); day++) {
      yield day === first || stamp.timedDaily
        ? plannedOn(item, "event", day, time, endTimeOf(stamp, time))
        : rowOn(item, "event", day, null, day === last ? stamp.endTime : null);
    }
    if (day > window.to) return;
  }
}

function* diaryRows(
  item: ParsedItem,
  stamp: DiaryStamp,
  window: DayRange,
): Generator<DatedRow> {
  for (const day of diaryDays(stamp.rule, window)) {
    const row = plannedOn(item, stamp.kind, day, stamp.time, stamp.endTime);
    yield stamp.label ? { ...row, label: fill(stamp.label, diaryCount(stamp.rule, day)) } : row;
  }
}

function fill(label: string, count: number | null): string {
  if (count === null) return label;
  const suffix = ordinal(count).slice(-2);
  return label.replace(
    /%[ds%]/g,
    (code) => code === "%d" ? `${count}` : code === "%s" ? suffix : "%",
  );
}

/** For items that count no working days, so that the real calendar need not be loaded. */
export const UNUSED_CALENDAR: WorkCalendar = { isWorkday: () => true };

export function repeatsByWorkdays(item: ParsedItem): boolean {
  return item.stamps.some(({ rule }) => rule?.unit === "wd");
}

/** The dates of a stamp in a window, in order, without the `dropped` days of a series. */
export function* seriesOf(
  stamp: Stamp,
  window: DayRange,
  dropped: ReadonlySet<Day>,
  calendar: WorkCalendar,
): Generator<Moment> {
  const { day, time, rule, ruleDay } = stamp;
  if (day >= window.from && day <= window.to && !(rule && dropped.has(day))) yield stamp;
  if (!rule) return;
  const distance = day - ruleDay;
  const from = window.from - distance;
  const to = Math.min(window.to, stamp.until ?? Infinity) - distance;
  for (const repeat of occurrences({ day: ruleDay, time }, rule, { from, to }, calendar)) {
    if (!dropped.has(repeat.day + distance)) {
      yield { day: repeat.day + distance, time: repeat.time };
    }
  }
}

/** When a stamp's first day ends, for the occurrence that starts at `time`. */
function endTimeOf(stamp: Stamp, time: Minutes | null): Minutes | null {
  if (stamp.endTime === null || (extraDays(stamp) > 0 && !stamp.timedDaily)) return null;
  const shift = (time ?? 0) - (stamp.time ?? 0);
  return shift === 0 ? stamp.endTime : (stamp.endTime + shift + MINUTES_PER_DAY) % MINUTES_PER_DAY;
}
