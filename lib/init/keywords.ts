import { isKnownClosed, undeclaredKeywords } from "../dialects/usual_keywords.ts";
import type { ParsedItem } from "../model/parsed.ts";

export interface FoundKeywords {
  readonly open: string[];
  readonly closed: string[];
}

/** The keywords that headings use without their being declared, by what they seem to mean. */
export function findKeywords(items: readonly ParsedItem[]): FoundKeywords {
  const found: FoundKeywords = { open: [], closed: [] };
  for (const [word, group] of undeclaredKeywords(items)) {
    const mostlyClosed = group.filter((item) => item.closed).length * 2 > group.length;
    found[isKnownClosed(word) || mostlyClosed ? "closed" : "open"].push(word);
  }
  return found;
}
