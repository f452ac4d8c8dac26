/** Finds the headings whose first word is a keyword in the user's Emacs, but not here. */
import type { ParsedItem } from "../../model/parsed.ts";
import { cookiesIn, headingAt, titleOf } from "../../syntax/org/heading.ts";
import { USUAL_KEYWORDS, type Workflow } from "../keywords.ts";

/** Sets `undeclared`. `logged` are the states that the file's log lines name. */
export function markUndeclared(
  items: readonly ParsedItem[],
  text: string,
  logged: ReadonlySet<string>,
  { keywords }: Workflow,
): void {
  const states = [...logged].filter((name) =>
    !keywords.has(name) && name === name.toUpperCase() && name !== name.toLowerCase()
  );
  const words = states.length === 0 ? USUAL_KEYWORDS : USUAL_KEYWORDS.union(new Set(states));
  for (const item of items) {
    // Nearly every title has a lower-case second letter, and need not be read again.
    if (item.keyword !== null || /^.[a-z]/.test(item.title)) continue;
    const { keyword, titleSpan } = headingAt(text, item.start, words);
    if (keyword && titleOf(text, titleSpan, cookiesIn(text, titleSpan))) item.undeclared = keyword;
  }
}
