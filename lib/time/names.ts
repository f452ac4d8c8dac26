import { type Weekday, WEEKDAY_NAMES } from "./civil.ts";

/** The names of one language. Weekdays start with Sunday, and months with January. */
export interface Names {
  readonly weekdays: readonly string[];
  readonly shortWeekdays: readonly string[];
  readonly months: readonly string[];
  /** The form beside a day, where the language has one: `марта` for `март`. */
  readonly monthsInDate: readonly string[];
  readonly shortMonths: readonly string[];
}

/** A language as Moment.js has it. */
export interface MomentLocale extends Names {
  readonly tag: string;
  readonly shortestWeekdays: readonly string[];
  readonly weekStart: Weekday;
  /** Added to the week's first day, it gives the day of January that lies in week 1. */
  readonly weekOneShift: number;
  ordinal(number: number, token: string): string;
  /** The format that `LL` and its like stand for. */
  longForm(token: string): string;
}

const WEEKDAYS = WEEKDAY_NAMES.map((name) => name[0].toUpperCase() + name.slice(1));
const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );

export const ENGLISH: Names = {
  weekdays: WEEKDAYS,
  shortWeekdays: WEEKDAYS.map((name) => name.slice(0, 3)),
  months: MONTHS,
  monthsInDate: MONTHS,
  shortMonths: MONTHS.map((name) => name.slice(0, 3)),
};

const byLocale = new Map<string, Names>();

export function isEnglish(locale: string | undefined): boolean {
  return !locale || /^(?:en|c|posix)(?:[-_.]|$)/i.test(locale);
}

/** English needs no `Intl`, which is slow to start. */
export function namesOf(locale?: string): Names {
  if (!locale || isEnglish(locale)) return ENGLISH;
  if (!byLocale.has(locale)) byLocale.set(locale, localNames(locale));
  return byLocale.get(locale)!;
}

function localNames(locale: string): Names {
  const tag = locale.split(/[.@]/)[0].replaceAll("_", "-");
  // For a language that it lacks, Intl would take the system's.
  const formatter = (options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat([tag, "en"], { ...options, timeZone: "UTC", calendar: "gregory" });
  const week = WEEKDAYS.map((_, weekday) => Date.UTC(2023, 0, 1 + weekday));
  const year = MONTHS.map((_, month) => Date.UTC(2023, month, 1));
  const months = year.map(formatter({ month: "long" }).format);
  const withDay = formatter({ month: "long", day: "numeric" });
  return {
    weekdays: week.map(formatter({ weekday: "long" }).format),
    shortWeekdays: week.map(formatter({ weekday: "short" }).format),
    months,
    monthsInDate: year.map((date, month) => {
      const name = withDay.formatToParts(date).find((part) => part.type === "month")?.value;
      return name && !/^\d+$/.test(name) ? name : months[month];
    }),
    shortMonths: year.map(formatter({ month: "short" }).format),
  };
}

/** The longest of the names that stands at an offset, in any letter case. */
export function nameAt(
  text: string,
  at: number,
  lists: readonly (readonly string[])[],
): { index: number; length: number } | null {
  let found = null;
  for (const list of lists) {
    for (const [index, name] of list.entries()) {
      if (found && name.length <= found.length) continue;
      if (text.slice(at, at + name.length).toLowerCase() === name.toLowerCase()) {
        found = { index, length: name.length };
      }
    }
  }
  return found;
}

/** `1st`, `22nd` */
export function ordinal(number: number): string {
  const isTeen = Math.floor(number / 10) % 10 === 1;
  return number + (isTeen ? "th" : ["th", "st", "nd", "rd"][number % 10] ?? "th");
}
