/** How dates repeat, and the reader of Org's repeaters. */
import type { Day, Weekday } from "./civil.ts";

/** `x` and `z` are yearly: the nth weekday of the month, from its start or from its end. */
type RepeatUnit = "h" | "d" | "w" | "m" | "y" | "wd" | "x" | "z";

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

/** A rule in words, with what its text says after the days. */
export interface WrittenRule extends EveryRule {
  /** The last day of the series. */
  readonly until: Day | null;
  /** How many tasks the series has left, counting the open one. */
  readonly times: number | null;
  /** The words that are no part of the rule, in lower case. */
  readonly ignored: string;
}

/** How a date repeats. Plain data, so that it can be cached. */
export type Recurrence = IntervalRule | EveryRule;

/** Says which days `wd` counts. */
export interface WorkCalendar {
  isWorkday(day: Day): boolean;
}

const REPEATER = /^(\+\+|\.\+|\+)(\d{1,9})(wd|[hdwmyxz])(?:\/(\d{1,9})([hdwmy]))?$/;

/** Org's lengths for a habit's longest gap and for a warning period. */
export const ORG_UNIT_DAYS: Record<string, number> = { h: 1 / 24, d: 1, w: 7, m: 30.4, y: 365.25 };

/** A notebook uses a handful of repeaters many times over. */
const known = new Map<string, IntervalRule | null>();

/** Whether a text has a repeater's shape. `+0d` has, although it does not repeat. */
export function isRepeater(text: string): boolean {
  return REPEATER.test(text);
}

/** Reads `+1w`, `++2wd` or `.+2d/4d`. Null for any other text, and for a count of 0. */
export function parseRepeater(text: string): IntervalRule | null {
  let rule = known.get(text);
  if (rule === undefined) {
    if (known.size >= 1000) known.clear();
    known.set(text, rule = read(text));
  }
  return rule;
}

function read(text: string): IntervalRule | null {
  const parts = REPEATER.exec(text);
  if (!parts || Number(parts[2]) === 0) return null;
  return {
    type: "interval",
    style: parts[1] as IntervalRule["style"],
    count: Number(parts[2]),
    unit: parts[3] as RepeatUnit,
    maxDays: parts[4] === undefined ? null : Math.floor(Number(parts[4]) * ORG_UNIT_DAYS[parts[5]]),
  };
}
