/** Repeat rules as people type them, such as `daily` or `every other week until june`. */
import { UsageError } from "../errors/errors.ts";
import { civilOf, type Day, weekdayOf } from "./civil.ts";
import { parseEvery } from "./every.ts";
import { ENGLISH, ordinal } from "./names.ts";
import { everyDays } from "./occurrences.ts";
import { isRepeater } from "./recurrence.ts";
import type { When } from "./when.ts";
import { shiftOf } from "./when/shift.ts";
import { plainWord } from "./when/words.ts";

// deno-fmt-ignore
const STEPS: ReadonlyMap<string, string> = new Map([
  ["hourly", "1 hour"], ["daily", "1 day"], ["weekly", "1 week"], ["fortnightly", "2 weeks"],
  ["monthly", "1 month"], ["quarterly", "1 quarter"], ["yearly", "1 year"], ["annually", "1 year"],
  ["annual", "1 year"], ["weekdays", "1 workday"],
]);

type Attempt = (phrase: string) => When | UsageError | null;

/**
 * A repeater as it is, or a rule in the words that Obsidian Tasks reads. An error if it has a
 * rule's shape with an impossible `until`, and null if any word is no part of a rule.
 */
export function tryRule(typed: string, attempt: Attempt): string | UsageError | null {
  const text = typed.trim().replace(/\s+/g, " ");
  if (isRepeater(text)) return text;
  const [, head, phrase, ending = ""] =
    /^(.*?)(?: (?:until|ending) (.+?))?((?: for \d+ times?| when done)*)$/i.exec(text)!;
  const [, nth, name] = /^every!? (2nd|3rd|4th|second|third|fourth) (\S+)$/i.exec(head) ?? [];
  if (nth && isName(name, "weekdays")) {
    const weeks = parseInt(plainWord(nth));
    return new UsageError(`"${head}" may count within a month, or count weeks`, {
      remedy: `Write "every month on the ${
        ordinal(weeks)
      } ${name}" or "every ${weeks} weeks on ${name}".`,
    });
  }
  const until = phrase === undefined ? undefined : attempt(phrase);
  const body = inWords(head);
  if (until === null || parseEvery(body + ending)?.ignored !== "") return null;
  if (until instanceof UsageError) return until;
  // Todoist's `every!` counts from the day of finishing.
  const tail = /^every!/i.test(head) && !/when done/i.test(ending) ? `${ending} when done` : ending;
  if (!until) return body + tail;
  const { year, month, day } = civilOf(until.to);
  return `${body} until ${ENGLISH.months[month - 1]} ${day}, ${year}${tail}`;
}

/** Spells the start of a rule as `every 2 weeks`, where it is not so already. */
function inWords(typed: string): string {
  const text = typed.replace(/^(?:every!|ev(?= ))/i, "every").replace(/^everyday/i, "every day")
    .replace(/^(every (?:other )?)weekend/i, "$1saturday")
    .replace(
      /(\w+) (?=(\w+))/g,
      (both, day, next) => areTwoWeekdays(day, next) ? `${day}, ` : both,
    );
  const [, before, month, after] =
    /^every (?:(\d\d?)(?:st|nd|rd|th)? (?:of )?)?([a-z]+)(?: (\d\d?)(?:st|nd|rd|th)?)?$/i.exec(
      text,
    ) ?? [];
  if (!before !== !after && isName(month, "months")) {
    return `every ${month} on the ${ordinal(Number(before ?? after))}`;
  }
  if (parseEvery(text)?.ignored === "") return text;
  const [first, ...rest] = text.split(" ");
  const isEvery = /^(?:every|each)$/i.test(first);
  const words = isEvery ? rest : [...(STEPS.get(first.toLowerCase()) ?? first).split(" "), ...rest];
  let lead = plainWord(words[0] ?? "");
  if (isEvery && lead === "other") lead = "2";
  const counted = /^(?:\+?\d+[a-z]*|an?)$/.test(lead) ? [lead, ...words.slice(1)] : ["1", ...words];
  // Alone, `2m` may be minutes or months, and `2` may be anything.
  const steps = /^\d+m$/.test(lead) || (!isEvery && counted[0] !== lead) ? [] : [3, 2, 1];
  for (const length of steps) {
    const step = counted.slice(0, length).join(" ");
    const shift = /\D$/.test(step) && length <= counted.length && shiftOf(step);
    if (!shift || (shift.unit === "workday" && shift.count !== 1)) continue;
    const count = shift.unit === "quarter" ? shift.count * 3 : shift.count;
    const unit = shift.unit.replace("quarter", "month").replace("workday", "weekday");
    return ["every", count === 1 ? unit : `${count} ${unit}s`, ...counted.slice(length)].join(" ");
  }
  if (!isEvery) return text;
  const days = words.join(" ");
  if (/^(?:morning|afternoon|evening|night)$/i.test(days)) return "every day";
  if (/^\d+$/.test(lead)) return `every ${lead} weeks on ${words.slice(1).join(" ")}`;
  if (
    /^(?:1st|last)$/.test(lead) || / of the month$/i.test(days) ||
    /^(?:the )?\d+(?:st|nd|rd|th)$/i.test(days)
  ) {
    return `every month on the ${days.replace(/^the | of the month$/gi, "")}`;
  }
  return `every ${days}`;
}

