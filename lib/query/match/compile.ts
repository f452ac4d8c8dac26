import { blockersOf } from "../../model/blockers.ts";
import { categoryOf, queriedProperty, stampOf } from "../../model/item_facts.ts";
import type { ParsedItem, Stamp } from "../../model/parsed.ts";
import { formatActive, formatInactive } from "../../syntax/org/timestamp_write.ts";
import { minuteOf, MINUTES_PER_DAY } from "../../time/civil.ts";
import { formatDuration } from "../../time/iso.ts";
import type { Now } from "../../time/now.ts";
import { addPeriods, type Period } from "../../time/periods.ts";
import { clockedItems } from "../clocked_time.ts";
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

type PropertyReader = (item: ParsedItem) => string | null;

const SPECIAL: ReadonlyMap<string, PropertyReader> = new Map(Object.entries<PropertyReader>({
  ITEM: headlineOf,
  TODO: (item) => item.keyword,
  LEVEL: (item) => String(item.level),
  PRIORITY: (item) => item.priority ?? item.defaultPriority,
  TAGS: (item) => tagsText(item.ownTags),
  ALLTAGS: (item) => tagsText(item.tags),
  CATEGORY: categoryOf,
  SCHEDULED: (item) => activeText(stampOf(item, "scheduled")),
  DEADLINE: (item) => activeText(stampOf(item, "deadline")),
  TIMESTAMP: (item) =>
    activeText(item.stamps.find((stamp) => stamp.kind === "event" && !stamp.inProperty) ?? null),
  TIMESTAMP_IA: (item) => item.noted && formatInactive(item.noted),
  CLOSED: (item) => item.closed && formatInactive(item.closed),
}));

async function propertyReader(session: QuerySession, key: string): Promise<PropertyReader> {
  const name = key.toUpperCase();
  if (name === "FILE") return (item) => session.paths.absolute(item.file);
  if (name === "BLOCKED" || name === "CLOCKSUM" || name === "CLOCKSUM_T") {
    return await treeProperty(session, name);
  }
  return SPECIAL.get(name) ?? ((item) => queriedProperty(item, key));
}

/** The title with its progress cookie, which Org counts as part of the headline. */
function headlineOf({ title, progress, text }: ParsedItem): string {
  if (progress === null) return title;
  const line = text.slice(0, text.indexOf("\n"));
  const forms = [`[${progress.done}/${progress.total}]`, `[${progress.done}%]`];
  const cookie = forms.find((form) => line.includes(form));
  if (cookie === undefined) return title;
  return line.indexOf(cookie) < line.indexOf(title) ? `${cookie} ${title}` : `${title} ${cookie}`;
}

function tagsText(tags: readonly string[]): string | null {
  return tags.length === 0 ? null : `:${tags.join(":")}:`;
}

function activeText(stamp: Stamp | null): string | null {
  if (stamp === null) return null;
  const { day, time, endDay, endTime, repeat } = stamp;
  if (endDay === null) return formatActive(stamp, repeat);
  return `${formatActive({ day, time }, repeat)}--${formatActive({ day: endDay, time: endTime })}`;
}

/** These depend on an item's neighbours, and so need a scan of their own. */
async function treeProperty(session: QuerySession, name: string): Promise<PropertyReader> {
  const { today } = session.now();
  const days = name === "CLOCKSUM_T"
    ? { from: today, to: today }
    : { from: -Infinity, to: Infinity };
  const values = new Map<string, string>();
  const keyOf = ({ file, line }: ParsedItem) => `${file}:${line}`;
  for (
    const items of Map.groupBy(await session.notes.items({ blanks: true }), (item) => item.file)
      .values()
  ) {
    if (name === "BLOCKED") {
      for (const item of blockersOf(items).keys()) values.set(keyOf(item), "t");
      continue;
    }
    for (const { item, minutes } of clockedItems(items, days, session.zone)) {
      values.set(keyOf(item), formatDuration(minutes));
    }
  }
  return (item) => values.get(keyOf(item)) ?? null;
}
