import { minuteOf, MINUTES_PER_DAY } from "../../time/civil.ts";
import type { Now } from "../../time/now.ts";
import { addPeriods, type Period } from "../../time/periods.ts";
import { dateIn } from "../date_terms.ts";
import {
  allOf,
  anyOf,
  faultAt,
  holds,
  not,
  type Predicate,
  type QuerySession,
} from "../predicate.ts";
import { boundedSearch } from "../regexp.ts";
import { exactTag } from "../tags.ts";
import { type Alternatives, type Comparison, type Element, parseMatch } from "./parse.ts";
import { propertyReader } from "./properties.ts";

const LOOKS_LIKE_DATE = /^[[<](?:\d|[+-]\d|now|today|tomorrow|yesterday).*[\]>]$/i;
const UNITS: Readonly<Record<string, Period>> = { d: "day", w: "week", m: "month", y: "year" };
const NAMED_DAYS: Readonly<Record<string, number>> = { yesterday: -1, today: 0, tomorrow: 1 };

export async function compileMatch(session: QuerySession, source: string): Promise<Predicate> {
  const { tags, keywords, openOnly } = parseMatch(source);
  const tagTest = await combine(tags, (subject) => {
    if (typeof subject === "string") return exactTag(subject);
    if (!(subject instanceof RegExp)) return comparison(session, subject);
    const finds = boundedSearch(subject);
    return (item) => item.tags.some((tag) => finds(tag.normalize()));
  });
  const keywordTest = await combine(keywords, (subject) => {
    const finds = subject instanceof RegExp
      ? boundedSearch(subject)
      : (keyword: string) => keyword === (subject as string).normalize();
    return ({ keyword }) => keyword !== null && finds(keyword.normalize());
  });
  return (item) => (!openOnly || item.status === "open") && keywordTest(item) && tagTest(item);
}

async function combine(
  alternatives: Alternatives,
  compile: (subject: Element["subject"]) => Predicate | Promise<Predicate>,
): Promise<Predicate> {
  const any: Predicate[] = [];
  for (const elements of alternatives) {
    const all: Predicate[] = [];
    for (const { negated, subject } of elements) {
      const test = await compile(subject);
      all.push(negated ? not(test) : test);
    }
    any.push(allOf(all));
  }
  return any.length === 0 ? () => true : anyOf(any);
}

async function comparison(session: QuerySession, subject: Comparison): Promise<Predicate> {
  const test = valueTest(subject, session.now());
  const read = await propertyReader(session, subject.property);
  return (item) => {
    const text = read(item);
    return (text !== null || !subject.starred) && test(text?.normalize() ?? "");
  };
}

/** The form of the value decides how a property compares. */
function valueTest(subject: Comparison, now: Now): (text: string) => boolean {
  const { operator, value } = subject;
  if (value instanceof RegExp) {
    if (operator === "=" || operator === "!=") {
      const finds = boundedSearch(value);
      return (text) => finds(text) === (operator === "=");
    }
    const cause = `A regular expression cannot be compared with ${operator}`;
    throw faultAt(subject, cause, "Use = or <>.");
  }
  // As in Emacs, the number that a text starts with: 2 for `2:30`.
  if (typeof value === "number") return (text) => holds(parseFloat(text) || 0, operator, value);
  if (!LOOKS_LIKE_DATE.test(value)) return (text) => holds(text, operator, value.normalize());
  const minute = minuteFor(value, now);
  if (minute === null) {
    const remedy = `Write "<2026-03-10>", "<2026-03-10 18:30>", "<now>", "<today>" or "<+5d>".`;
    throw faultAt(subject, `Cannot read "${value}" as a date`, remedy);
  }
  return (text) => {
    const date = dateIn(text);
    return date !== null && holds(minuteOf(date), operator, minute);
  };
}

function minuteFor(stamp: string, now: Now): number | null {
  const text = stamp.slice(1, -1).toLowerCase();
  if (text === "now") return minuteOf(now);
  if (Object.hasOwn(NAMED_DAYS, text)) return (now.today + NAMED_DAYS[text]) * MINUTES_PER_DAY;
  const [, digits, unit] = /^([+-]\d{1,6})([hdwmy])$/.exec(text) ?? [];
  const count = Number(digits);
  if (unit === "h") return minuteOf(now) + count * 60;
  if (unit) return addPeriods(now.today, UNITS[unit], count) * MINUTES_PER_DAY;
  const date = dateIn(stamp);
  return date && minuteOf(date);
}
