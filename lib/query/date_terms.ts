/** `deadline<fri`, `scheduled:none` and the like. A repeating date compares by its written date. */
import { UsageError } from "../errors/errors.ts";
import { stampOf } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { minuteOf, MINUTES_PER_DAY, type Moment } from "../time/civil.ts";
import { faultAt, not, type Predicate, type QuerySession } from "./predicate.ts";
import type { Term } from "./tokens.ts";

export const DATE_FIELDS = {
  scheduled: (item: ParsedItem): Moment | null => stampOf(item, "scheduled"),
  deadline: (item: ParsedItem): Moment | null => stampOf(item, "deadline"),
  event: (item: ParsedItem): Moment | null => stampOf(item, "event"),
  start: (item: ParsedItem): Moment | null => item.startsOn,
  closed: (item: ParsedItem): Moment | null => item.closed,
  created: (item: ParsedItem): Moment | null => item.created,
};

type DateField = keyof typeof DATE_FIELDS;

export function isDateField(name: string): boolean {
  return Object.hasOwn(DATE_FIELDS, name.toLowerCase());
}

export async function dateTerm(session: QuerySession, term: Term): Promise<Predicate> {
  const field = term.field.toLowerCase() as DateField;
  const word = term.value.toLowerCase();
  if (!["none", "any", "past", "soon"].includes(word)) {
    return await comparedDate(session, term, DATE_FIELDS[field]);
  }
  if (term.operator !== "=" && term.operator !== "!=") {
    throw faultAt(term, `"${word}" cannot be compared`, `Write ${field}:${word}.`);
  }
  const test = await dateState(session, field, word);
  return term.operator === "=" ? test : not(test);
}

async function dateState(
  session: QuerySession,
  field: DateField,
  word: string,
): Promise<Predicate> {
  const read = DATE_FIELDS[field];
  if (word === "none" || word === "any") {
    const has = (item: ParsedItem) =>
      read(item) !== null || item.diary.some(({ kind }) => kind === field);
    return word === "any" ? has : not(has);
  }
  const { today } = session.now();
  if (word === "past") return (item) => (read(item)?.day ?? Infinity) < today;
  const { soonDays } = await import("./warning.ts");
  return (item) => {
    const date = read(item);
    if (date === null || date.day < today) return false;
    const stamp = field === "scheduled" || field === "deadline" ? stampOf(item, field) : null;
    return date.day <= today + soonDays(item, stamp, session.settings);
  };
}

/** A WHEN is a stretch of time: `<` is before all of it, and `>` after all of it. */
export async function comparedDate(
  session: QuerySession,
  term: Term,
  read: (item: ParsedItem) => Moment | null,
): Promise<Predicate> {
  const [first, last] = await minutesOf(session, term);
  const test = {
    "=": (minute: number) => first <= minute && minute <= last,
    "!=": (minute: number) => minute < first || last < minute,
    "<": (minute: number) => minute < first,
    "<=": (minute: number) => minute <= last,
    ">": (minute: number) => minute > last,
    ">=": (minute: number) => minute >= first,
  }[term.operator];
  return (item) => {
    const date = read(item);
    return date !== null && test(minuteOf(date));
  };
}

async function minutesOf(session: QuerySession, term: Term): Promise<[number, number]> {
  const remedy = "Give a date such as today, fri, +3d, next week or 2026-03-10, " +
    "or one of none, any, past and soon.";
  if (term.value === "") throw faultAt(term, `"${term.field}" needs a date`, remedy);
  if (term.value.toLowerCase() === "now") return [minuteOf(session.now()), minuteOf(session.now())];
  const { readWhen } = await import("../session/read_when.ts");
  try {
    const { from, to, time, endTime } = await readWhen(session, term.value);
    const end = endTime ?? time ?? MINUTES_PER_DAY - 1;
    return [minuteOf({ day: from, time }), minuteOf({ day: to, time: end })];
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw faultAt({ ...term, start: term.valueStart }, error.message, error.remedy ?? remedy);
  }
}
