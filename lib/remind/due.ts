/** Which reminders are due, whether or not they have been given. */
import { ownLeadTime } from "../agenda/lead_time.ts";
import {
  type DatedRow,
  itemRows,
  repeatsByWorkdays,
  replacedDays,
  showsCalendars,
  toAgendaRow,
  UNUSED_CALENDAR,
} from "../agenda/rows.ts";
import { LIMITS } from "../errors/limits.ts";
import { isEvent } from "../model/event_item.ts";
import { isClosed } from "../model/item_facts.ts";
import type { ParsedItem, Stamp } from "../model/parsed.ts";
import { compileFilter } from "../query/filter.ts";
import { shownItems } from "../query/shown.ts";
import type { FilterOptions } from "../query/types.ts";
import type { Session } from "../session/session.ts";
import { toItem } from "../session/to_item.ts";
import { FIRST_DAY, minuteOf, MINUTES_PER_DAY, momentAt } from "../time/civil.ts";
import { formatMoment } from "../time/iso.ts";
import { elapsedMinutes, type Now } from "../time/now.ts";
import type { Reminder } from "./types.ts";

const DEFAULT_LEAD_MINUTES = 10;
/** How long after its start a reminder is still given. */
const LATE_MINUTES = 5;

export interface Due {
  readonly reminder: Reminder;
  /** For each lead time that has been reached: the start, then that time and the item. */
  readonly keys: readonly string[];
}

export async function dueReminders(
  session: Session,
  filter: FilterOptions,
  now: Now,
): Promise<Due[]> {
  const { test: picks } = await compileFilter(session, filter);
  const window = { from: now.day - 1, to: now.day + LIMITS.leadDays + 1 };
  const wanted = (item: ParsedItem) => !isClosed(item) && hasTime(item) && picks(item);
  const kept = await shownItems(
    session,
    { days: window },
    (item) => !!item.replaces || wanted(item),
  );
  const events = showsCalendars(session)
    ? await (await import("../calendars/events.ts")).eventItems(session, window)
    : [];
  const items = [...kept, ...events].filter(wanted);
  const calendar = items.some(repeatsByWorkdays) ? await session.calendar() : UNUSED_CALENDAR;
  const replaced = replacedDays(kept);

  const due: Due[] = [];
  for (const item of items) {
    const leadTimes = leadTimesOf(session, item);
    // An hour more, in case the clocks change in between.
    const last = momentAt(minuteOf(now) + Math.max(...leadTimes) + 60).day;
    // Seen from the first of all days nothing is late, so every repeat has its own row.
    const context = { window: { ...window, to: last }, today: FIRST_DAY, log: false, settings: {} };
    for (const row of itemRows(unhidden(item), { ...context, calendar }, replaced.get(item.id))) {
      if (row.time === null || row.reason === "completed") continue;
      const start = momentAt(minuteOf(row));
      const minutesLeft = elapsedMinutes(now, start, session.zone);
      const reached = leadTimes.filter((minutes) => minutesLeft <= minutes);
      if (minutesLeft < -LATE_MINUTES || reached.length === 0) continue;
      due.push({
        reminder: { ...toAgendaRow(toItem(session, item), row), minutesLeft },
        keys: reached.map((minutes) => `${formatMoment(start)} ${minutes} ${identityOf(row)}`),
      });
    }
  }
  return due.sort((a, b) => a.reminder.minutesLeft - b.reminder.minutesLeft);
}

function hasTime({ stamps, diary, titleTime }: ParsedItem): boolean {
  return [...stamps, ...diary].some(({ time }) => time !== null || titleTime !== null);
}

/** The agenda holds back the dates of a habit and a delayed date, but they start all the same. */
function unhidden(item: ParsedItem): ParsedItem {
  const stamps = item.stamps.flatMap(byTimeOfDay).map((stamp) => ({ ...stamp, delayDays: 0 }));
  return { ...item, habit: false, stamps };
}

/** A date has one row a day, so one that repeats by hours becomes a date for each of its times. */
function byTimeOfDay(stamp: Stamp): Stamp[] {
  const { rule, time, endTime } = stamp;
  if (time === null || !rule || rule.type === "every" || rule.unit !== "h") return [stamp];
  let steps = 1;
  while (steps * rule.count % 24 !== 0) steps++;
  return Array.from({ length: steps }, (_, step) => {
    const shift = step * rule.count * 60;
    const start = momentAt(minuteOf(stamp) + shift);
    return {
      ...stamp,
      ...start,
      ruleDay: start.day,
      endDay: stamp.endDay === null ? null : stamp.endDay + start.day - stamp.day,
      endTime: endTime === null || step === 0 ? endTime : (endTime + shift) % MINUTES_PER_DAY,
      rule: { ...rule, count: steps * rule.count },
    };
  }).filter(({ day }) => day <= (stamp.until ?? Infinity));
}

function leadTimesOf(session: Session, item: ParsedItem): number[] {
  const own = isEvent(item) && item.leadTimes.length > 0 ? item.leadTimes : [
    ownLeadTime(session, item) ?? session.settings.reminders?.before ?? DEFAULT_LEAD_MINUTES,
  ];
  return own.map((minutes) => Math.min(minutes, LIMITS.leadDays * MINUTES_PER_DAY));
}

/** Diary lines under one heading are told apart by what they say. */
function identityOf({ item: { id, file, title }, label }: DatedRow): string {
  return JSON.stringify([...id === null ? [file, title] : [id], ...label === null ? [] : [label]]);
}
