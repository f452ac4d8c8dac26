import { UsageError } from "../../errors/errors.ts";
import type { Item } from "../../model/item.ts";
import { isClosed } from "../../model/item_facts.ts";
import type { DiaryStamp, ParsedItem, Stamp } from "../../model/parsed.ts";
import { checkResultSize, sizeOf } from "../../session/result_size.ts";
import type { Session } from "../../session/session.ts";
import { toItem } from "../../session/to_item.ts";
import {
  civilOf,
  type Day,
  dayOf,
  type DayRange,
  FIRST_DAY,
  LAST_DAY,
  WEEKDAY_NAMES,
} from "../../time/civil.ts";
import { formatDay, formatMoment, parseDay } from "../../time/iso.ts";
import { instantOf } from "../../time/now.ts";
import { loadWorkCalendar } from "../../time/work_calendar.ts";
import { ownLeadTime } from "../lead_time.ts";
import { repeatsByWorkdays, UNUSED_CALENDAR } from "../rows.ts";
import type { AgendaRow, Calendar, CalendarEntry, Holiday } from "../types.ts";
import { diaryRuns, rowsOfDate, type Run, type RunContext, stampRuns } from "./runs.ts";

/** Repeats that no rule can say are listed for at least this long around today. */
const LISTED_DAYS = 366;

const NO_DATES = { label: null, start: null, end: null, rule: null, excluded: [], added: [] };

export async function calendarOf(session: Session, rows: readonly Item[]): Promise<Calendar> {
  const now = session.now();
  const place = ({ file, line }: Item | ParsedItem) => `${file}:${line}`;
  const rowsAt = Map.groupBy(rows, place);
  const files = new Set(rows.map((row) => row.file));
  const scanned = await session.notes.items(
    {},
    (item) => files.has(item.file) || item.replaces !== null || item.id !== null,
  );
  const identities = identitiesOf(scanned);
  const replacements = Map.groupBy(scanned.flatMap((item) => item.replaces ?? []), ({ id }) => id);
  const items = scanned.filter((item) => rowsAt.has(place(item)));
  checkResultSize(items, (item) => sizeOf(item) * (item.stamps.length + item.diary.length || 1));
  const weekend = session.settings.calendar?.weekend ?? ["saturday", "sunday"];
  const around = { from: now.today - LISTED_DAYS, to: now.today + LISTED_DAYS };
  const shared = {
    window: spanOf(rows.filter(isAgendaRow), around),
    today: now.today,
    log: false,
    settings: session.settings.agenda ?? {},
    calendar: items.some(repeatsByWorkdays) ? await session.calendar() : UNUSED_CALENDAR,
    workdays: WEEKDAY_NAMES.flatMap((name, weekday) => weekend.includes(name) ? [] : [weekday]),
  };

  const entries: CalendarEntry[] = [];
  for (const parsed of items) {
    const own = rowsAt.get(place(parsed))!;
    const replaced: Day[] = replacements.get(parsed.id ?? "")?.map(({ day }) => day) ?? [];
    const item = toItem(session, parsed);
    const add = async (
      key: string,
      entry: Omit<CalendarEntry, "uid" | "item" | "alarmMinutes">,
    ) => {
      const alarms = entry.start?.includes("T") && entry.kind !== "completed" && !isClosed(item);
      const alarmMinutes = alarms
        ? ownLeadTime(session, parsed) ?? session.settings.reminders?.before ?? null
        : null;
      entries.push({
        uid: await uidOf(identities.get(parsed)!, key),
        item,
        ...entry,
        alarmMinutes,
      });
    };
    for (const run of runsOf(parsed, own, { ...shared, replaced })) await add(run.key, dates(run));
    for (const { date, time, reason } of own.filter(isAgendaRow)) {
      const start = time === null ? date : `${date}T${time}`;
      if (reason === "completed") await add(start, { ...NO_DATES, kind: reason, start });
    }
    if (item.dates.length === 0 && item.status !== "none" && !own.every(isAgendaRow)) {
      await add("task", { ...NO_DATES, kind: null });
    }
  }
  return {
    createdAt: instantOf(now, session.zone).toString(),
    entries: [...new Map(entries.map((entry) => [entry.uid, entry])).values()],
  };
}

function runsOf(item: ParsedItem, rows: readonly Item[], context: RunContext): Run[] {
  const days = rows.every(isAgendaRow) ? spanOf(rows, { from: LAST_DAY, to: FIRST_DAY }) : null;
  const wanted = (date: Stamp | DiaryStamp) =>
    days === null || rowsOfDate(item, date, days, context).length > 0;
  const seen = { scheduled: 0, deadline: 0, event: 0 };
  const stamped = item.stamps.flatMap((stamp) => {
    const key = `${stamp.kind} ${seen[stamp.kind]++}`;
    return wanted(stamp) ? stampRuns(item, stamp, key, context) : [];
  });
  return stamped.concat(
    item.diary.flatMap((stamp, i) =>
      wanted(stamp) ? diaryRuns(item, stamp, `diary ${i}`, context) : []
    ),
  );
}

function isAgendaRow(row: Item): row is AgendaRow {
  return "reason" in row;
}

/** Widens a range of days to hold those of some rows. */
function spanOf(rows: readonly AgendaRow[], least: DayRange): DayRange {
  return rows.reduce(({ from, to }, row) => {
    const day = parseDay(row.date)!;
    return { from: Math.min(from, day), to: Math.max(to, day) };
  }, least);
}

function dates({ kind, label, start, end, rule, excluded, added }: Run) {
  return {
    kind,
    label,
    start: formatMoment(start),
    end: end && formatMoment(end),
    rule,
    excluded: excluded.map(formatMoment),
    added: added.map(formatMoment),
  };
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

/**
 * What tells an item from the others, whatever its line and its dates: its ID, or its file and title.
 * `items` must hold every item of their files.
 */
function identitiesOf(items: readonly ParsedItem[]): Map<ParsedItem, string> {
  const named = Map.groupBy(
    items,
    (item) => item.id === null ? `${item.file}\n${item.title}`.normalize() : `id\0${item.id}`,
  );
  const identities = new Map<ParsedItem, string>();
  for (const [name, namesakes] of named) {
    if (namesakes.length === 1) {
      identities.set(namesakes[0], `${name}\n0`);
      continue;
    }
    // A checklist's next occurrence is a new line, and takes over from the one that was closed.
    const order = (item: ParsedItem) => `${item.status === "open" ? 0 : 1}${item.path.join("\n")}`;
    const ranked = namesakes.map((item) => ({ item, rank: order(item) }))
      .sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank));
    ranked.forEach(({ item }, i) => identities.set(item, `${name}\n${i}`));
  }
  return identities;
}

/** A UID that gives nothing of the note away. */
async function uidOf(identity: string, key: string): Promise<string> {
  const bytes = new TextEncoder().encode(`${identity}\n${key}`);
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes), 0, 16);
  return `${Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("")}@daybook`;
}
