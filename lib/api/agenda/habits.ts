import { habitMarks, streakOf, withLivedDays } from "../../agenda/habits.ts";
import { countsWorkdays, UNUSED_CALENDAR } from "../../agenda/series.ts";
import { RefusalError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import type { HabitOptions, HabitRow } from "../../model/api/agenda.ts";
import { isClosed } from "../../model/item_facts.ts";
import type { Session } from "../../model/session.ts";
import { toItem } from "../../model/to_item.ts";
import { formatDay, parseTime } from "../../time/iso.ts";
import { pickerOf } from "./filter.ts";
import { checkCount, checkedWindow } from "./window.ts";

export async function habits(session: Session, options: HabitOptions = {}): Promise<HabitRow[]> {
  const { pastDays = 24, futureDays = 3 } = session.settings.habits ?? {};
  const { past = pastDays, future = futureDays } = options;
  checkCount(past, 0, "past days");
  checkCount(future, 0, "future days");
  const { today } = session.now();
  const window = checkedWindow(today - past, today + future);
  const picks = await pickerOf(session, options);
  const items = await session.notes.scan(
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
