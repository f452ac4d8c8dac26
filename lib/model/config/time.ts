/** A day of the week in a setting. */
export type WeekdayName =
  | "monday"
  | "tuesday"
  | "wednesday"
  | "thursday"
  | "friday"
  | "saturday"
  | "sunday";

/** Which weekday or month a name means after `this`, `next` and `last`. */
export interface ResolveConfig {
  /** A bare name, or one after `this`. */
  readonly this?: "period" | "forward" | "back" | "closest";
  /** A name after `next`. */
  readonly next?: "adjust_this" | "period" | "closest";
  /** A name after `last` or `prev`. */
  readonly prev?: "adjust_this" | "period" | "closest";
}

/** How typed dates are read. */
export interface DatesConfig {
  /** The order in `03/04/2026`. Without it, such a date is refused. */
  readonly order?: "dmy" | "mdy";
  /** More formats to read, in strftime's terms. */
  readonly formats?: readonly string[];
  /** Which day a weekday's name means. */
  readonly weekday?: ResolveConfig;
  /** Which month a month's name means. */
  readonly month?: ResolveConfig;
}

/** Which days are working days. */
export interface CalendarConfig {
  /** The country whose public holidays are days off, such as `DE`, or `DE-BY` with a region. */
  readonly country?: string;
  /** The days off in every week; Saturday and Sunday by default. */
  readonly weekend?: readonly WeekdayName[];
  /** More days off, as ISO dates. */
  readonly holidays?: readonly string[];
  /** Days that are worked all the same, as ISO dates. */
  readonly workdays?: readonly string[];
}
