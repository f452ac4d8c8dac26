/** Habits, with their consistency graphs and streaks. */
import { DIALECTS } from "../../dialects/mod.ts";
import { RefusalError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { isClosed, stampOf } from "../../model/item_facts.ts";
import type { ParsedItem, Stamp } from "../../model/parsed.ts";
import { compileFilter } from "../../query/filter.ts";
import { shownItems } from "../../query/shown.ts";
import type { Session } from "../../session/session.ts";
import { toItem, toRow } from "../../session/to_item.ts";
import { advance } from "../../time/advance.ts";
import type { Day, DayRange, Minutes } from "../../time/civil.ts";
import { formatDay, parseTime } from "../../time/iso.ts";
import { stepDay, stepsTo } from "../../time/occurrences.ts";
import type { WorkCalendar } from "../../time/recurrence.ts";
import { repeatsByWorkdays, seriesOf, UNUSED_CALENDAR } from "../rows.ts";
import type { HabitMark, HabitOptions, HabitRow } from "../types.ts";
import { checkCount, checkedWindow } from "../window.ts";
import { isTaggedHabit, withLogs } from "./tagged.ts";

export async function habits(session: Session, options: HabitOptions = {}): Promise<HabitRow[]> {
  const { pastDays = 24, futureDays = 3 } = session.settings.habits ?? {};
  const { past = pastDays, future = futureDays } = options;
  checkCount(past, 0, "past days");
  checkCount(future, 0, "future days");
  const { today } = session.now();
  const window = checkedWindow(today - past, today + future);
  const { test: picks } = await compileFilter(session, options);
  const items = await shownItems(
    session,
    { habits: true },
    (item) =>
      (item.habit || isTaggedHabit(item)) && !item.shelved && !isClosed(item) && picks(item),
  );
  if (items.length * (past + 1 + future) > LIMITS.agendaRows) {
    throw new RefusalError(`The graphs have more than ${LIMITS.agendaRows} days`, {
      remedy: "Ask for fewer days, or pick habits with a query.",
    });
  }
  const calendar = items.some(repeatsByWorkdays) ? await session.calendar() : UNUSED_CALENDAR;
  const dates: string[] = [];
  const dayStartsAt = parseTime(session.settings.dayStartsAt ?? "00:00") ?? 0;
  const logged = await withLogs(session.notes, items);
  return logged.map((item) => withLivedDays(item, dayStartsAt)).map((item, row) =>
    toRow(toItem(session, items[row]), {
      streak: streakOf(item, today),
      days: habitMarks(item, window, today, calendar)
        .map((mark, i) => ({ date: dates[i] ??= formatDay(window.from + i), mark })),
    })
  );
}

/** An item whose entries from before `dayStartsAt` count for the day before. */
function withLivedDays(item: ParsedItem, dayStartsAt: Minutes): ParsedItem {
  const log = item.log.map((entry) =>
    (entry.time ?? dayStartsAt) < dayStartsAt ? { ...entry, day: entry.day - 1 } : entry
  );
  return { ...item, log };
}

/** The run of done days that ends today or yesterday. */
function streakOf(item: ParsedItem, today: Day): number {
  const logged = loggedMarks(item);
  const last = logged.get(today) === "done" ? today : today - 1;
  let streak = 0;
  while (logged.get(last - streak) === "done") streak++;
  return streak;
}

/** A mark for each day of the window, oldest first. */
function habitMarks(
  item: ParsedItem,
  window: DayRange,
  today: Day,
  calendar: WorkCalendar,
): HabitMark[] {
  const logged = loggedMarks(item);
  const scheduled = stampOf(item, "scheduled");
  const deadline = stampOf(item, "deadline")?.day;
  const repeats = new Set<Day>();
  for (const { day } of scheduled ? seriesOf(scheduled, window, new Set(), calendar) : []) {
    repeats.add(day);
  }
  const pastMark = scheduled &&
    (DIALECTS[item.dialect].agenda.habitGrid
      ? onGrid(scheduled, repeats)
      : afterEachDone(scheduled, logged, calendar));

  return Array.from({ length: window.to - window.from + 1 }, (_, i): HabitMark => {
    const day = window.from + i;
    const mark = logged.get(day) ?? (day === deadline ? "deadline" : null);
    if (mark !== null || !pastMark) return mark ?? "free";
    if (day < today) return pastMark(day);
    const slack = slackOf(scheduled, scheduled.day, calendar);
    if (slack > 0 && day === scheduled.day + slack) return "deadline";
    const due = day >= scheduled.day && (day === today || day < scheduled.day + slack);
    return due || repeats.has(day) ? "scheduled" : "free";
  });
}

/** The best outcome of each logged day. */
function loggedMarks(item: ParsedItem): Map<Day, HabitMark> {
  const marks = new Map<Day, HabitMark>();
  for (const [outcome, mark] of LOGGED) {
    for (const entry of item.log) if (entry.outcome === outcome) marks.set(entry.day, mark);
  }
  return marks;
}

const LOGGED = [["cancelled", "missed"], ["progress", "progress"], ["done", "done"]] as const;

/** Marks the past of a habit that is due on fixed days before and after its scheduled date. */
function onGrid(scheduled: Stamp, repeats: ReadonlySet<Day>): (day: Day) => HabitMark {
  return (day) => {
    if (day === scheduled.day) return "scheduled-past";
    const due = day > scheduled.day ? repeats.has(day) : gridDayFrom(scheduled, day) === day;
    return due ? "missed" : "free";
  };
}

/** Marks the past of a habit that falls due anew after each time, and stays due. Ask in order. */
function afterEachDone(
  scheduled: Stamp,
  logged: ReadonlyMap<Day, HabitMark>,
  calendar: WorkCalendar,
): (day: Day) => HabitMark {
  const times = [...logged.keys()].sort((a, b) => a - b);
  let passed = 0;
  return (day) => {
    while (passed < times.length && times[passed] < day) passed++;
    // The scheduled date holds before the first time and after the last.
    const due = passed === 0 || passed === times.length
      ? scheduled.day
      : dueAfter(scheduled, times[passed - 1], calendar);
    if (day < due) return "free";
    return day < due + slackOf(scheduled, due, calendar) ? "scheduled-past" : "missed";
  };
}

function dueAfter(scheduled: Stamp, done: Day, calendar: WorkCalendar): Day {
  const { rule } = scheduled;
  if (!rule) return scheduled.day;
  const fixed = rule.type === "interval" && rule.style !== ".+";
  const now = { day: done, time: 0, today: done };
  return (fixed ? gridDayFrom(scheduled, done + 1) : null) ??
    advance(now, rule, now, calendar)?.next.day ?? Infinity;
}

/** How many days after it falls due a habit such as `.+2d/4d` may still be done. */
function slackOf({ rule }: Stamp, due: Day, calendar: WorkCalendar): number {
  if (rule?.type !== "interval" || rule.maxDays === null) return 0;
  const now = { day: due, time: 0, today: due };
  const step = (advance(now, rule, now, calendar)?.next.day ?? Infinity) - due;
  return Math.max(0, rule.maxDays - step);
}

/** The first day from `day` on that lies whole steps before or after the scheduled date. */
function gridDayFrom({ day: start, rule }: Stamp, day: Day): Day | null {
  if (rule?.type !== "interval" || rule.unit === "h" || rule.unit === "wd") return null;
  const step = { count: rule.count, unit: rule.unit };
  return stepDay(start, step, stepsTo(start, step, day));
}
