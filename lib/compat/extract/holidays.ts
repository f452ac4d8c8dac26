/** The home tool's own calendar, Russia's for two years, which no setting changes. */
import type { WorkCalendar } from "../../time/recurrence.ts";
import { loadWorkCalendar } from "../../time/work_calendar.ts";

const NEW_YEAR = "01-01 01-02 01-03 01-04 01-05 01-06 01-07 01-08";

const DAYS_OFF = new Map([
  [2025, `${NEW_YEAR} 02-23 03-08 05-01 05-09 06-12 11-04 12-31`],
  [2026, `${NEW_YEAR} 01-09 02-23 03-09 05-01 05-11 06-12 11-04`],
]);

export function holidaysOf(year: number): string[] {
  return DAYS_OFF.get(year)?.split(" ").map((date) => `${year}-${date}`) ?? [];
}

export function builtInCalendar(): Promise<WorkCalendar> {
  return loadWorkCalendar({ holidays: [...DAYS_OFF.keys()].flatMap(holidaysOf) });
}
