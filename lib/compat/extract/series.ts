/** The days on which repeating entries fall. */
import { civilOf, type Day, LAST_DAY } from "../../time/civil.ts";
import { dayAt } from "../../time/iso.ts";
import { occurrences } from "../../time/occurrences.ts";
import type { IntervalRule, WorkCalendar } from "../../time/recurrence.ts";
import { loadWorkCalendar } from "../../time/work_calendar.ts";
import type { FoundTask } from "./entry.ts";
import type { Context } from "./log.ts";

/** The occurrences that a series has lost. */
interface Gaps {
  readonly cancelled: ReadonlySet<Day>;
  readonly replaced: ReadonlySet<Day>;
}

/** The days of a repeating entry: daybook's own, but for hours and for 29 February. */
export class Series {
  readonly #start: Day;
  readonly #rule: IntervalRule;
  readonly #gaps: Gaps;
  readonly #calendar: WorkCalendar;
  readonly #leapDaysOnly: boolean;

  constructor(start: Day, rule: IntervalRule, gaps: Gaps, calendar: WorkCalendar) {
    const { month, day } = civilOf(start);
    this.#start = start;
    this.#rule = rule.unit === "h" ? { ...rule, count: 1, unit: "d" } : rule;
    this.#gaps = gaps;
    this.#calendar = calendar;
    this.#leapDaysOnly = rule.unit === "y" && month === 2 && day === 29;
  }

  /** The remaining occurrences from a day on. */
  *from(first: Day): Generator<Day, undefined> {
    const { cancelled, replaced } = this.#gaps;
    for (const day of this.#between(first, LAST_DAY)) {
      if (!cancelled.has(day) && !replaced.has(day)) yield day;
    }
  }

  /** The latest occurrence up to a day that is not cancelled. None if that one is replaced. */
  owedOn(last: Day): Day | undefined {
    const { cancelled, replaced } = this.#gaps;
    // Occurrences come forwards only, so the search widens backwards.
    for (let to = last, span = 32; to >= this.#start; to -= span, span *= 8) {
      const latest = [...this.#between(to - span + 1, to)]
        .findLast((day) => replaced.has(day) || !cancelled.has(day));
      if (latest !== undefined) return replaced.has(latest) ? undefined : latest;
    }
  }

  *#between(from: Day, to: Day): Generator<Day> {
    if (from <= this.#start && this.#start <= to) yield this.#start;
    const start = { day: this.#start, time: null };
    for (const { day } of occurrences(start, this.#rule, { from, to }, this.#calendar)) {
      if (!this.#leapDaysOnly || civilOf(day).day === 29) yield day;
    }
  }
}

/** Matches replacements with their series across all entries, and gives each entry's gaps. */
export function findGaps(
  entries: readonly FoundTask[],
  context: Context,
): (entry: FoundTask) => Gaps {
  const replaced = new Map(entries.map(({ fields }) => [fields.properties?.ID, new Set<Day>()]));
  for (const { fields: { file, line, series_id: id, recurrence_id: occurrence } } of entries) {
    if (id === undefined) continue;
    const days = replaced.get(id);
    if (days && occurrence) days.add(dayAt(occurrence, 0)!);
    if (days) continue;
    context.warn({
      file,
      line,
      rule: "unknown-series",
      message: `SERIES_ID "${id}" is the ID of no entry`,
      remedy: "Correct it, or scan the folder that holds the series too.",
    });
  }
  return ({ fields }) => ({
    cancelled: new Set(fields.excluded_dates?.map((date) => dayAt(date, 0)!)),
    replaced: replaced.get(fields.properties?.ID)!,
  });
}

const NEW_YEAR = "01-01 01-02 01-03 01-04 01-05 01-06 01-07 01-08";

/** The home tool's own calendar, Russia's for two years, which no setting changes. */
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
