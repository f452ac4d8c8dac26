/** The plugin's date words. They differ from daybook's, and no setting bears on them. */
import { UsageError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { civilOf, type Day, type DayRange, validDay } from "../../time/civil.ts";
import { dayAt } from "../../time/iso.ts";
import type { Now } from "../../time/now.ts";
import { addPeriods, dayInWeek, DIRECTIONS, type Period } from "../../time/periods.ts";
import { parseWhen } from "../../time/when.ts";
import { Cursor, NEAR_DAYS, takeName, wordsOf } from "../../time/when/words.ts";

const PERIOD = /^(?:(?:last|this|next) (?:week|month|quarter|year)|\d{4}(?:-(?:q\d|w?\d\d))?)$/;
const NUMBERS = "one two three four five six seven eight nine ten eleven twelve".split(" ");
const COUNTED = new RegExp(
  `^(?:(in |within |next |\\+)|(last |past |-))?(\\d{1,4}|an?|${NUMBERS.join("|")}) ` +
    "(day|week|month|quarter|year)s?(?: (from now|later)| (ago))?$",
);

/** The days of a period, of one date, or between two dates. */
export function daysOf(phrase: string, now: Now): DayRange {
  if (phrase.includes("<%")) {
    throw new UsageError("a Templater tag stands in place of the date", {
      remedy: "The block works in the notes that are made from this template.",
    });
  }
  const words = phrase.length > LIMITS.phraseLength ? [] : wordsOf(phrase).map(({ text }) => text);
  if (PERIOD.test(words.join(" "))) return parseWhen(words.join(" "), { now, weekStart: 1 });
  for (let cut = words.length; cut > 0; cut--) {
    const first = oneDay(words.slice(0, cut).join(" "), now);
    const second = cut === words.length ? first : oneDay(words.slice(cut).join(" "), now);
    if (first === null || second === null) continue;
    return { from: Math.min(first, second), to: Math.max(first, second) };
  }
  // The name of a daily note, which a placeholder brings in, may go on after its date.
  const named = /^.{10}\D+$/.test(phrase) ? dayAt(phrase, 0) : null;
  if (named != null) return { from: named, to: named };
  throw new UsageError(`"${phrase}" is no date`, {
    remedy: 'Write one such as 2026-03-10, today, "in 3 days", "next friday" or "this month".',
  });
}

function oneDay(phrase: string, now: Now): Day | null {
  const { today } = now;
  const near = phrase === "now" ? 0 : NEAR_DAYS.get(phrase);
  if (near !== undefined && phrase !== ".") return today + near;
  return counted(phrase, today) ?? weekday(phrase, today) ??
    (/\d{4}/.test(phrase) ? withYear(phrase, now) : inNearestYear(phrase, now));
}

/** `in two weeks`, `3 days ago` */
function counted(phrase: string, today: Day): Day | null {
  const [, ahead, back, amount, unit, later, ago] = COUNTED.exec(phrase) ?? [];
  if ([ahead, back, later, ago].filter(Boolean).length !== 1) return null;
  const count = /\d/.test(amount) ? Number(amount) : NUMBERS.indexOf(amount) + 1 || 1;
  return addPeriods(today, unit as Period, back || ago ? -count : count);
}

/** `friday` is the nearest one, and `next friday` the one in next week, counted from Sunday. */
function weekday(phrase: string, today: Day): Day | null {
  const cursor = new Cursor(phrase, wordsOf(phrase));
  const weeks = cursor.take((word) => DIRECTIONS.get(word));
  const index = takeName(cursor, "weekday");
  if (index === undefined || cursor.next) return null;
  if (weeks !== undefined) return dayInWeek(today, index, 0) + 7 * weeks;
  return nearest([-7, 0, 7].map((shift) => dayInWeek(today, index, 0) + shift), today);
}

/** `2026-03-16`, `16th march 2026`, and `march 2026`, which is that month's first day. */
function withYear(phrase: string, now: Now): Day | null {
  try {
    const { period, from } = parseWhen(phrase, { now, weekStart: 1 });
    return period === "day" || (period === "month" && /^[a-z]+ \d+$/.test(phrase)) ? from : null;
  } catch (error) {
    if (error instanceof UsageError) return null;
    throw error;
  }
}

/** `14 october`, `may` */
function inNearestYear(phrase: string, now: Now): Day | null {
  // A leap year has every date.
  const found = /[a-z]{3}/.test(phrase) ? withYear(`${phrase} 2024`, now) : null;
  if (found === null) return null;
  const { month, day } = civilOf(found);
  const { year } = civilOf(now.today);
  const days = [0, 1, -1, 2, -2].flatMap((years) => validDay(year + years, month, day) ?? []);
  return nearest(days, now.today);
}

function nearest(days: readonly Day[], today: Day): Day | null {
  return days.toSorted((a, b) => Math.abs(a - today) - Math.abs(b - today))[0] ?? null;
}
