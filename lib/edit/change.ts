import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Moment } from "../time/civil.ts";
import type { Target } from "../query/refs.ts";
import type { EditedNote, Mark } from "./edited_note.ts";
import { ancestorsOf } from "../model/item_facts.ts";
import type { EditRun } from "./edit_run.ts";

/** What a plan does to one item. */
export interface Change {
  /** Null for a new item. */
  readonly before: ParsedItem | null;
  /** Where the item is now. */
  mark: Mark;
  changed: boolean;
  next: Moment | null;
  readonly notices: string[];
}

/** A change to an item that was there before. */
export interface ItemChange extends Change {
  readonly before: ParsedItem;
}

export function changeOf(sheet: EditedNote, item: ParsedItem): ItemChange {
  return { before: item, mark: sheet.mark(item.start), changed: false, next: null, notices: [] };
}

export function additionOf(mark: Mark, notices: readonly string[] = []): Change {
  return { before: null, mark, changed: true, next: null, notices: [...notices] };
}

/** A change for each item, however often it was named, in the order of first mention. */
export async function changesOf(
  bench: EditRun,
  targets: readonly Target[],
): Promise<ItemChange[]> {
  const changes = new Map<ParsedItem, ItemChange>();
  for (const target of targets) {
    const { sheet, item } = await bench.find(target);
    if (!changes.has(item)) changes.set(item, changeOf(sheet, item));
  }
  return [...changes.values()];
}

/** Each note's changes, in the order of their lines. */
export function bySheet<C extends { mark: Mark }>(changes: readonly C[]): Map<EditedNote, C[]> {
  const groups = Map.groupBy(changes, ({ mark }) => mark.sheet);
  for (const group of groups.values()) group.sort((a, b) => a.mark.offset! - b.mark.offset!);
  return groups;
}

/** Leaves out the items that go along with an ancestor anyway. */
export function outermost(changes: readonly ItemChange[]): ItemChange[] {
  const inner = new Set<ItemChange>();
  for (const group of bySheet(changes).values()) {
    let end = 0;
    for (const change of group) {
      if (change.before.start < end) inner.add(change);
      else end = change.before.end;
    }
  }
  return changes.filter((change) => !inner.has(change));
}

/** Where the items only arrive or leave, one that is no task does not concern its parent's count. */
export function markAncestors(
  sheet: EditedNote,
  items: readonly ParsedItem[],
  moving = false,
): Mark[] {
  const counted = moving ? items.filter(({ keyword }) => keyword !== null) : items;
  const parents = new Set(counted.map(({ parent }) => sheet.note.items[parent]));
  return Array.from(
    ancestorsOf(sheet.note, items),
    (item) => Object.assign(sheet.mark(item.start), { distant: !parents.has(item) }),
  );
}

/** Whether a later reading still holds every item, in order, apart from those that were `edited`. */
export function keepsItems(old: ParsedNote, now: ParsedNote, edited: Set<ParsedItem>): boolean {
  const kept = old.items.filter((item) => !edited.has(item));
  let found = 0;
  for (const { title } of now.items) if (title === kept[found]?.title) found++;
  return found === kept.length;
}

/** Whether two readings of a note hold the same items, apart from the titles of `edited`. */
export function sameItems(old: ParsedNote, now: ParsedNote, edited: Set<ParsedItem>): boolean {
  return old.items.length === now.items.length &&
    old.items.every((item, i) => edited.has(item) || item.title === now.items[i].title);
}
