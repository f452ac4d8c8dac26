/** What every reader does with its items, within limits that keep time and memory linear. */
import { RefusalError, tooMany } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { ParsedItem } from "../model/parsed.ts";

/**
 * The last step of every reader: works out what an item owes to its place in the tree.
 *
 * The reader has set `parent`, `start`, `end` and `lastLine`, and the item's own `ownTags`,
 * `category` and `shelved`. This sets `text`, `twin`, `path`, `tags` and the counts of subtasks,
 * and passes `category` and `shelved` down.
 */
export function nestItems(
  items: readonly ParsedItem[],
  text: string,
  fileTags: readonly string[],
  uninheritedTags: readonly string[] = [],
): void {
  const passedOn = (tags: readonly string[]) =>
    uninheritedTags.length === 0
      ? tags
      : tags.filter((tag) => !uninheritedTags.includes(tag.normalize()));
  const childPaths: (readonly string[] | undefined)[] = new Array(items.length);
  // For each item, the offset from which its text is its own again.
  const ownFrom = items.map((item) => item.start);
  const inheritance = new Inheritance(fileTags);
  for (const item of items) {
    inheritance.count(item, item.parent < 0 ? null : items[item.parent]);
    if (item.parent < 0) {
      item.tags = withTags(passedOn(fileTags), item.ownTags);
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
    item.tags = withTags(passedOn(parent.tags), item.ownTags);
    item.category ??= parent.category;
    item.shelved ||= parent.shelved;
    parent.text += text.slice(ownFrom[item.parent], item.start);
    ownFrom[item.parent] = item.end;
  }
  for (let i = items.length - 1; i >= 0; i--) {
    const item = items[i];
    item.text += text.slice(ownFrom[i], item.end);
    if (item.parent < 0 || item.blank) continue;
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

/** Adds an item to those that a reader has found, and returns its index. */
export function addItem(items: ParsedItem[], item: ParsedItem): number {
  if (items.length >= LIMITS.items) throw tooMany(`${LIMITS.items} items`, item.line);
  return items.push(item) - 1;
}

/**
 * Adds up what the items of a note inherit. It is written once, but each item carries a copy into
 * the cache and into results.
 */
class Inheritance {
  /** For each item, the characters that its children inherit. */
  readonly #passed: number[] = [];
  readonly #fileTags: readonly string[];
  #fromFile = -1;
  #tags = 0;
  #text = 0;

  constructor(fileTags: readonly string[]) {
    this.#fileTags = fileTags;
  }

  /** Takes each item in order. */
  count(item: ParsedItem, parent: ParsedItem | null): void {
    if (this.#fromFile < 0) {
      const groups = item.tagGroups ? JSON.stringify(item.tagGroups).length : 0;
      this.#fromFile = lengthOf(this.#fileTags) + groups;
    }
    const text = parent ? this.#passed[item.parent] : this.#fromFile;
    const own = item.title.length + 1 + lengthOf(item.ownTags) + (item.category?.length ?? 0);
    this.#passed.push(text + own);
    if ((this.#tags += (parent?.tags ?? this.#fileTags).length) > LIMITS.inheritedTags) {
      throw tooMany(`${LIMITS.inheritedTags} inherited tags`, item.line);
    }
    if ((this.#text += text + (item.category?.length ?? 0)) > LIMITS.inheritedText) {
      throw tooMany(`${LIMITS.inheritedText} characters of inherited titles and tags`, item.line);
    }
  }
}

function lengthOf(tags: readonly string[]): number {
  let length = tags.length;
  for (let i = 0; i < tags.length; i++) length += tags[i].length;
  return length;
}
