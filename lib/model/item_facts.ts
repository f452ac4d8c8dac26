/** Small questions about a parsed item that several layers ask. */
import { countWhile } from "../text/lines.ts";
import { sameName } from "../text/names.ts";
import { minuteOf, type Moment } from "../time/civil.ts";
import { elapsedMinutes, type Zone } from "../time/now.ts";
import type { DateKind, Item, ItemDate } from "./item.ts";
import type { ClockEntry, ParsedItem, ParsedNote, Stamp } from "./parsed.ts";

export function stampOf(item: ParsedItem, kind: DateKind): Stamp | null {
  return item.stamps.find((stamp) => stamp.kind === kind || stamp.field === kind) ?? null;
}

export function isClosed(item: Pick<ParsedItem, "status">): boolean {
  return item.status === "done" || item.status === "cancelled";
}

/** A property by its key in any letter case. */
export function propertyOf(item: Pick<ParsedItem, "properties">, key: string): string | null {
  for (const name in item.properties) {
    if (sameName(name, key)) return item.properties[name];
  }
  return null;
}

/** The same as queries see it: inherited, where the settings say so. */
export function queriedProperty(item: ParsedItem, key: string): string | null {
  return propertyOf(item.allProperties ? { properties: item.allProperties } : item, key);
}

/** Whether an item has a property such as `ORDERED`, with any value but `nil`. */
export function isSet(item: ParsedItem, key: string): boolean {
  return (propertyOf(item, key) || "nil") !== "nil";
}

export function hasClocks(item: ParsedItem): boolean {
  return item.clocks.length > 0 || item.undatedMinutes > 0;
}

/** The clocks that closing an item at some moment ends. */
export function clocksRunningAt(item: ParsedItem, now: Moment): ClockEntry[] {
  return item.clocks.filter(({ from, to }) => !to && minuteOf(from) <= minuteOf(now));
}

/** How long a closed clock ran. Negative for one that ends before it starts. */
export function secondsOf({ from, to, seconds }: Omit<ClockEntry, "line">, zone: Zone): number {
  return elapsedMinutes(from, to!, zone) * 60 + (seconds ? seconds[1] - seconds[0] : 0);
}

/** Where new text goes to be last in a note. */
export function endOfNote({ footer, text }: ParsedNote): number {
  return footer ?? text.length;
}

export function categoryOf({ category, file }: Pick<ParsedItem, "category" | "file">): string {
  return category ?? file.slice(file.lastIndexOf("/") + 1).replace(/\.[^.]*$/, "");
}

export function parentOf(note: ParsedNote, item: ParsedItem): ParsedItem | null {
  return note.items[item.parent] ?? null;
}

/** The direct children of an item, or the top-level items for null. */
export function childrenOf(note: ParsedNote, item: ParsedItem | null): ParsedItem[] {
  if (item === null) return note.items.filter(({ parent }) => parent === -1);
  return descendantsOf(note, item).filter(({ parent }) => note.items[parent]?.start === item.start);
}

/** The items beneath an item, at any depth. */
export function descendantsOf({ items }: ParsedNote, item: ParsedItem): ParsedItem[] {
  let first = 0;
  for (let high = items.length; first < high;) {
    const middle = (first + high) >>> 1;
    if (items[middle].start <= item.start) first = middle + 1;
    else high = middle;
  }
  let last = first;
  while (last < items.length && items[last].start < item.end) last++;
  return items.slice(first, last);
}

/** Eight hex digits of FNV-1a. Blank lines after an item belong to no one, and do not count. */
export function hashOf(item: ParsedItem): string {
  const text = item.text.trimEnd() + item.twin;
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  // Refs show the first four digits only, so the low bits are folded into them.
  return ((hash ^ (hash << 16)) >>> 0).toString(16).padStart(8, "0");
}

/** The index of the last item that starts at or before a line or an offset, or -1. */
export function indexAtOrBefore(note: ParsedNote, key: "line" | "start", at: number): number {
  return countWhile(note.items, (item) => item[key] <= at) - 1;
}

export function indexOfItem(note: ParsedNote, item: ParsedItem): number {
  return indexAtOrBefore(note, "start", item.start);
}

/** The innermost item that a line belongs to. */
export function ownerOfLine(note: ParsedNote, line: number): ParsedItem | null {
  let item = note.items[indexAtOrBefore(note, "line", line)];
  while (item && item.lastLine < line) item = note.items[item.parent];
  return item ?? null;
}

/** The number of items in a subtree, its root included. */
export function subtreeSize(note: ParsedNote, item: ParsedItem): number {
  return indexAtOrBefore(note, "start", item.end - 1) - indexOfItem(note, item) + 1;
}

export function contains(outer: ParsedItem, inner: ParsedItem): boolean {
  return outer.start <= inner.start && inner.start < outer.end;
}

/** Every ancestor of any of the items, once. */
export function ancestorsOf(note: ParsedNote, items: Iterable<ParsedItem>): Set<ParsedItem> {
  const ancestors = new Set<ParsedItem>();
  for (const item of items) {
    let parent = note.items[item.parent];
    for (; parent && !ancestors.has(parent); parent = note.items[parent.parent]) {
      ancestors.add(parent);
    }
  }
  return ancestors;
}

/** The days that a range lasts beyond its first. */
export function extraDays(stamp: Stamp): number {
  return Math.max(0, (stamp.endDay ?? stamp.day) - stamp.day);
}

/** The public dates whose stamps are `ofEntry`, which is no field of theirs. */
export const ENTRY_DATES = new WeakSet<ItemDate>();

export function isNeverLate({ dates }: Item): boolean {
  return dates.some((date) => ENTRY_DATES.has(date));
}
