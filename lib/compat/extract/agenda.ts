import { impossibleDate } from "../../dialects/markdown/reader.ts";
import { UsageError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { englishWeekday } from "../../syntax/org/timestamp_write.ts";
import type { Day } from "../../time/civil.ts";
import { formatDay } from "../../time/iso.ts";
import type { WorkCalendar } from "../../time/recurrence.ts";
import { byOffset, byPlace, byPriority, byTime, type FoundTask, rowOf, startOf } from "./entry.ts";
import type { Context } from "./log.ts";
import { builtInCalendar, findGaps, Series } from "./series.ts";
import type { TimeFrame } from "./time_frame.ts";
import type { ExtractDay, ExtractEntry } from "./types.ts";

/** Every day of the window, empty ones too. */
export async function buildAgenda(
  entries: readonly FoundTask[],
  frame: TimeFrame,
  context: Context,
): Promise<ExtractDay[]> {
  const { from, to } = frame.window;
  const calendar = await builtInCalendar();
  const gapsOf = findGaps(entries, context);
  const days = Array.from({ length: to - from + 1 }, (): ExtractEntry[] => []);
  let rows = 0;
  for (const entry of entries) {
    const { day, rule, fields: { file, line, timestamp_active, timestamp_date } } = entry;
    if (!timestamp_active) continue;
    if (day === null) {
      context.warn({ file, line, ...impossibleDate(timestamp_date!) });
      continue;
    }
    const placed = rule
      ? repeatRows(entry, new Series(day, rule, gapsOf(entry), calendar), frame, calendar)
      : singleRows(entry, day, frame);
    for (const [on, row] of placed) {
      if (++rows > LIMITS.agendaRows) {
        throw new UsageError(`The agenda would have more than ${LIMITS.agendaRows} rows`, {
          remedy: "Choose a shorter window with --from and --to.",
        });
      }
      days[on - from].push(row);
    }
  }
  return days.map((rows, i) => sortedDay(from + i, rows));
}

function sortedDay(day: Day, rows: readonly ExtractEntry[]): ExtractDay {
  const carried = rows.filter((row) => row.days_offset).sort(byOffset);
  const overdue = carried.filter((row) => row.days_offset! < 0);
  return {
    date: formatDay(day),
    ...overdue.length > 0 && { overdue },
    scheduled_timed: rows.filter((row) => row.timestamp_time).sort(byTime),
    scheduled_no_time: rows.filter((row) => !row.timestamp_time && !row.days_offset)
      .sort((a, b) => byPriority(a, b) || byPlace(a, b)),
    upcoming: carried.slice(overdue.length),
  };
}

/** A row with a `days_offset` is overdue or upcoming. */
type Placed = readonly [day: Day, row: ExtractEntry];

const WARNING_DAYS = 14;
const UNTIMED = { timestamp_time: undefined, timestamp_end_time: undefined };

function* singleRows(entry: FoundTask, day: Day, frame: TimeFrame): Generator<Placed> {
  const today = frame.now.day;
  if (shows(frame, day)) yield [day, rowOf(entry)];
  if (!shows(frame, today) || !isCarried(entry)) return;
  if (day < today || isUpcoming(entry, day - today)) {
    yield [today, rowOf(entry, { ...UNTIMED, days_offset: day - today })];
  }
}

function* repeatRows(
  entry: FoundTask,
  series: Series,
  frame: TimeFrame,
  calendar: WorkCalendar,
): Generator<Placed> {
  const { now: { day: today, time }, window } = frame;
  const next = series.from(startOf(entry.fields) < time ? today + 1 : today).next().value;
  const timestamp_next = dateOf(next);

  const days = series.from(window.from);
  for (let day = days.next().value, after; day !== undefined && day <= window.to; day = after) {
    after = days.next().value;
    const stamp = stampOn(day, entry, entry.fields.timestamp_time);
    yield [day, rowOf(entry, { ...stamp, timestamp_next, timestamp_next_after: dateOf(after) })];
  }

  if (!shows(frame, today) || !isCarried(entry)) return;
  const carried = { ...UNTIMED, timestamp_next };
  if (entry.day! > today) {
    if (next === undefined || !isUpcoming(entry, next - today)) return;
    yield [today, rowOf(entry, { ...carried, days_offset: next - today })];
  } else if (entry.rule!.unit !== "wd" || calendar.isWorkday(today)) {
    const owed = series.owedOn(today);
    if (owed === undefined || owed === today) return;
    yield [today, rowOf(entry, { ...carried, ...stampOn(owed, entry), days_offset: owed - today })];
  }
}

function shows({ window }: TimeFrame, day: Day): boolean {
  return window.from <= day && day <= window.to;
}

function isCarried({ fields }: FoundTask): boolean {
  return fields.timestamp_type !== "PLAIN" && (fields.task_type ?? "TODO") === "TODO";
}

function isUpcoming({ fields, warningDays }: FoundTask, offset: number): boolean {
  return fields.timestamp_type === "DEADLINE" && offset > 0 &&
    offset <= (warningDays ?? WARNING_DAYS);
}

function dateOf(day: Day | undefined): string | undefined {
  return day === undefined ? undefined : formatDay(day);
}

function stampOn(day: Day, { fields }: FoundTask, time?: string): Partial<ExtractEntry> {
  const date = formatDay(day);
  const parts = [date, englishWeekday(day), time, fields.timestamp_repeater].filter(Boolean);
  return { timestamp: `${fields.timestamp_type}: <${parts.join(" ")}>`, timestamp_date: date };
}
