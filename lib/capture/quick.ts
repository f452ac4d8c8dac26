/** Quick-add: reads the dates, tags, priority and rule at the end of a title. */
import { UsageError } from "../errors/errors.ts";
import type { WhenReader } from "../session/read_when.ts";
import { continuesRule, leftOverError, MOST_RULE_WORDS, tryRule } from "../time/typed_rule.ts";
import { shiftOf } from "../time/when/shift.ts";
import { findTime } from "../time/when/time_of_day.ts";
import { countOf, plainWord, wordsOf } from "../time/when/words.ts";
import type { AddOptions } from "./types.ts";

type Field = "scheduled" | "deadline" | "repeat" | "priority";

interface Part {
  readonly field: Field | "tags";
  readonly value: string;
  /** The index of the word after it. */
  readonly end: number;
}

const NAMES: Readonly<Record<Field, string>> = {
  scheduled: "day to work on it",
  deadline: "deadline",
  repeat: "repeat rule",
  priority: "priority",
};

/** The word before a date, and the field that it gives. */
const LEADS: ReadonlyMap<string, Field> = new Map([
  ["due", "deadline"],
  ["by", "deadline"],
  ["on", "scheduled"],
]);

/** After one of these, a date says what the task is about. */
const BEFORE_TEXT = /^(?:the|a|to|for|of|from|about|until|till|since|before|after)$/i;

/** Todoist's and Taskwarrior's marks, with what to write for each. */
const OTHER_MARKS: readonly (readonly [RegExp, string])[] = [
  [/^due:(.+)$/, "due $1"],
  [/^(?:scheduled|sched):(.+)$/, "on $1"],
  [/^recur:(.+)$/, "--repeat $1"],
  [/^(?:priority|pri):[HML]$/, "!A, !B or !C"],
  [/^(?:each|ev)$/, "every"],
];

/** The same, but common enough in titles to count only after a date or a rule. */
const LOOSE_MARKS: typeof OTHER_MARKS = [
  [/^p[1-4]$/, "!A, !B or !C"],
  [/^[@+](\p{L}\S*)$/u, "#$1"],
];

/** Only so many last words are looked at, which keeps the work small for a title of any length. */
const MOST_WORDS = 60;
const MOST_DATE_WORDS = 14;

/** Words that stay in the title although they look meant as a part, and how that part is written. */
type Unread = readonly [words: string, ours: string];

/** The title without its last parts, and the options with them. */
export function readQuick(
  typed: string,
  options: AddOptions,
  dates: WhenReader,
): { title: string; options: AddOptions; unread: Unread | null } {
  const found = [...typed.matchAll(/\S+/g)].slice(-MOST_WORDS);
  const words = found.map(([word]) => word);
  const starting = partsByStart(words, dates);
  // The parts that lead from each word to the end, if any do.
  const runs: (Part[] | undefined)[] = [];
  runs[words.length] = [];
  for (let at = words.length - 1; at >= 1; at--) {
    const part = starting[at].find(({ end }) => runs[end]);
    runs[at] = part && [part, ...runs[part.end]!];
  }
  const start = runs.findIndex(Boolean);
  const inTitle = starting.slice(0, start);
  checkRules(words, inTitle);

  const read = { ...options, tags: [...options.tags ?? []] };
  for (const { field, value } of runs[start]!) {
    if (field === "tags") read.tags.push(value);
    else if (read[field] === undefined) read[field] = value;
    else {
      throw new UsageError(`The ${NAMES[field]} is given twice: "${read[field]}" and "${value}"`, {
        remedy: "Give one of them, or keep the words in the title with --no-quick.",
      });
    }
  }
  const title = typed.slice(0, found[start]?.index);
  return {
    title: start < words.length ? title.trimEnd().replace(/(?<=.),$/, "") : title,
    options: read,
    unread: unreadAtEnd(words, inTitle, dates),
  };
}

