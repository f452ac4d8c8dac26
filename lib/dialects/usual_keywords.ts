/** Words that people often declare as keywords, by which an undeclared one is recognised. */

const OPEN = new Set(
  `TODO NEXT WAITING WAIT HOLD STARTED STRT DOING INPROGRESS IN-PROGRESS IN_PROGRESS WIP SOMEDAY
  MAYBE LATER BLOCKED DEFERRED PROJ BACKLOG`.split(/\s+/),
);

const CLOSED = new Set(
  "DONE CANCELLED CANCELED KILL DROPPED WONTFIX DELEGATED OBSOLETE ABANDONED".split(" "),
);

export function isKnownKeyword(word: string): boolean {
  return OPEN.has(word) || CLOSED.has(word);
}

export function isKnownClosed(word: string): boolean {
  return CLOSED.has(word);
}
