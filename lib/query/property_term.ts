import { UsageError } from "../errors/errors.ts";
import { propertyOf } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Moment } from "../time/civil.ts";
import { parseDuration } from "../time/duration.ts";
import { dayAt, parseTime } from "../time/iso.ts";
import { comparedDate } from "./date_terms.ts";
import { fold, holds, type Predicate, type QuerySession } from "./predicate.ts";
import type { Term } from "./tokens.ts";

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const DATE = /^(?:\d{4}-\d\d|today$|tomorrow$|yesterday$|now$|[+-]\d+[dwmy]$)/i;

/** `prop.KEY`: the value's form says whether it compares as a date, an amount or text. */
export async function propertyTerm(session: QuerySession, term: Term): Promise<Predicate> {
  const { operator, value } = term;
  const key = term.field.slice("prop.".length);
  const read = (item: ParsedItem) => propertyOf(item, key);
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
