/** A task's rule in the plugin's normal form, in which `every monday` is `every week on Monday`. */
import type { ParsedItem } from "../../model/parsed.ts";
import { count } from "../../text/plain.ts";
import { civilOf, type Day } from "../../time/civil.ts";
import { parseEvery } from "../../time/every.ts";
import { ENGLISH, ordinal } from "../../time/names.ts";
import type { EveryRule } from "../../time/recurrence.ts";

const UNITS = { d: "day", w: "week", m: "month", y: "year" };

/** Empty for a task without a valid rule. */
export function recurrenceOf({ repeat }: ParsedItem): string {
  const rule = repeat === null ? null : parseEvery(repeat);
  if (!rule) return "";
  const weeks = rule.weekNumbers.map(String);
  return [
    "every",
    ...stepAndDays(rule),
    weeks.length > 0 && `in week${weeks.length > 1 ? "s" : ""} ${listed(weeks)}`,
    rule.until !== null && `until ${dateText(rule.until)}`,
    rule.times !== null && `for ${count(rule.times, "time")}`,
    rule.whenDone && "when done",
  ].filter(Boolean).join(" ");
}

function stepAndDays(rule: EveryRule): (string | false)[] {
  const { count, unit } = rule;
  const step = count === 1 ? UNITS[unit] : `${count} ${UNITS[unit]}s`;
  const weekdays = rule.weekdays.toSorted((a, b) => (a.weekday + 6) % 7 - (b.weekday + 6) % 7);
  const each = weekdays.filter(({ nth }) => nth === 0).map(({ weekday }) => weekday);
  const names = each.map((weekday) => ENGLISH.weekdays[weekday]);
  const isWorkweek = each.join("") === "12345";
  if (unit === "w" && count === 1 && isWorkweek) return ["weekday"];
  if (unit === "w" && count === 1 && each.length === 7) return ["day"];

  const months = listed(rule.months.map((month) => ENGLISH.months[month - 1]));
  const period = months === ""
    ? [step]
    : [(count > 1 || unit === "w") && (unit === "y" ? step : `${step} in`), months];
  // Days from the month's start come first, and then the last, the second last and so on.
  const days = rule.monthDays.toSorted((a, b) => a > 0 && b > 0 ? a - b : b - a).map(nthWord);
  if (days.length > 0) {
    return [...period, "on", listed(names, "or"), "the", listed(days, each.length ? "or" : "and")];
  }
  const some = weekdays.filter(({ nth }) => nth !== 0)
    .map(({ weekday, nth }) => `${nthWord(nth)} ${ENGLISH.weekdays[weekday]}`);
  const ons = [
    each.length > 0 && `on ${isWorkweek ? "weekdays" : names.join(", ")}`,
    some.length > 0 && `on the ${listed(some)}`,
  ];
  return [...period, ons.filter(Boolean).join(" and ")];
}

function dateText(date: Day): string {
  const { year, month, day } = civilOf(date);
  return `${ENGLISH.months[month - 1]} ${day}, ${year}`;
}

function nthWord(nth: number): string {
  return nth > 0 ? ordinal(nth) : nth === -1 ? "last" : `${ordinal(-nth)} last`;
}

function listed(words: readonly string[], last = "and"): string {
  return [words.slice(0, -1).join(", "), words.at(-1)].filter(Boolean).join(` ${last} `);
}
