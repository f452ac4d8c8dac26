/** `deadline<fri`, `prop.effort>30` and the like. A repeating date compares by its written date. */
import { UsageError } from "../errors/errors.ts";
import { queriedProperty, stampOf } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { readWhen } from "../session/read_when.ts";
import { minuteOf, MINUTES_PER_DAY, type Moment } from "../time/civil.ts";
import { parseDuration } from "../time/duration.ts";
import { dayAt, parseTime } from "../time/iso.ts";
import { faultAt, fold, holds, not, type Predicate, type QuerySession } from "./predicate.ts";
import type { Term } from "./tokens.ts";
import { soonDays } from "./warning.ts";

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
  const test = dateState(session, field, word);
  return term.operator === "=" ? test : not(test);
}

function dateState(
  session: QuerySession,
  field: DateField,
  word: string,
): Predicate {
  const read = DATE_FIELDS[field];
  if (word === "none" || word === "any") {
    const has = (item: ParsedItem) =>
      read(item) !== null || item.diary.some(({ kind }) => kind === field);
    return word === "any" ? has : not(has);
  }
  const { today } = session.now();
  if (word === "past") return (item) => (read(item)?.day ?? Infinity) < today;
  return (item) => {
    const date = read(item);
    if (date === null || date.day < today) return false;
    const stamp = field === "scheduled" || field === "deadline" ? stampOf(item, field) : null;
    return date.day <= today + soonDays(item, stamp, session.settings);
  };
}

/** A WHEN is a stretch of time: `<` is before all of it, and `>` after all of it. */
async function comparedDate(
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
  try {
    const { from, to, time, endTime } = await readWhen(session, term.value);
    const end = endTime ?? time ?? MINUTES_PER_DAY - 1;
    return [minuteOf({ day: from, time }), minuteOf({ day: to, time: end })];
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw faultAt({ ...term, start: term.valueStart }, error.message, error.remedy ?? remedy);
  }
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const DATE = /^(?:\d{4}-\d\d|today$|tomorrow$|yesterday$|now$|[+-]\d+[dwmy]$)/i;

/** `prop.KEY`: the value's form says whether it compares as a date, an amount or text. */
export async function propertyTerm(term: Term, session: QuerySession): Promise<Predicate> {
  const { operator, value } = term;
  const key = term.field.slice("prop.".length);
  const read = (item: ParsedItem) => queriedProperty(item, key);
  const wanted = fold(value);
  const equality = operator === "=" || operator === "!=";
  if (equality && !term.quoted && (wanted === "none" || wanted === "any")) {
    return (item) => holds(read(item) === null ? "none" : "any", operator, wanted);
  }
  const asDate = DATE.test(value)
    ? await comparedDate(session, term, (item) => dateIn(read(item) ?? "")).catch((error) => {
      // `2026-03-draft` is a name, which may still be equal to something.
      if (equality && error instanceof UsageError) return null;
      throw error;
    })
    : null;
  const amount = amountOf(value);
  return (item) => {
    const text = read(item);
    if (text === null) return false;
    if (asDate && dateIn(text)) return asDate(item);
    const own = amount === null ? null : amountOf(text);
    if (own !== null) return holds(own, operator, amount!);
    return (equality || (amount === null && !asDate)) && holds(fold(text), operator, wanted);
  };
}

/** A number, or a length of time in minutes, so that `1:30` is more than `45`. */
function amountOf(text: string): number | null {
  return NUMBER.test(text) ? Number(text) : parseDuration(text);
}

/** The date that starts a value such as `2026-03-10` or `[2026-03-10 Tue 9:05]`. */
export function dateIn(text: string): Moment | null {
  const start = /^[[<]{0,2}/.exec(text)![0].length;
  const day = dayAt(text, start) ?? null;
  if (day === null) return null;
  const time = /^(?: [^\s\d>\]]{1,20})?[ T](\d\d?:\d\d)/.exec(text.slice(start + 10));
  return { day, time: time && parseTime(time[1]) };
}
