/** The filters of the language, each as a predicate. */
import { WRITTEN_DATES } from "../../dialects/checklist_facts.ts";
import { UsageError } from "../../errors/errors.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { Day, DayRange } from "../../time/civil.ts";
import { fold, holds, not, type Predicate } from "../predicate.ts";
import { boundedSearch } from "../regexp.ts";
import { PATH_PARTS } from "./blocks.ts";
import { daysOf } from "./days.ts";
import { recurrenceOf } from "./recurrence.ts";
import {
  DATE_NAMES,
  type DateName,
  isOpen,
  PRIORITIES,
  priorityOf,
  STATUS_TYPES,
  tagsOf,
  type Tasks,
} from "./tasks.ts";

export type Field<Value> = (item: ParsedItem, tasks: Tasks) => Value;

export const TEXT_FIELDS = {
  "description": (item, tasks) => tasks.line(item).description,
  "path": ({ file }) => file,
  "filename": ({ file }) => PATH_PARTS.filename(file),
  "folder": ({ file }) => PATH_PARTS.folder(file),
  "root": ({ file }) => PATH_PARTS.root(file),
  "heading": (item, tasks) => tasks.heading(item),
  "status.name": (item, tasks) => tasks.line(item).status.name,
  "recurrence": recurrenceOf,
  "id": ({ id }) => id ?? "",
} satisfies Record<string, Field<string>>;

/** A filter that is a fixed phrase, the phrase of its opposite, and what the first picks. */
type Condition = readonly [phrase: string, opposite: string | null, test: Field<boolean>];

const CONDITIONS: readonly Condition[] = [
  ["not done", "done", isOpen],
  ["is recurring", "is not recurring", (item) => recurrenceOf(item) !== ""],
  ["is blocked", "is not blocked", (item, tasks) => tasks.isBlocked(item)],
  ["is blocking", "is not blocking", (item, tasks) => tasks.isBlocking(item)],
  ["has tags", "no tags", (item) => item.ownTags.length > 0],
  ["has tag", "no tag", (item) => item.ownTags.length > 0],
  ["has id", "no id", (item) => item.id !== null],
  ["has depends on", "no depends on", (item) => item.dependsOn.length > 0],
  ["exclude sub-items", null, (item, tasks) => !tasks.line(item).indented],
  ...DATE_NAMES.map((name): Condition => [
    `has ${name} date`,
    `no ${name} date`,
    (item, tasks) => tasks.date(item, name) !== null,
  ]),
  ...WRITTEN_DATES.map((name): Condition => [
    `${name} date is invalid`,
    null,
    (item, tasks) => tasks.line(item).invalid.includes(name),
  ]),
];

export const FIXED_FILTERS = CONDITIONS.flatMap(([phrase, opposite]) =>
  opposite ? [phrase, opposite] : [phrase]
);

const TEXT = /^(\S+) (includes?|do(?:es)? not include|regex matches|regex does not match) (.+)$/is;
const DATE =
  /^(due|scheduled|starts|created|done|cancelled|happens) +((?:(?:on|in) or )?(?:before|after) |on |in )?(.+)$/is;

/** One filter without `AND` and its kin; null for a text that is shaped like none. */
export function simpleFilter(text: string, tasks: Tasks): Predicate | null {
  const lower = text.toLowerCase().replace(/\s+/g, " ");
  for (const [phrase, opposite, test] of CONDITIONS) {
    if (lower === phrase || lower === opposite) {
      return (item) => test(item, tasks) === (lower === phrase);
    }
  }
  return priorityFilter(lower) ?? typeFilter(lower, tasks) ?? textFilter(text, tasks) ??
    dateFilter(text, tasks);
}

function priorityFilter(text: string): Predicate | null {
  const [, relation, name] = /^priority(?: is)?(?: (above|below|not))? (\S+)$/.exec(text) ?? [];
  if (name === undefined) return null;
  const wanted = PRIORITIES.indexOf(name);
  if (wanted < 0) throw notAmong(`"${name}" is no priority`, PRIORITIES);
  const operator = ({ above: "<", below: ">", not: "!=" } as const)[relation] ?? "=";
  return (item) => holds(priorityOf(item), operator, wanted);
}

