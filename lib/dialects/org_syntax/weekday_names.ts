/** The weekday inside a stamp, in English or in the language that a note already uses. */
import { type Day, WEEKDAY_NAMES, weekdayOf } from "../../time/civil.ts";

/** Where languages share a name, the earlier one wins. */
const LOCALES =
  "en de es fr it pt nl ru uk pl cs sk hu sv da nb fi tr ro el ca bg hr sl et lt lv ja zh ko he id"
    .split(" ");

const verdicts = new Map<string, boolean>();
const named = new Map<string, string[]>();
let languages: string[][] | undefined;

/** `Tue` */
export function englishWeekday(day: Day): string {
  return capitalised(WEEKDAY_NAMES[weekdayOf(day)].slice(0, 3));
}

/**
 * The name of a day's weekday in the language, length and letter case of `sample`, which was
 * written for `sampleDay`. English when the language is unknown.
 */
export function weekdayLike(sample: string, sampleDay: Day | null, day: Day): string {
  const bare = bareName(sample);
  const at = sampleDay === null ? -1 : weekdayOf(sampleDay);
  const english = [WEEKDAY_NAMES.map((name) => name.slice(0, 3)), [...WEEKDAY_NAMES]];
  const names = english.find((names) => names.includes(bare)) ?? languageOf(sample, at);
  if (!names) return englishWeekday(day);
  const name = bareName(names[weekdayOf(day)]) + (sample.endsWith(".") ? "." : "");
  if (sample === sample.toLowerCase()) return name;
  return sample.length > 1 && sample === sample.toUpperCase()
    ? name.toUpperCase()
    : capitalised(name);
}

/** Whether a word names another weekday than a day's. One of no known language does not. */
export function isWrongWeekday(word: string, day: Day): boolean {
  const bare = bareName(word);
  const at = weekdayOf(day);
  const english = WEEKDAY_NAMES.findIndex((name) => bare.length > 2 && name.startsWith(bare));
  if (english >= 0) return english !== at;
  // Systems shorten names in their own ways, so any start that fits one name only is right.
  const fits = (locale: string) =>
    bareName(namesIn(locale, "short")[at]) === bare ||
    namesIn(locale, "long").every((name, i) => bareName(name).startsWith(bare) === (i === at));
  const key = `${at} ${bare}`;
  if (!verdicts.has(key)) {
    if (verdicts.size >= 1000) verdicts.clear();
    verdicts.set(key, !LOCALES.some(fits) && languageOf(word, -1) !== undefined);
  }
  return verdicts.get(key)!;
}

function languageOf(sample: string, weekday: number): string[] | undefined {
  languages ??= LOCALES.flatMap((locale) => [namesIn(locale, "short"), namesIn(locale, "long")]);
  const bare = bareName(sample);
  return languages.find((names) => names[weekday] === sample) ??
    languages.find((names) => weekday >= 0 && bareName(names[weekday]) === bare) ??
    languages.find((names) => names.some((name) => bareName(name) === bare));
}

function namesIn(locale: string, weekday: "short" | "long"): string[] {
  const key = `${locale} ${weekday}`;
  if (named.has(key)) return named.get(key)!;
  const format = new Intl.DateTimeFormat(locale, { weekday, timeZone: "UTC" });
  // 1 January 2023 was a Sunday.
  named.set(key, WEEKDAY_NAMES.map((_, i) => format.format(Date.UTC(2023, 0, 1 + i))));
  return named.get(key)!;
}

function bareName(name: string): string {
  return name.normalize().toLowerCase().replace(/\.$/, "");
}

function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
