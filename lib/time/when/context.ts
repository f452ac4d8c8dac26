import type { Day, Minutes, Weekday } from "../civil.ts";
import type { Now } from "../now.ts";
import type { Period, WeekNumbering } from "../periods.ts";
import type { WorkCalendar } from "../recurrence.ts";

/** What a phrase means. Only a day can have a time. */
export interface When {
  readonly period: Period;
  readonly from: Day;
  readonly to: Day;
  readonly time: Minutes | null;
  readonly endTime: Minutes | null;
}

/** Which weekday or month a name means. */
export interface Strategies {
  readonly this?: "period" | "forward" | "back" | "closest";
  readonly next?: "adjust_this" | "period" | "closest";
  readonly prev?: "adjust_this" | "period" | "closest";
}

/** All that the meaning of a phrase depends on. */
export interface WhenContext {
  readonly now: Now;
  readonly weekStart: Weekday;
  readonly locale?: string;
  /** What `week 12` means; ISO by default. */
  readonly weekNumbering?: WeekNumbering;
  readonly dates?: {
    readonly order?: "dmy" | "mdy";
    readonly formats?: readonly string[];
    readonly weekday?: Strategies;
    readonly month?: Strategies;
  };
  /** A date that leaves out its week, month or year is the next such date. */
  readonly prefer?: "future";
  /** Monday to Friday by default. */
  readonly calendar?: WorkCalendar;
}

/** What a rule of the grammar gives: the period that holds a day. */
export interface Found {
  readonly period: Period;
  readonly day: Day;
  readonly time?: Minutes | null;
}
