/** The keys that items are sorted and grouped by. */
import { UsageError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Item } from "../model/item.ts";
import { categoryOf, propertyOf, queriedProperty, stampOf } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { minuteOf, type Moment } from "../time/civil.ts";
import { parseDuration } from "../time/duration.ts";

export type Comparison = (a: ParsedItem, b: ParsedItem) => number;
export type SortValue = string | number | null;
type SortKey = (item: ParsedItem) => SortValue;
type TextOrder = (a: string, b: string) => number;

/** What stands before a link's text, by which it sorts: `[[target][`, `[[target|`, `[[` or `[`. */
const LINK_TARGET = /\[\[(?:[^[\]|]*(?:\]\[|\|))?|\[(?=[^[\]]*\]\()/g;

const minutes = (moment: Moment | null) => moment && minuteOf(moment);

const SORT_KEYS: ReadonlyMap<string, SortKey> = new Map(Object.entries<SortKey>({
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
  category: (item) => collated(categoryOf(item)),
  effort: (item) => parseDuration(propertyOf(item, "Effort") ?? ""),
  level: (item) => item.level,
  file: (item) => `${item.file}\0${String(item.line).padStart(10, "0")}`,
  line: (item) => item.line,
}));

/** The default order of `list`: priority, then date. */
export function byUrgency(a: ParsedItem, b: ParsedItem): number {
  return a.priorityRank - b.priorityRank || compare(firstMinute(a), firstMinute(b), 1);
}

/** Compares by keys such as `priority,-deadline`. A missing value is last in either direction. */
export function compareBy(keys: string): Comparison {
  return inTurn(
    keys.split(",").map((written) => {
      const name = written.trim().toLowerCase().replace(/^[+-]/, "");
      const key = SORT_KEYS.get(name) ??
        (/^prop\../.test(name) ? propertyKey(name.slice(5)) : null);
      if (!key) throw unknownKey(`Cannot sort by "${written.trim()}"`, name, [...SORT_KEYS.keys()]);
      return byKey(key, written.trim()[0] === "-" ? -1 : 1);
    }),
  );
}

/** Works out each item's value once. Without a `textOrder`, texts compare by their code units. */
export function byKey(key: SortKey, direction: number, textOrder?: TextOrder): Comparison {
  const values = new WeakMap<ParsedItem, SortValue>();
  const value = (item: ParsedItem) => values.getOrInsertComputed(item, key);
  return (a, b) => compare(value(a), value(b), direction, textOrder);
}

/** The first step that tells two items apart decides. */
export function inTurn(steps: readonly Comparison[]): Comparison {
  return (a, b) => steps.reduce((order, step) => order || step(a, b), 0);
}

function unknownKey(message: string, name: string, keys: readonly string[]): UsageError {
  const remedy = didYouMean(name, keys) ?? `The keys are ${keys.join(", ")} and prop.KEY.`;
  return new UsageError(message, { remedy });
}

function compare(a: SortValue, b: SortValue, direction: number, textOrder?: TextOrder): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? 1 : -1;
  if (textOrder && typeof a === "string") return textOrder(a, String(b)) * direction;
  // Among a property's values, numbers come before text.
  const before = typeof a === typeof b ? a < b : typeof a === "number";
  return before ? -direction : direction;
}

/** The earlier of the scheduled date and the deadline; without either, the first event. */
function firstMinute(item: ParsedItem): number | null {
  let first = Infinity;
  for (const stamp of item.stamps) {
    if (stamp.kind !== "event") first = Math.min(first, minuteOf(stamp));
  }
  return first === Infinity ? minutes(item.stamps[0] ?? null) : first;
}

function propertyKey(key: string): SortKey {
  return (item) => {
    const text = queriedProperty(item, key);
    if (!text) return null;
    return Number.isFinite(Number(text)) ? Number(text) : collated(text);
  };
}

/** Letter case and accents do not count, so that "Éclair" sorts with the other Es. */
function collated(text: string): string {
  return text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
}

/** An item's values for a key. It is in the group of each, or with none in the last group. */
type GroupKey = (item: Item) => readonly (string | null | undefined)[];

const day = (moment: string | null | undefined) => [moment?.slice(0, 10)];

const GROUP_KEYS: ReadonlyMap<string, GroupKey> = new Map(Object.entries<GroupKey>({
  file: (item) => [item.file],
  folder: (item) => [item.file.slice(0, Math.max(0, item.file.lastIndexOf("/")))],
  parent: (item) => [item.path.join(" / ")],
  tag: (item) => item.tags,
  state: (item) => [item.keyword],
  status: (item) => [item.status],
  priority: (item) => [item.priority],
  date: (item) =>
    day([item.scheduled, item.deadline].filter(Boolean).sort()[0] ?? item.dates[0]?.start),
  scheduled: (item) => day(item.scheduled),
  deadline: (item) => day(item.deadline),
  closed: (item) => day(item.closed),
  created: (item) => day(item.created),
  dialect: (item) => [item.dialect],
  category: (item) => [item.category],
}));

/** How to find an item's groups. An unknown key is refused before any note is read. */
export function groupKey(written: string): (item: Item) => (string | null)[] {
  const name = written.toLowerCase();
  const key = /^prop\../.test(name)
    ? (item: Item) => [propertyOf(item, name.slice("prop.".length))]
    : GROUP_KEYS.get(name);
  if (!key) throw unknownKey(`Cannot group by "${written}"`, name, [...GROUP_KEYS.keys()]);
  return (item) => {
    const values = new Set(key(item).flatMap((value) => value ? [value.normalize()] : []));
    return values.size === 0 ? [null] : [...values];
  };
}

/** The rows under each of their keys, in the order in which they came. */
export function groupsOf<Row, Key>(
  rows: readonly Row[],
  keysOf: (row: Row) => readonly Key[],
): Map<Key, Row[]> {
  const groups = new Map<Key, Row[]>();
  for (const row of rows) {
    for (const key of keysOf(row)) groups.getOrInsert(key, []).push(row);
  }
  return groups;
}

/** Orders names as an index would: numbers by size, text by letter, and null last. */
export function compareNames(a: string | null, b: string | null): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  const [numberA, numberB] = [a, b].map((name) => /^\d+$/.test(name) ? Number(name) : Infinity);
  if (numberA !== numberB) return numberA - numberB;
  const [left, right] = collated(a) === collated(b) ? [a, b] : [collated(a), collated(b)];
  return Number(left > right) - Number(left < right);
}
