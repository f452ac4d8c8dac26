import { UsageError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import { propertyOf, stampOf } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { minuteOf, type Moment } from "../time/civil.ts";
import { parseDuration } from "../time/duration.ts";

type Comparison = (a: ParsedItem, b: ParsedItem) => number;
type Value = string | number | null;
type Key = (item: ParsedItem) => Value;

/** What stands before a link's text, by which it sorts: `[[target][`, `[[target|`, `[[` or `[`. */
const LINK_TARGET = /\[\[(?:[^[\]|]*(?:\]\[|\|))?|\[(?=[^[\]]*\]\()/g;

const minutes = (moment: Moment | null) => moment && minuteOf(moment);

const KEYS: ReadonlyMap<string, Key> = new Map(Object.entries<Key>({
  priority: (item) => item.priorityRank,
  date: firstMinute,
  scheduled: (item) => minutes(stampOf(item, "scheduled")),
  deadline: (item) => minutes(stampOf(item, "deadline")),
  start: (item) => minutes(item.startsOn),
  closed: (item) => minutes(item.closed),
  created: (item) => minutes(item.created),
  title: (item) => collated(item.title.replace(LINK_TARGET, "")),
  state: (item) => item.stateRank,
  tag: (item) => item.tags.length === 0 ? null : collated(item.tags[0]),
  effort: (item) => parseDuration(propertyOf(item, "Effort") ?? ""),
  level: (item) => item.level,
  file: (item) => `${item.file}\0${String(item.line).padStart(10, "0")}`,
  line: (item) => item.line,
}));

const SORT_KEYS: readonly string[] = [...KEYS.keys()];

/** The default order of `list`: priority, then date. */
export function byUrgency(a: ParsedItem, b: ParsedItem): number {
  return a.priorityRank - b.priorityRank || compare(firstMinute(a), firstMinute(b), 1);
}

/** Compares by keys such as `priority,-deadline`. A missing value is last in either direction. */
export function compareBy(keys: string): Comparison {
  const steps = keys.split(",").map((written): Comparison => {
    const name = written.trim().toLowerCase().replace(/^[+-]/, "");
    const key = KEYS.get(name) ?? (/^prop\../.test(name) ? propertyKey(name.slice(5)) : null);
    if (!key) {
      throw new UsageError(`Cannot sort by "${written.trim()}"`, {
        remedy: didYouMean(name, SORT_KEYS) ?? `The keys are ${SORT_KEYS.join(", ")} and prop.KEY.`,
      });
    }
    const direction = written.trim()[0] === "-" ? -1 : 1;
    const value = remembered(key);
    return (a, b) => compare(value(a), value(b), direction);
  });
  return (a, b) => steps.reduce((order, step) => order || step(a, b), 0);
}

function compare(a: Value, b: Value, direction: number): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? 1 : -1;
  // Among a property's values, numbers come before text.
  const before = typeof a === typeof b ? a < b : typeof a === "number";
  return before ? -direction : direction;
}

function remembered(key: Key): Key {
  const values = new WeakMap<ParsedItem, Value>();
  return (item) => {
    if (!values.has(item)) values.set(item, key(item));
    return values.get(item) as Value;
  };
}

/** The earlier of the scheduled date and the deadline; without either, the first event. */
function firstMinute(item: ParsedItem): number | null {
  let first = Infinity;
  for (const stamp of item.stamps) {
    if (stamp.kind !== "event") first = Math.min(first, minuteOf(stamp));
  }
  return first === Infinity ? minutes(item.stamps[0] ?? null) : first;
}

function propertyKey(key: string): Key {
  return (item) => {
    const text = propertyOf(item, key);
    if (!text) return null;
    return Number.isFinite(Number(text)) ? Number(text) : collated(text);
  };
}

/** Letter case and accents do not count, so that "Éclair" sorts with the other Es. */
export function collated(text: string): string {
  return text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
}