function typeFilter(text: string, tasks: Tasks): Predicate | null {
  const [, negated, name] = /^status\.type is (not )?(\S+)$/.exec(text) ?? [];
  if (name === undefined) return null;
  const wanted = name.toUpperCase();
  if (!STATUS_TYPES.includes(wanted)) throw notAmong(`"${name}" is no status type`, STATUS_TYPES);
  return (item) => holds<string>(tasks.line(item).status.type, negated ? "!=" : "=", wanted);
}

export function notAmong(cause: string, choices: Iterable<string>): UsageError {
  return new UsageError(cause, { remedy: `Choose from ${[...choices].join(", ")}.` });
}

function textFilter(text: string, tasks: Tasks): Predicate | null {
  const [, written, verb, value] = TEXT.exec(text) ?? [];
  if (written === undefined) return null;
  const name = written.toLowerCase();
  const isTags = name === "tag" || name === "tags";
  if (!isTags && !Object.hasOwn(TEXT_FIELDS, name)) {
    throw notAmong(`"${written}" is no field of text`, [...Object.keys(TEXT_FIELDS), "tags"]);
  }
  if (!isTags && /^(?:do not )?include$/i.test(verb)) return null;
  const wanted = fold(value);
  const finds = /^regex/i.test(verb)
    ? searchOf(value)
    : (own: string) => fold(own).includes(wanted);
  const test: Predicate = isTags
    ? (item) => tagsOf(item).some(finds)
    : (item) => finds(TEXT_FIELDS[name as keyof typeof TEXT_FIELDS](item, tasks));
  return / not /i.test(verb) ? not(test) : test;
}

function searchOf(written: string): (text: string) => boolean {
  const [, source, flags] = /^\/(.+)\/([^/]*)$/s.exec(written.normalize()) ?? [];
  const remedy = "Write it as /pattern/ or /pattern/i, in JavaScript's syntax.";
  if (source === undefined) throw new UsageError("the pattern is not between slashes", { remedy });
  let pattern: RegExp;
  try {
    pattern = new RegExp(source, flags);
  } catch (error) {
    const reason = (error as Error).message.split(": ").at(-1)!.toLowerCase();
    throw new UsageError(`the pattern cannot be read (${reason})`, { remedy });
  }
  const risk = riskOf(source);
  if (risk) {
    throw new UsageError(`the pattern is unsafe, since it has ${risk}`, {
      remedy: "Simplify it, or spread it over several filters.",
    });
  }
  const search = boundedSearch(pattern);
  return (text) => {
    // With the flag g or y, a search would go on where the last one ended.
    pattern.lastIndex = 0;
    return search(text.normalize());
  };
}

const PATTERN_PIECE =
  /\\[pPu]\{\w[^{}]*\}|\\.|\[(?:\\.|[^\\\]])*\]|\(\??|([*+?]|\{\d+,?\d*\})\??|./gs;

/** Why the plugin refuses a valid pattern, if it does. */
function riskOf(source: string): string | null {
  if (source.length > 500) return "over 500 characters";
  let repeats = 0;
  // For each group that is open, the number of repeats before it.
  const before: number[] = [];
  let endsRepeats = false;
  for (const [piece, repeat] of source.matchAll(PATTERN_PIECE)) {
    if (repeat && endsRepeats) return "a repeat inside a repeat";
    if (repeat) repeats++;
    if (piece[0] === "(") before.push(repeats);
    endsRepeats = piece === ")" && before.pop()! < repeats;
  }
  return repeats > 25 ? "over 25 repeats" : null;
}

function dateFilter(text: string, tasks: Tasks): Predicate | null {
  const [, written, word = "", phrase] = DATE.exec(text) ?? [];
  if (written === undefined) return null;
  const name = written.toLowerCase().replace("starts", "start") as DateName;
  const relation = word.toLowerCase().trim();
  // In `due in two weeks`, the "in" is part of the date.
  const isCounted = relation === "in" &&
    /^(?!last|this|next)\w+ (?:day|week|month|quarter|year)s?$/i.test(phrase);
  const passes = dayTest(relation, daysOf(isCounted ? word + phrase : phrase, tasks.now));
  return (item) => {
    const days = tasks.dates(item, name);
    return days.length === 0 ? name === "start" : days.some(passes);
  };
}

function dayTest(relation: string, { from, to }: DayRange): (day: Day) => boolean {
  if (relation === "before") return (day) => day < from;
  if (relation === "after") return (day) => day > to;
  if (relation.endsWith("before")) return (day) => day <= to;
  if (relation.endsWith("after")) return (day) => day >= from;
  return (day) => from <= day && day <= to;
}
