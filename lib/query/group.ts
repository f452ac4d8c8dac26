import { UsageError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Item } from "../model/item.ts";
import { propertyOf } from "../model/item_facts.ts";
import { collated } from "./sort.ts";

/** An item's values for a key. It is in the group of each, or with none in the last group. */
type Key = (item: Item) => readonly (string | null | undefined)[];

const day = (moment: string | null | undefined) => [moment?.slice(0, 10)];

const KEYS: ReadonlyMap<string, Key> = new Map(Object.entries<Key>({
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
}));

const GROUP_KEYS: readonly string[] = [...KEYS.keys()];

/** How to find an item's groups. An unknown key is refused before any note is read. */
export function groupKey(written: string): (item: Item) => (string | null)[] {
  const name = written.toLowerCase();
  const key = /^prop\../.test(name)
    ? (item: Item) => [propertyOf(item, name.slice("prop.".length))]
    : KEYS.get(name);
  if (!key) {
    throw new UsageError(`Cannot group by "${written}"`, {
      remedy: didYouMean(name, GROUP_KEYS) ?? `The keys are ${GROUP_KEYS.join(", ")} and prop.KEY.`,
    });
  }
  return (item) => {
    const values = new Set(key(item).flatMap((value) => value ? [value.normalize()] : []));
    return values.size === 0 ? [null] : [...values];
  };
}

/** Orders names as an index would: numbers by size, text by letter, and null last. */
export function compareNames(a: string | null, b: string | null): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  const [numberA, numberB] = [a, b].map((name) => /^\d+$/.test(name) ? Number(name) : Infinity);
  if (numberA !== numberB) return numberA - numberB;
  const [left, right] = collated(a) === collated(b) ? [a, b] : [collated(a), collated(b)];
  return Number(left > right) - Number(left < right);
}
