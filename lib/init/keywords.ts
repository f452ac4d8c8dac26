import { isKnownClosed, isKnownKeyword } from "../dialects/usual_keywords.ts";
import type { ParsedItem } from "../model/parsed.ts";

export interface FoundKeywords {
  readonly open: string[];
  readonly closed: string[];
}

const FIRST_WORD = /^(\p{Lu}[\p{Lu}_-]{1,19}):? /u;

/**
 * The words in capitals that headings start with as if they were keywords: a usual one, or one
 * that several headings share and that mostly comes with a date. `API` and `FAQ` do not.
 */
export function findKeywords(items: readonly ParsedItem[]): FoundKeywords {
  const plain = items.filter((item) => item.keyword === null && item.level > 0);
  const found: FoundKeywords = { open: [], closed: [] };
  for (const [word, group] of Map.groupBy(plain, (item) => FIRST_WORD.exec(item.title)?.[1])) {
    if (word === undefined || word === "COMMENT") continue;
    const mostly = (test: (item: ParsedItem) => unknown): boolean =>
      group.filter(test).length * 2 > group.length;
    const isPlanned = mostly((item) => item.closed ?? item.stamps.find((s) => s.kind !== "event"));
    if (!isKnownKeyword(word) && !(group.length > 1 && isPlanned)) continue;
    found[isKnownClosed(word) || mostly((item) => item.closed) ? "closed" : "open"].push(word);
  }
  return found;
}
