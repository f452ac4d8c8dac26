import { syntaxNameOf } from "../dialects/extensions.ts";
import { RefusalError, UsageError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { Item } from "../model/item.ts";
import { extraDays, isClosed } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { pickerOf } from "../query/picker.ts";
import { weekStartOf } from "../session/read_when.ts";
import { checkResultSize, sizeOf } from "../session/result_size.ts";
import type { Session } from "../session/session.ts";
import { toItem } from "../session/to_item.ts";
import { civilOf, type Day, dayOf, type Minutes } from "../time/civil.ts";
import { formatDay, formatTime, parseTime } from "../time/iso.ts";
import { loadWorkCalendar } from "../time/work_calendar.ts";
import { agendaEntries, mayShow } from "./agenda.ts";
import { clockDays, clockGroups } from "./clock_groups.ts";
import { clockedItems, ownMinutes } from "./clocked_time.ts";
import { habitMarks, streakOf, withLivedDays } from "./habits.ts";
import { countsWorkdays, UNUSED_CALENDAR } from "./series.ts";
import type {
  AgendaOptions,
  AgendaRow,
  AgendaWindow,
  ClockItemRow,
  ClockReport,
  ClockReportOptions,
  HabitOptions,
  HabitRow,
  Holiday,
  TimelineOptions,
  TimelineRow,
  WindowOptions,
} from "./types.ts";
import { askedDays, checkCount, checkedWindow } from "./window.ts";

const DEFAULT_DAYS = 7;

export async function agenda(session: Session, options: AgendaOptions = {}): Promise<AgendaRow[]> {
  const { today } = session.now();
  const { window } = await resolve(session, options, today);
  const picks = await pickerOf(session, options);
  const settings = session.settings.agenda ?? {};
  const context = { window, today, log: options.log ?? false, settings, calendar: UNUSED_CALENDAR };

  // A replacement takes its occurrence away even when the filter hides it.
  const kept = await session.notes.items(
    { days: window },
    (item) => item.replaces !== null || (mayShow(item, context) && picks(item)),
  );
  const items = kept.filter((item) => item.replaces === null || picks(item));
  if (items.some(countsWorkdays)) context.calendar = await session.calendar();

  const shown = new Map<ParsedItem, Item>();
  const dates: string[] = [];
  const entries = agendaEntries(items, kept, context);
  checkResultSize(entries, ({ item }) => sizeOf(item));
  return entries.map((entry) => {
    if (!shown.has(entry.item)) shown.set(entry.item, toItem(session, entry.item));
    return {
      ...shown.get(entry.item)!,
      date: dates[entry.day - window.from] ??= formatDay(entry.day),
      time: entry.time === null ? null : formatTime(entry.time),
      endTime: entry.endTime === null ? null : formatTime(entry.endTime),
      reason: entry.reason,
      offset: entry.offset,
      label: entry.label,
    };
  });
}

export async function agendaWindow(
  session: Session,
  options: WindowOptions = {},
): Promise<AgendaWindow> {
  const now = session.now();
  const { window, span } = await resolve(session, options, now.today);
  return {
    from: formatDay(window.from),
    to: formatDay(window.to),
    span,
    today: formatDay(now.today),
    time: formatTime(now.time),
    weekStart: weekStartOf(session.settings),
    locale: session.settings.locale ?? null,
  };
}

async function resolve(session: Session, options: WindowOptions, today: Day) {
  const asked = await askedDays(session, options, today, "ahead");
  const days = session.settings.agenda?.days ?? DEFAULT_DAYS;
  const from = asked.from ?? (asked.to !== null && asked.to < today ? asked.to - days + 1 : today);
  return { window: checkedWindow(from, asked.to ?? from + days - 1), span: asked.span };
}

export async function habits(session: Session, options: HabitOptions = {}): Promise<HabitRow[]> {
  const { pastDays = 24, futureDays = 3 } = session.settings.habits ?? {};
  const { past = pastDays, future = futureDays } = options;
  checkCount(past, 0, "past days");
  checkCount(future, 0, "future days");
  const { today } = session.now();
  const window = checkedWindow(today - past, today + future);
  const picks = await pickerOf(session, options);
  const items = await session.notes.items(
    {},
    (item) => item.habit && !item.shelved && !isClosed(item) && picks(item),
  );
  if (items.length * (past + 1 + future) > LIMITS.agendaRows) {
    throw new RefusalError(`The graphs have more than ${LIMITS.agendaRows} days`, {
      remedy: "Ask for fewer days, or pick habits with a query.",
    });
  }
  const calendar = items.some(countsWorkdays) ? await session.calendar() : UNUSED_CALENDAR;
  const dates: string[] = [];
  const dayStartsAt = parseTime(session.settings.dayStartsAt ?? "00:00") ?? 0;
  return items.map((item) => withLivedDays(item, dayStartsAt)).map((item) => ({
    ...toItem(session, item),
    streak: streakOf(item, today),
    days: habitMarks(item, window, today, calendar)
      .map((mark, i) => ({ date: dates[i] ??= formatDay(window.from + i), mark })),
  }));
}

export async function timeline(
  session: Session,
  options: TimelineOptions = {},
): Promise<TimelineRow[]> {
  const picks = await pickerOf(session, options);
  const keep = (item: ParsedItem) =>
    (item.stamps.length > 0 || item.closed !== null) && !item.shelved && picks(item);
  const items = options.file === undefined
    ? await session.notes.items({}, keep)
    : (await itemsOf(session, options.file)).filter(keep);
  checkResultSize(items, (item) => sizeOf(item) * (item.stamps.length || 1));
  // As on the agenda, a day's rows without a time come last.
  const keyOf = (row: TimelineRow) => row.date + (row.time ?? "~");
  return items.flatMap((item) => rowsOf(session, item))
    .sort((a, b) => keyOf(a) < keyOf(b) ? -1 : Number(keyOf(a) > keyOf(b)));
}

async function itemsOf(session: Session, path: string): Promise<readonly ParsedItem[]> {
  const file = session.paths.named(path);
  const note = syntaxNameOf(file) && await session.notes.note(file);
  if (!note) {
    throw new UsageError(`There is no note "${path}"`, {
      remedy: "Name an Org or Markdown file, or none for the whole notebook.",
    });
  }
  for (const diagnostic of note.diagnostics) session.warn(diagnostic);
  return note.items;
}

function rowsOf(session: Session, item: ParsedItem): TimelineRow[] {
  const shown = toItem(session, item);
  const rows = item.stamps.map((stamp): TimelineRow => ({
    ...shown,
    date: formatDay(stamp.day),
    time: timeOf(stamp.time ?? item.titleTime?.time),
    endDate: extraDays(stamp) > 0 ? formatDay(stamp.day + extraDays(stamp)) : null,
    endTime: timeOf(stamp.endTime ?? (stamp.time === null ? item.titleTime?.endTime : null)),
    reason: stamp.kind,
  }));
  if (item.closed) {
    const [date, time] = [formatDay(item.closed.day), timeOf(item.closed.time)];
    rows.push({ ...shown, date, time, endDate: null, endTime: null, reason: "completed" });
  }
  return rows;
}

function timeOf(time: Minutes | null = null): string | null {
  return time === null ? null : formatTime(time);
}

export async function holidays(
  session: Session,
  year: number = civilOf(session.now().today).year,
): Promise<Holiday[]> {
  if (!Number.isInteger(year) || year < 0 || year > 9999) {
    throw new UsageError(`There is no year ${year}`, { remedy: "Give a year such as 2026." });
  }
  const calendar = await loadWorkCalendar(session.settings.calendar, session.settings.locale);
  const days: Holiday[] = [];
  for (let day = dayOf(year, 1, 1); day <= dayOf(year, 12, 31); day++) {
    const name = calendar.holidayOn(day);
    if (name !== undefined) days.push({ date: formatDay(day), name });
  }
  return days;
}

export async function clockReport(
  session: Session,
  options: ClockReportOptions = {},
): Promise<ClockReport> {
  const { by = "item" } = options;
  if (!["item", "file", "tag", "day"].includes(by)) {
    throw new UsageError(`Cannot report by "${by}"`, { remedy: "Use item, file, tag or day." });
  }
  const { zone, notes } = session;
  const { from, to } = await askedDays(session, options, session.now().today, "back");
  const window = from !== null && to !== null
    ? checkedWindow(from, to)
    : { from: from ?? -Infinity, to: to ?? Infinity };
  const picks = await pickerOf(session, options);
  const items = await notes.items(
    { clocked: true },
    (item) => item.clocks.length > 0 && ownMinutes(item, window, zone) > 0 && picks(item),
  );
  const totals = {
    from: from === null ? null : formatDay(window.from),
    to: to === null ? null : formatDay(window.to),
    minutes: items.reduce((sum, item) => sum + ownMinutes(item, window, zone), 0),
  };
  if (by === "day") return { by, ...totals, rows: clockDays(items, window, zone) };
  if (by !== "item") return { by, ...totals, rows: clockGroups(items, by, window, zone) };

  // Ancestors have rows too, and the scan gives only the items with a clock.
  const rows: ClockItemRow[] = [];
  for (const file of new Set(items.map((item) => item.file))) {
    const note = await notes.note(file);
    for (const { item, ...time } of clockedItems(note?.items ?? [], window, zone, picks)) {
      rows.push({ ...toItem(session, item), ...time });
    }
  }
  return { by, ...totals, rows };
}