/** Refuses a rule that cannot be read whole, since its last words may be taken for the task's day. */
function checkRules(words: readonly string[], inTitle: readonly Part[][]): void {
  for (const [at, [part]] of inTitle.entries()) {
    if (part?.field === "repeat" && continuesRule(words.slice(part.end))) {
      throw leftOverError(words.slice(at, part.end), words.slice(part.end));
    }
  }
  const last = inTitle.length - 1;
  if (last > 0 && /^every [^#!]/i.test(words.slice(last).join(" "))) {
    throw new UsageError(`Cannot read "${words.slice(last).join(" ")}" as a repeat rule`, {
      remedy:
        'Write a rule such as "every 2 weeks on monday", or keep it in the title with --no-quick.',
    });
  }
}

function unreadAtEnd(
  words: readonly string[],
  inTitle: readonly Part[][],
  dates: WhenReader,
): Unread | null {
  const tail = words.slice(1, inTitle.length);
  const [braced, inside] = /\{([^{}]+)\}$/.exec(tail.join(" ")) ?? [];
  if (braced && dates.attempt(inside) && !isOnlyText(inside, dates)) {
    return [braced, `due ${inside}`];
  }

  const last = tail.pop() ?? "";
  const beforeTags = tail.findLastIndex((word) => !word.startsWith("#")) + 2;
  const followsPart = inTitle.flat().some(({ end }) => end === beforeTags);
  const mark = [...OTHER_MARKS, ...followsPart ? LOOSE_MARKS : []].find(([form]) =>
    form.test(last)
  );
  return mark ? [last, last.replace(...mark)] : null;
}

/** For each word, the parts that start with it, longest first. */
function partsByStart(words: readonly string[], dates: WhenReader): Part[][] {
  const textOf = (from: number, to: number) => words.slice(from, to).join(" ");
  const runsFrom = (from: number, most: number, field: Field, test: (text: string) => unknown) =>
    Array.from({ length: Math.min(most, words.length - from) }, (_, i) => from + i + 1).reverse()
      .map((end) => ({ field, value: textOf(from, end), end })).filter(({ value }) => test(value));
  // Brackets are a link's here, and no pasted stamp's.
  const datesFrom = (from: number, field: Field) =>
    runsFrom(from, MOST_DATE_WORDS, field, (text) => !/[[\]<>]/.test(text) && dates.attempt(text));

  let textEnd = 0;
  let ruleEnd = -1;
  return words.map((typed, at): Part[] => {
    const word = typed.toLowerCase();
    const end = at + 1;
    if (at === 0) return [];
    if (/^#[^\s#]*[^\s#\d][^\s#]*$/.test(word)) return [{ field: "tags", value: typed, end }];
    if (/^!(?:[a-z]|\d\d?)$/.test(word)) return [{ field: "priority", value: typed.slice(1), end }];
    if (/^every!?$/.test(word) || (typed === "everyday" && !BEFORE_TEXT.test(words[at - 1]))) {
      const rules = runsFrom(at, MOST_RULE_WORDS, "repeat", (text) => tryRule(text, dates.attempt));
      ruleEnd = rules[0]?.end ?? -1;
      return rules;
    }
    const field = /^(?:starting|from)$/.test(word) && at === ruleEnd
      ? "scheduled"
      : LEADS.get(word);
    if (field) return datesFrom(end, field);
    const bare = datesFrom(at, "scheduled").filter(({ value }) => !startsWithText(value, dates));
    const isText = word === "the" || word === "from" || BEFORE_TEXT.test(words[at - 1]);
    // If `next friday` is text, so is its `friday`.
    if (isText) textEnd = Math.max(textEnd, bare[0]?.end ?? 0);
    return at < textEnd ? [] : bare.filter(({ value }) => !isOnlyText(value, dates));
  });
}

/** In `chapter 13 fri`, `room 12 at 9am` and `Tom 5pm`, the first word is the title's. */
function startsWithText(phrase: string, dates: WhenReader): boolean {
  const [first, second, ...rest] = phrase.split(" ");
  if (second === undefined) return false;
  if (/^To[md]$/.test(first)) return true;
  if (/^\d+$/.test(plainWord(first)) && isWeekday(second, dates)) return true;
  return !/^to[md]$|^now$|\//.test(first) && isOnlyText(first, dates) && !isTimeAlone(phrase) &&
    isTimeAlone([second, ...rest].join(" "));
}

function isWeekday(word: string, dates: WhenReader): boolean {
  const read = dates.attempt(`+1${word}`);
  return read !== null && !shiftOf(`1 ${word}`);
}

/** Dates that titles often end in by chance: `12`, `may`, `week 12`, `30 minutes`, `3/4`, `now`. */
function isOnlyText(phrase: string, dates: WhenReader): boolean {
  const text = wordsOf(phrase).map((word) => word.text).join(" ");
  if (countOf(text) !== undefined) return true;
  if (
    /^(?:tom|tod|now|next|last|prev|previous|\.|\d+\.|\d+[a-z]{2}(?<![ap]m)|\d+[/.]\d+\.?)$/.test(
      text,
    )
  ) {
    return true;
  }
  if (/^[^+-]/.test(text) && (shiftOf(text) || shiftOf(`1 ${text}`))) return true;
  if (/^(?:day|week|month|quarter|year) \d+$/.test(text)) return true;
  const read = dates.attempt(phrase);
  const isNamed = read !== null && "period" in read && read.period !== "day";
  return isNamed && !/^(?:this|next|last|prev|in |[+-])/.test(text);
}

/** Whether a phrase is a time of day without a day. */
export function isTimeAlone(phrase: string): boolean {
  const words = wordsOf(phrase);
  return findTime(phrase, words)?.words.length === words.length;
}
