/** Refusals of notes that would take more than linear time or memory to work with. */
import { tooMany } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { ParsedItem } from "../model/parsed.ts";

/** Adds an item to those that a reader has found, and returns its index. */
export function addItem(items: ParsedItem[], item: ParsedItem): number {
  if (items.length >= LIMITS.items) throw tooMany(`${LIMITS.items} items`, item.line);
  return items.push(item) - 1;
}

/**
 * Adds up what the items of a note inherit. It is written once, but each item carries a copy into
 * the cache and into results.
 */
export class Inheritance {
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
