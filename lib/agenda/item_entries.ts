import { DIALECTS } from "../dialects/mod.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Day } from "../time/civil.ts";
import { type AgendaContext, type DatedRow, entryOn, inWindow } from "./entry.ts";
import { diaryEntries, eventEntries } from "./events.ts";
import { planningEntries } from "./planning.ts";

const NO_DAYS: ReadonlySet<Day> = new Set();

/** Whether an item has a date, and is of a kind that agendas show. */
export function isDated(item: ParsedItem): boolean {
  if (item.stamps.length + item.diary.length + item.log.length === 0 && !item.closed) return false;
  return !item.shelved && (!item.habit || DIALECTS[item.dialect].agenda.showsHabits);
}

/** The rows of one item. `replaced` are the days of its series that other items stand in for. */
export function* itemEntries(
  item: ParsedItem,
  context: AgendaContext,
  replaced: readonly Day[] = [],
): Generator<DatedRow> {
  if (!isDated(item)) return;
  const rules = DIALECTS[item.dialect].agenda;
  const dropped = item.excludedDays.length + replaced.length === 0
    ? NO_DAYS
    : new Set([...item.excludedDays, ...replaced]);
  for (const stamp of item.stamps) {
    yield* stamp.kind === "event"
      ? eventEntries(item, stamp, dropped, context)
      : planningEntries(item, stamp, dropped, context);
  }
  for (const stamp of item.diary) yield* diaryEntries(item, stamp, context.window);
  if (!context.log && !rules.alwaysLog) return;

  // One completion may be written twice: as the closing date, and in the log.
  const { closed, log } = item;
  const logged = closed && log.some(({ day, time }) => day === closed.day && time === closed.time);
  for (const { day, time } of closed && !logged ? [closed, ...log] : log) {
    if (inWindow(day, context.window)) yield entryOn(item, "completed", day, time, null);
  }
}
