import { RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { Inheritance } from "./note_limits.ts";

/**
 * The last step of every reader: works out what an item owes to its place in the tree.
 *
 * The reader has set `parent`, `start`, `end` and `lastLine`, and the item's own `ownTags`,
 * `category` and `shelved`. This sets `text`, `twin`, `path`, `tags` and the counts of subtasks,
 * and passes `category` and `shelved` down.
 */
export function linkItems(
  items: readonly ParsedItem[],
  text: string,
  fileTags: readonly string[],
): void {
  const childPaths: (readonly string[] | undefined)[] = new Array(items.length);
  // For each item, the offset from which its text is its own again.
  const ownFrom = items.map((item) => item.start);
  const inheritance = new Inheritance(fileTags);
  for (const item of items) {
    inheritance.count(item, item.parent < 0 ? null : items[item.parent]);
    if (item.parent < 0) {
      item.tags = withTags(fileTags, item.ownTags);
      continue;
    }
    const parent = items[item.parent];
    if (parent.path.length >= LIMITS.nesting) {
      throw new RefusalError(`Items are nested more than ${LIMITS.nesting} deep`, {
        line: item.line,
        remedy: "Flatten the outline, or leave the file out with the exclude setting.",
      });
    }
    item.path = childPaths[item.parent] ??= [...parent.path, parent.title];
    item.tags = withTags(parent.tags, item.ownTags);
    item.category ??= parent.category;
    item.shelved ||= parent.shelved;
    parent.text += text.slice(ownFrom[item.parent], item.start);
    ownFrom[item.parent] = item.end;
  }
  for (let i = items.length - 1; i >= 0; i--) {
    const item = items[i];
    item.text += text.slice(ownFrom[i], item.end);
    if (item.parent < 0) continue;
    const parent = items[item.parent];
    parent.subtasks += item.subtasks + (item.status === "none" ? 0 : 1);
    parent.openSubtasks += item.openSubtasks + (item.status === "open" ? 1 : 0);
  }
  markTwins(items);
}

function withTags(inherited: readonly string[], own: readonly string[]): readonly string[] {
  if (own.length === 0) return inherited;
  return inherited.length === 0 && own.length === 1 ? own : [...new Set([...inherited, ...own])];
}

/** With its number and count in its hash, a twin's ref is refused once any twin has changed. */
function markTwins(items: readonly ParsedItem[]): void {
  if (!shareATitle(items)) return;
  for (const twins of Map.groupBy(items, (item) => item.text.trimEnd()).values()) {
    if (twins.length > 1) twins.forEach((item, i) => item.twin = `${i + 1}/${twins.length}`);
  }
}

function shareATitle(items: readonly ParsedItem[]): boolean {
  if (items.length > 32) return new Set(items.map((item) => item.title)).size < items.length;
  // For the few items of most notes, comparing pairs is far quicker than hashing.
  for (let i = 1; i < items.length; i++) {
    for (let j = 0; j < i; j++) if (items[i].title === items[j].title) return true;
  }
  return false;
}
