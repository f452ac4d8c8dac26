import type { Holidays } from "../deps/date_holidays.ts";
import { ConfigError } from "../errors/errors.ts";
import { civilOf, type Day, WEEKDAY_NAMES, weekdayOf } from "./civil.ts";
import { dayAt, parseDay } from "./iso.ts";
import type { WorkCalendar } from "./recurrence.ts";

/** The `calendar` setting. */
interface CalendarSettings {
  readonly country?: string;
  readonly weekend?: readonly string[];
  readonly holidays?: readonly string[];
  readonly workdays?: readonly string[];
}

interface HolidayCalendar extends WorkCalendar {
  /** A public holiday's name, null for a configured day off, and undefined for any other day. */
  holidayOn(day: Day): string | null | undefined;
}

/** Slow when a country is set: ask for it only when working days are counted. */
export async function loadWorkCalendar(
  config: CalendarSettings | undefined,
  locale?: string,
): Promise<HolidayCalendar> {
  const { country, weekend = ["saturday", "sunday"], holidays = [], workdays = [] } = config ?? {};
  const isWeekend = WEEKDAY_NAMES.map((name) => weekend.includes(name));
  const daysOff = new Set(holidays.map(parseDay));
  const worked = new Set(workdays.map(parseDay));
  const publicName = country && await publicHolidays(country, locale);

  function holidayOn(day: Day) {
    if (worked.has(day)) return undefined;
    return (publicName ? publicName(day) : undefined) ?? (daysOff.has(day) ? null : undefined);
  }

  return {
    holidayOn,
    isWorkday: (day) =>
      worked.has(day) || (!isWeekend[weekdayOf(day)] && holidayOn(day) === undefined),
  };
}

/** The years that have public holidays. Each one costs milliseconds to work out. */
const FIRST_YEAR = 1900;
const LAST_YEAR = 2199;

/** Gives the name of a day's public holiday, for a code such as `DE` or `DE-BY`. */
async function publicHolidays(
  code: string,
  locale?: string,
): Promise<(day: Day) => string | undefined> {
  const source = await openCountry(code);
  source.setLanguages([...locale ? [locale.split(/[-_]/)[0]] : [], "en", ...source.getLanguages()]);
  const names = new Map<Day, string>();
  const loaded = new Set<number>();

  function load(year: number) {
    if (year < FIRST_YEAR || year > LAST_YEAR || loaded.has(year)) return;
    loaded.add(year);
    for (const { type, date, start, end, name } of source.getHolidays(year)) {
      const first = dayAt(date, 0) ?? null;
      if (type !== "public" || first === null) continue;
      // The package gives a length only as two instants. An afternoon off is no day off.
      const days = Math.floor((end.getTime() - start.getTime()) / 86_400_000 + 0.25);
      for (let day = first; day < first + days; day++) if (!names.has(day)) names.set(day, name);
    }
  }

  return (day) => {
    const { year, month } = civilOf(day);
    if (month === 1) load(year - 1);
    load(year);
    return names.get(day);
  };
}

async function openCountry(code: string): Promise<InstanceType<typeof Holidays>> {
  // Loading the package takes many times as long as a whole run.
  const { Holidays } = await import("../deps/date_holidays.ts");
  const [country, ...rest] = code.toUpperCase().split("-");
  const index = new Holidays();
  pick("country", country, index.getCountries("en"));
  if (rest.length === 0) return new Holidays(country);
  const state = pick(`region of ${country}`, rest[0], index.getStates(country, "en"));
  if (rest.length === 1) return new Holidays(country, state);
  const regions = index.getRegions(country, state, "en");
  const region = pick(`part of ${country}-${state}`, rest.slice(1).join("-"), regions);
  return new Holidays(country, state, region);
}

/** The package's spelling of a code. */
function pick(what: string, code: string, names: Record<string, string> = {}): string {
  const codes = Object.keys(names);
  const found = codes.find((known) => known.toUpperCase() === code);
  if (found) return found;
  const byName = codes.find((known) => names[known].toUpperCase() === code);
  const choices = codes.length > 0 && codes.length <= 60
    ? `Use one of ${codes.join(", ")}.`
    : 'Use an ISO 3166 code such as "DE", or "DE-BY" with a region.';
  throw new ConfigError(`"${code}" in calendar.country is no known ${what}`, {
    remedy: byName ? `Did you mean "${byName}"?` : choices,
  });
}
