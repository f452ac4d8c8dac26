/** The days of Emacs's diary expressions. */
import { civilOf, type Day, dayOf, type DayRange, startOfWeek, type Weekday } from "./civil.ts";
import { monthsOf } from "./occurrences.ts";
import { isoWeekOf } from "./periods.ts";

/** The days that a diary expression names. It has no written date to count from. */
export type DiaryRule =
  | { readonly type: "block"; readonly from: Day; readonly to: Day }
  | { readonly type: "cyclic"; readonly from: Day; readonly every: number }
  | {
    readonly type: "anniversary";
    readonly month: number;
    readonly day: number;
    readonly year: number | null;
  }
  | {
    /** `diary-date` and `org-date`. A null list matches every value. */
    readonly type: "date";
    readonly years: readonly number[] | null;
    readonly months: readonly number[] | null;
    readonly days: readonly number[] | null;
  }
  | {
    /** The nth weekday on or after `day` of a month; for a negative `nth`, on or before it. */
    readonly type: "float";
    readonly months: readonly number[] | null;
    readonly weekday: Weekday;
    readonly nth: number;
    readonly day: number | null;
  }
  | {
    /** `org-class`: one weekday between two days, but not in these ISO weeks. */
    readonly type: "class";
    readonly from: Day;
    readonly to: Day;
    readonly weekday: Weekday;
    readonly skipWeeks: readonly number[];
  };

/** The days outside which a rule names none. An open end is infinite. */
export function diaryBounds(rule: DiaryRule): DayRange {
  if (rule.type === "block" || rule.type === "class") return rule;
  if (rule.type === "cyclic") return { from: rule.from, to: Infinity };
  const born = rule.type === "anniversary" ? rule.year : null;
  return { from: born === null ? -Infinity : dayOf(born + 1, 1, 1), to: Infinity };
}

/** The days of a window that a rule names, in order. */
export function* diaryDays(rule: DiaryRule, window: DayRange): Generator<Day> {
  const bounds = diaryBounds(rule);
  const from = Math.max(window.from, bounds.from);
  const to = Math.min(window.to, bounds.to);
  if (from > to) return;
  for (const day of candidates(rule, from, to)) if (day >= from && day <= to) yield day;
}

/** What `%d` stands for: the years of an anniversary, or the rounds of a cycle. */
export function diaryCount(rule: DiaryRule, day: Day): number | null {
  if (rule.type === "cyclic") return (day - rule.from) / rule.every;
  return rule.type === "anniversary" && rule.year !== null ? civilOf(day).year - rule.year : null;
}

function* candidates(rule: DiaryRule, from: Day, to: Day): Generator<Day> {
  switch (rule.type) {
    case "block":
      for (let day = from; day <= to; day++) yield day;
      return;
    case "cyclic": {
      if (rule.every < 1) return;
      const first = rule.from + Math.ceil((from - rule.from) / rule.every) * rule.every;
      for (let day = first; day <= to; day += rule.every) yield day;
      return;
    }
    case "class":
      for (let day = startOfWeek(from, rule.weekday); day <= to; day += 7) {
        if (!rule.skipWeeks.includes(isoWeekOf(day).week)) yield day;
      }
      return;
    case "anniversary":
      // As in Emacs, 29 February is kept on 1 March in other years.
      for (let { year } = civilOf(from); dayOf(year, 1, 1) <= to; year++) {
        yield dayOf(year, rule.month, 1) + rule.day - 1;
      }
      return;
    case "date":
      for (const month of monthsOf({ from, to })) {
        if (!allows(rule.years, month.year) || !allows(rule.months, month.month)) continue;
        for (let day = month.from; day <= month.to; day++) {
          if (allows(rule.days, day - month.from + 1)) yield day;
        }
      }
      return;
    case "float": {
      if (rule.nth === 0 || Math.abs(rule.nth) > 53) return;
      // Counting may run out of its month, so the months around the window take part.
      const margin = Math.abs(rule.nth) * 7 + 31;
      for (const month of monthsOf({ from: from - margin, to: to + margin })) {
        if (!allows(rule.months, month.month)) continue;
        const named = rule.day === null ? null : month.from + rule.day - 1;
        yield rule.nth > 0
          ? startOfWeek((named ?? month.from) - 1, rule.weekday) + rule.nth * 7
          : startOfWeek(named ?? month.to, rule.weekday) + (rule.nth + 1) * 7;
      }
    }
  }
}

function allows(values: readonly number[] | null, value: number): boolean {
  return values === null || values.includes(value);
}
