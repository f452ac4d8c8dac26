/** The part of Moment.js that templates use. Dates are on the wall clock. */
import {
  civilOf,
  type Day,
  dayOf,
  FIRST_DAY,
  LAST_DAY,
  minuteOf,
  momentAt,
  startOfWeek,
  type TimedMoment,
  validDay,
  weekdayOf,
} from "../../time/civil.ts";
import {
  formatMomentStyle,
  type MomentOptions,
  momentTokens,
  scanMomentFormat,
} from "../../time/moment_format.ts";
import { addPeriods, localWeekOne, periodAround, weekOf } from "../../time/periods.ts";
import { timeOfFields } from "../../time/strftime_scan.ts";

/** The clock, and the vault's language and weeks. */
export interface DateContext {
  readonly now: TimedMoment;
  options(moment: TimedMoment): MomentOptions;
}

/** Thrown for all that daybook does not work out. Its tag then stays in the entry. */
export class Unsupported extends Error {}

export function unsupported(): never {
  throw new Unsupported();
}

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const LENGTHS = { hour: 60 * MINUTE, minute: MINUTE, second: 1000, millisecond: 1 };
// deno-fmt-ignore
const UNITS = [
  ["year", "y"], ["quarter", "Q"], ["month", "M"], ["week", "w"], ["isoweek", "W"], ["day", "d"],
  ["hour", "h"], ["minute", "m"], ["second", "s"], ["millisecond", "ms"],
] as const;
type Unit = typeof UNITS[number][0];

function unitOf(written: string): Unit {
  const find = (text: string) =>
    UNITS.find(([unit, letter]) => [unit, `${unit}s`, letter].includes(text));
  return (find(written) ?? find(written.toLowerCase()) ?? unsupported())[0];
}

function isShort(unit: Unit): unit is keyof typeof LENGTHS {
  return unit in LENGTHS;
}

/** Each number that can be read and set: its token, what is added to that, and the unit it counts. */
export const FIELDS: ReadonlyMap<string, readonly [token: string, base: number, unit: Unit]> =
  new Map([
    ["day", ["d", 0, "day"]],
    ["weekday", ["e", 0, "day"]],
    ["isoWeekday", ["E", 0, "day"]],
    ["date", ["D", 0, "day"]],
    ["week", ["w", 0, "week"]],
    ["isoWeek", ["W", 0, "week"]],
    ["month", ["M", -1, "month"]],
    ["quarter", ["Q", 0, "quarter"]],
    ["year", ["Y", 0, "year"]],
  ]);

const AMOUNT = String.raw`(?:([-+]?\d+(?:\.\d+)?)`;
const DURATION = new RegExp(
  `^([-+]?)P${[..."YMWD"].map((unit) => `${AMOUNT}${unit})?`).join("")}` +
    `(?:T${[..."HMS"].map((unit) => `${AMOUNT}${unit})?`).join("")})?$`,
);

/** As in Moment.js, its methods change the value itself. */
export class DateValue {
  /** Once a tag that stays would have changed it. */
  isUnknown = false;

  /** `time` is in milliseconds from the start of day 0, or NaN for an invalid date. */
  constructor(readonly context: DateContext, public time = minuteOf(context.now) * MINUTE) {}

  get isValid(): boolean {
    return this.#day >= FIRST_DAY && this.#day <= LAST_DAY;
  }