function isName(word: string, kind: "weekdays" | "months"): boolean {
  return word.length >= 3 &&
    ENGLISH[kind].some((name) => name.toLowerCase().startsWith(word.toLowerCase()));
}

function areTwoWeekdays(...words: [string, string]): boolean {
  const [first, second] = words.map((word) => word.slice(0, 3).toLowerCase());
  return first !== second && words.every((word) => isName(word, "weekdays"));
}

/** The rule that a user typed. Words that start no rule are left for the dialect to refuse. */
export function readRule(typed: string, attempt: Attempt): string {
  const rule = tryRule(typed, attempt);
  if (rule instanceof UsageError) throw rule;
  if (rule !== null) return rule;
  const words = typed.trim().split(/\s+/).slice(0, MOST_RULE_WORDS);
  const read = words.findLastIndex((_, i) => tryRule(words.slice(0, i + 1).join(" "), attempt));
  if (read < 0) return typed;
  throw leftOverError(words.slice(0, read + 1), words.slice(read + 1));
}

export const MOST_RULE_WORDS = 40;

/** Whether the words after a rule go on with it, although they are no part that it can take. */
export function continuesRule(words: readonly string[]): boolean {
  return /^(?:(?:except|until|starting|ending)(?: |$)|(?:for|at|on(?: the)?) \d)/i.test(
    words.join(" "),
  );
}

const REMEDIES: Readonly<Record<string, string>> = {
  except: 'Name the days that it has, as in "every week on mon, tue, thu".',
  until: 'Give a date after it, as in "until 30 june".',
  for: 'End it with "for 3 times", or with "until" and a date.',
  starting: "Give its first day as the task's date, as with --scheduled.",
  at: "Give the time with the task's date, as in --scheduled fri 9am.",
};

export function leftOverError(rule: readonly string[], rest: readonly string[]): UsageError {
  const [start, words] = [rule.join(" "), rest.join(" ")];
  const word = rest[0].toLowerCase();
  return new UsageError(`The repeat rule "${start}" cannot take "${words}"`, {
    excerpt: `${start} ${words}`,
    column: start.length + 2,
    length: words.length,
    remedy: Object.hasOwn(REMEDIES, word)
      ? REMEDIES[word]
      : 'Write a rule such as "every 2 weeks on monday" or "every month on the 15th".',
  });
}

/** The repeater, such as `+2w`, that says the same as a rule for a date on this day; else the rule. */
export function asRepeater(text: string, day: Day | undefined): string {
  const rule = parseEvery(text);
  if (!rule || rule.until !== null || rule.times !== null || rule.weekNumbers.length > 0) {
    return text;
  }
  const { count, unit, weekdays, monthDays, months } = rule;
  const style = rule.whenDone ? ".+" : "+";
  const [, steps = 1, short] = /^every (\d+ )?(hour|minute)/i.exec(text) ?? [];
  const names = weekdays.length + monthDays.length + months.length;
  if (short) return /hour/i.test(short) && names === 0 ? `${style}${Number(steps)}h` : text;
  if (/^every weekdays?(?: when done)?$/i.test(text)) return `${style}1wd`;
  const date = civilOf(day ?? NaN);
  const onDay = monthDays.length === 1 && monthDays[0] === date.day;
  const isSame = names === 0 ||
    (unit === "w" && names === 1 && weekdays[0]?.weekday === weekdayOf(day ?? NaN)) ||
    (unit === "m" && names === 1 && onDay && date.day <= 28) ||
    (unit === "y" && months[0] === date.month && names === (onDay ? 2 : 1));
  return isSame ? `${style}${count}${unit}` : text;
}

/** The first day of a rule from today on, or null if it has none. */
export function firstDayOf(text: string, today: Day): Day | null {
  const rule = parseEvery(text);
  if (!rule) return today;
  // Dates and weekdays mostly come round in 28 years, and always in 40.
  const window = { from: today, to: rule.until ?? today + 40 * 366 };
  const [day = null] = everyDays(today, { ...rule, count: 1 }, window);
  return day;
}
