import { RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { Item } from "../model/item.ts";
import { isClosed } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { compileFilter } from "../query/filter.ts";
import { shownItems } from "../query/shown.ts";
import { weekStartOf } from "../session/read_when.ts";
import { checkResultSize, sizeOf } from "../session/result_size.ts";
import type { Session } from "../session/session.ts";
import { toItem } from "../session/to_item.ts";
import { type Day, WEEKDAY_NAMES, weekdayOf } from "../time/civil.ts";
import { formatDay, formatTime } from "../time/iso.ts";
import {
  type AgendaContext,
  type DatedRow,
  isDated,
  itemRows,
  repeatsByWorkdays,
  replacedDays,
  showsCalendars,
  toAgendaRow,
  UNUSED_CALENDAR,
} from "./rows.ts";
import type {
  AgendaOptions,
  AgendaReason,
  AgendaRow,
  AgendaWindow,
  WindowOptions,
} from "./types.ts";
import { askedDays, checkedWindow } from "./window.ts";

const DEFAULT_DAYS = 7;

export async function agenda(session: Session, options: AgendaOptions = {}): Promise<AgendaRow[]> {
  const { today } = session.now();
  const { window } = await resolve(session, options, today);
  const { test: picks } = await compileFilter(session, options);
  const settings = session.settings.agenda ?? {};
  const context = { window, today, log: options.log ?? false, settings, calendar: UNUSED_CALENDAR };

  // A replacement takes its occurrence away even when the filter hides it.
  const kept = await shownItems(
    session,
    { days: window },
    (item) => item.replaces !== null || (mayShow(item, context) && picks(item)),
  );
  const events = showsCalendars(session) && options.calendars !== false
    ? await (await import("../calendars/events.ts")).eventItems(session, window)
    : [];
  const items = kept.filter((item) => item.replaces === null || picks(item))
    .concat(events.filter(picks));
  if (items.some(repeatsByWorkdays)) context.calendar = await session.calendar();

  const shown = new Map<ParsedItem, Item>();
  const dates: string[] = [];
  const rows = agendaRows(items, kept, context);
  checkResultSize(rows, ({ item }) => sizeOf(item));
  return rows.map((row) => {
    if (!shown.has(row.item)) shown.set(row.item, toItem(session, row.item));
    return toAgendaRow(
      shown.get(row.item)!,
      row,
      dates[row.day - window.from] ??= formatDay(row.day),
    );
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
  const startOn = (days === 7 || days === 14) && asked.to === null &&
    session.settings.agenda?.startOn;
  const first = startOn
    ? today - (weekdayOf(today) - WEEKDAY_NAMES.indexOf(startOn) + 7) % 7
    : today;
  const from = asked.from ?? (asked.to !== null && asked.to < today ? asked.to - days + 1 : first);
  return { window: checkedWindow(from, asked.to ?? from + days - 1), span: asked.span };
}

/** The order of a day's rows that have no time. */
const URGENCY: Record<AgendaReason, number> = {
  "event": 0,
  "deadline-past": 1,
  "deadline": 2,
  "scheduled-past": 3,
  "scheduled": 4,
  "deadline-soon": 5,
  "scheduled-soon": 6,
  "completed": 8,
};
const CLOSED_URGENCY = 7;

/**
 * Whether a scan must keep an item. It asks nothing of the calendar and knows no replacements, so
 * the few items that depend on either are kept unseen.
 */
function mayShow(item: ParsedItem, context: AgendaContext): boolean {
  if (!isDated(item)) return false;
  if (repeatsByWorkdays(item) || (item.id !== null && item.repeat !== null)) return true;
  return !itemRows(item, context).next().done;
}

/** The rows of `items` in order. `replacements` may take occurrences away from them. */
function agendaRows(
  items: readonly ParsedItem[],
  replacements: readonly ParsedItem[],
  context: AgendaContext,
): DatedRow[] {
  const replaced = replacedDays(replacements);
  const rows: DatedRow[] = [];
  for (const item of items) {
    for (const row of itemRows(item, context, replaced.get(item.id))) {
      if (rows.push(row) > LIMITS.agendaRows) {
        throw new RefusalError(`The agenda has more than ${LIMITS.agendaRows} rows`, {
          remedy: "Ask for fewer days, or pick items with --where.",
        });
      }
    }
  }
  return rows.sort(compareRows);
}

/** Ties keep the order of files and lines. */
function compareRows(a: DatedRow, b: DatedRow): number {
  return a.day - b.day || startOf(a) - startOf(b) || urgencyOf(a) - urgencyOf(b) ||
    (a.offset > 0 ? a.offset - b.offset : 0) || a.item.priorityRank - b.item.priorityRank ||
    a.offset - b.offset;
}

/** The last day of a range has run since midnight. Rows without any time come last. */
function startOf({ time, endTime }: DatedRow): number {
  return time ?? (endTime === null ? Number.MAX_SAFE_INTEGER : -1);
}

function urgencyOf({ item, reason }: DatedRow): number {
  return reason !== "completed" && isClosed(item) ? CLOSED_URGENCY : URGENCY[reason];
}
