import { impossibleDate } from "../../../dialects/markdown/source.ts";
import { UsageError } from "../../../errors/errors.ts";
import { LIMITS } from "../../../errors/limits.ts";
import type { Day } from "../../../time/civil.ts";
import { formatDay } from "../../../time/iso.ts";
import type { Context } from "../context.ts";
import type { FoundTask } from "../entry.ts";
import { builtInCalendar } from "../holidays.ts";
import { byOffset, byPlace, byPriority, byTime } from "../order.ts";
import type { ExtractDay, ExtractEntry } from "../types.ts";
import { findGaps } from "./gaps.ts";
import { repeatRows, singleRows } from "./rows.ts";
import { Series } from "./series.ts";
import type { TimeFrame } from "./time_frame.ts";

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
      if (++rows > LIMITS.agendaRows) throw tooManyRows();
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

function tooManyRows(): UsageError {
  return new UsageError(`The agenda would have more than ${LIMITS.agendaRows} rows`, {
    remedy: "Choose a shorter window with --from and --to.",
  });
}
