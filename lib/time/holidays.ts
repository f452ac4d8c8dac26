/** A country's public holidays. Loading the package takes many times as long as a whole run. */
import { Holidays } from "../deps/date_holidays.ts";
import { ConfigError } from "../errors/errors.ts";
import { civilOf, type Day } from "./civil.ts";
import { dayAt } from "./iso.ts";

/** The years that have public holidays. Each one costs milliseconds to work out. */
const FIRST_YEAR = 1900;
const LAST_YEAR = 2199;

/** Gives the name of a day's public holiday, for a code such as `DE` or `DE-BY`. */
export function publicHolidays(code: string, locale?: string): (day: Day) => string | undefined {
  const source = openCountry(code);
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

function openCountry(code: string): InstanceType<typeof Holidays> {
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
