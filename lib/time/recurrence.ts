import type { Day, Weekday } from "./civil.ts";

/** `x` and `z` are yearly: the nth weekday of the month, from its start or from its end. */
export type RepeatUnit = "h" | "d" | "w" | "m" | "y" | "wd" | "x" | "z";

/** A repeater such as `+1w`, `++2d` or `.+2d/3d`. */
export interface IntervalRule {
  readonly type: "interval";
  readonly style: "+" | "++" | ".+";
  /** Above 0: `+0d` is no rule. */
  readonly count: number;
  readonly unit: RepeatUnit;
  /** A habit's longest gap in days, from `/3d`. */
  readonly maxDays: number | null;
}

/** A rule in words such as `every 2 weeks on Monday`, in the terms of RFC 5545. */
export interface EveryRule {
  readonly type: "every";
  readonly count: number;
  readonly unit: "d" | "w" | "m" | "y";
  readonly months: readonly number[];
  /** Negative numbers count from the month's end. */
  readonly monthDays: readonly number[];
  /** `nth` is 0 for every such weekday, and negative from the period's end. */
  readonly weekdays: readonly { readonly weekday: Weekday; readonly nth: number }[];
  readonly weekNumbers: readonly number[];
  readonly whenDone: boolean;
}

/** How a date repeats. Plain data, so that it can be cached. */
export type Recurrence = IntervalRule | EveryRule;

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

/** Says which days `wd` counts. */
export interface WorkCalendar {
  isWorkday(day: Day): boolean;
}
