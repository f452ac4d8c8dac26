/** Looking around a note in logarithmic time, since one command may ask for thousands of items. */
import { countWhile } from "../text/line_index.ts";
import type { ParsedItem, ParsedNote } from "./parsed.ts";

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
