import { UsageError } from "../../errors/errors.ts";
import type { Holiday } from "../../model/api/agenda.ts";
import type { Session } from "../../model/session.ts";
import { civilOf, dayOf } from "../../time/civil.ts";
import { formatDay } from "../../time/iso.ts";
import { loadWorkCalendar } from "../../time/work_calendar.ts";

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