  get #day(): Day {
    return Math.floor(this.time / DAY);
  }

  format(format: string, locale?: string): string {
    if (!this.isValid) unsupported();
    const moment = momentAt(Math.floor(this.time / MINUTE));
    const milliseconds = this.time - minuteOf(moment) * MINUTE;
    const options = { ...this.context.options(moment), milliseconds, ...locale && { locale } };
    return formatMomentStyle(format || "YYYY-MM-DDTHH:mm:ssZ", moment, options);
  }

  add(count: number, written: string): this {
    const unit = unitOf(written);
    if (!Number.isFinite(count)) unsupported();
    if (isShort(unit)) this.time += Math.trunc(count * LENGTHS[unit]);
    else if (this.isValid) {
      const size = { year: 12, quarter: 3, month: 1, week: 7, isoweek: 7, day: 1 }[unit];
      const whole = Math.sign(count) * Math.round(Math.abs(count * size));
      const period = /week|day/.test(unit) ? "day" : "month";
      this.time += (addPeriods(this.#day, period, whole) - this.#day) * DAY;
    }
    return this;
  }

  /** An ISO 8601 duration such as `P1W`, or a number of milliseconds. */
  addDuration(text: string, sign = 1): this {
    if (!Number.isNaN(Number(text))) return this.add(sign * Number(text), "ms");
    const [, minus, ...parts] = DURATION.exec(text) ?? unsupported();
    const [years, months, weeks, days, hours, minutes, seconds] = parts
      .map((part) => Number(part ?? 0) * (minus === "-" ? -sign : sign));
    return this.add(years * 12 + months, "M").add(weeks * 7 + days, "d")
      .add((hours * 60 + minutes) * 60 + seconds, "s");
  }

  moveTo(edge: "start" | "end", written: string): this {
    const unit = written === "date" ? "day" : unitOf(written);
    if (!this.isValid) return this;
    if (isShort(unit)) this.time = Math.floor(this.time / LENGTHS[unit]) * LENGTHS[unit];
    else {
      const { weekStart = 0 } = this.context.options(this.context.now);
      const { from } = unit === "isoweek"
        ? periodAround("week", this.#day, 1)
        : periodAround(unit, this.#day, weekStart);
      this.time = from * DAY;
    }
    return edge === "end" ? this.add(1, unit).add(-1, "ms") : this;
  }

  get(field: string): number {
    const [token, base] = FIELDS.get(field)!;
    return Number(this.format(token)) + base;
  }

  set(field: string, value: number): this {
    return this.isValid ? this.add(value - this.get(field), FIELDS.get(field)![2]) : this;
  }
}

/** The ISO 8601 dates that Moment.js reads without a format, with each one's format. */
const ISO_DATES: readonly (readonly [RegExp, string])[] = [
  [/^\d{4}(?:-\d\d(?:-\d\d)?)?$/, "YYYY-MM-DD"],
  [/^\d{4}-?W\d\d(?:-?\d)?$/, "GGGG[W]WWE"],
  [/^\d{4}-?\d{3}$/, "YYYYDDDD"],
  [/^\d{6}(?:\d\d)?$/, "YYYYMMDD"],
];
const ISO_TIME = /^(\S+?)(?:[T ](\d\d)(?::?([0-5]\d)(?::?([0-5]\d(?:\.\d+)?))?)?)?$/;

export function parseIsoDate(context: DateContext, text: string): DateValue {
  const [, date = "", hour = 0, minute = 0, second = 0] = ISO_TIME.exec(text) ?? [];
  const format = ISO_DATES.find(([pattern]) => pattern.test(date))?.[1];
  const seconds = (Number(hour) * 60 + Number(minute)) * 60 + Number(second);
  if (!format || seconds > DAY / 1000) return new DateValue(context, NaN);
  return parseDate(context, date, format, false).add(seconds, "s");
}

export function parseDate(
  context: DateContext,
  text: string,
  format: string,
  isStrict: boolean,
): DateValue {
  const date = new DateValue(context, timeOf(context, text, format));
  if (isStrict && date.isValid && date.format(format).toLowerCase() !== text.toLowerCase()) {
    date.time = NaN;
  }
  return date;
}

/** The parts above the first one that is given are today's, and the others are the least. */
function timeOf({ now, options }: DateContext, text: string, format: string): number {
  const rules = options(now);
  const fields = scanMomentFormat(text, format, rules, true);
  if (!fields || Object.keys(fields).length === 0) return NaN;
  const { year, weekYear, quarter, week, weekday, day: date, yearDay, minute = 0 } = fields;
  const month = fields.month ?? (quarter === undefined ? undefined : quarter * 3 - 2);
  const today = civilOf(now.day);
  let day: Day | null;
  if (yearDay !== undefined) {
    day = dayOf(year ?? today.year, 1, yearDay);
    if (civilOf(day).year !== (year ?? today.year)) return NaN;
  } else if ((month ?? date) === undefined && (week ?? weekYear ?? weekday) !== undefined) {
    const isIso = momentTokens(format).some((token) => /^(?:GG|W|E)/.test(token));
    const [start, first] = isIso ? [1, 4] : [rules.weekStart ?? 0, localWeekOne(rules)];
    const present = weekOf(now.day, start, first);
    const [ownYear, number] = [
      weekYear ?? year ?? present.year,
      week ?? (isIso ? 1 : present.week),
    ];
    day = startOfWeek(dayOf(ownYear, 1, first), start) + (number - 1) * 7 +
      ((weekday ?? start) - start + 7) % 7;
    if (weekOf(day, start, first).year !== ownYear) return NaN;
  } else {
    const ownMonth = month ?? (year === undefined ? today.month : 1);
    day = validDay(
      year ?? today.year,
      ownMonth,
      date ?? ((year ?? month) === undefined ? today.day : 1),
    );
  }
  const time = timeOfFields(fields) ?? minute;
  if (day === null || minute > 59 || time > 1440) return NaN;
  return weekday === undefined || weekday === weekdayOf(day) ? day * DAY + time * MINUTE : NaN;
}
