/** The facts that the cache holds of every note. It learns any other when that is first asked for. */
import type { ParsedNote } from "../model/parsed.ts";

export const TITLES = {
  name: "titles",
  of: ({ items }: ParsedNote): string[] => items.map(({ title }) => title),
};

/** Those of the items, and last that of the note as a whole. */
export const IDS = {
  name: "ids",
  of: ({ items, id = null }: ParsedNote): (string | null)[] => [...items.map(({ id }) => id), id],
};

/** A tag, how many items have it, and how many of those are open tasks. */
type TagUse = [tag: string, count: number, open: number];

export const TAGS = {
  name: "tags",
  of({ items }: Pick<ParsedNote, "items">): TagUse[] {
    const uses = new Map<string, TagUse>();
    for (const item of items) {
      if (item.blank || item.tags.length === 0) continue;
      for (const tag of new Set(item.tags.map((written) => written.normalize()))) {
        const use = uses.getOrInsert(tag, [tag, 0, 0]);
        use[1]++;
        if (item.status === "open" && !item.shelved) use[2]++;
      }
    }
    return [...uses.values()];
  },
};
