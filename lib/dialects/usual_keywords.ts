/** Words that people often declare as keywords, by which an undeclared one is recognised. */
import type { ParsedItem } from "../model/parsed.ts";

const OPEN = new Set(
  `TODO NEXT WAITING WAIT HOLD STARTED STRT DOING INPROGRESS IN-PROGRESS IN_PROGRESS WIP SOMEDAY
  MAYBE LATER BLOCKED DEFERRED PROJ BACKLOG`.split(/\s+/),
);

const CLOSED = new Set(
  "DONE CANCELLED CANCELED KILL DROPPED WONTFIX DELEGATED OBSOLETE ABANDONED".split(" "),
);

const FIRST_WORD = /^(\p{Lu}[\p{Lu}_-]{1,19}):? /u;

/**
 * The words in capitals that headings start with as if they were keywords, with those headings: a
 * usual one, or one that several share and that mostly comes with a date. `API` and `FAQ` do not.
 */
export function undeclaredKeywords(items: readonly ParsedItem[]): Map<string, ParsedItem[]> {
  const plain = items.filter((item) => item.keyword === null && item.level > 0);
  const found = new Map<string, ParsedItem[]>();
  for (const [word, group] of Map.groupBy(plain, (item) => FIRST_WORD.exec(item.title)?.[1])) {
    if (word === undefined || word === "COMMENT") continue;
    const planned = group.filter((item) =>
      item.closed ?? item.stamps.find((s) => s.kind !== "event")
    );
    const isPlanned = group.length > 1 && planned.length * 2 > group.length;
    if (OPEN.has(word) || CLOSED.has(word) || isPlanned) found.set(word, group);
  }
  return found;
}

export function isKnownClosed(word: string): boolean {
  return CLOSED.has(word);
}
