import { civilOf, type Day, LAST_DAY } from "../../../time/civil.ts";
import { occurrences } from "../../../time/occurrences.ts";
import type { IntervalRule, WorkCalendar } from "../../../time/recurrence.ts";

/** The occurrences that a series has lost. */
export interface Gaps {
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
