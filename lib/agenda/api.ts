import type { Item } from "../model/item.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { pickerOf } from "../query/picker.ts";
import { weekStartOf } from "../session/read_when.ts";
import { checkResultSize, sizeOf } from "../session/result_size.ts";
import type { Session } from "../session/session.ts";
import { toItem } from "../session/to_item.ts";
import type { Day } from "../time/civil.ts";
import { formatDay, formatTime } from "../time/iso.ts";
import { agendaEntries, mayShow } from "./agenda.ts";
import { countsWorkdays, UNUSED_CALENDAR } from "./series.ts";
import type { AgendaOptions, AgendaRow, AgendaWindow, WindowOptions } from "./types.ts";
import { askedDays, checkedWindow } from "./window.ts";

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
