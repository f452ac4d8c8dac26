/** Reads the text of a heading: `TODO [#A] Title`. Spans count in that text. */
import type { Span } from "../../text/splice.ts";
import type { Keyword, Workflow } from "../keywords.ts";
import { maskCode, textWithout } from "../../syntax/markdown/inline.ts";

export interface Heading {
  readonly keyword: Keyword | null;
  /** Where the keyword's name starts: after the `**` of `**TODO**`. */
  readonly keywordStart: number;
  /** Where the keyword ends with its emphasis; 0 without a keyword. */
  readonly keywordEnd: number;
  readonly priority: (Span & { readonly value: string }) | null;
  readonly title: string;
}

const FIRST_WORD = /^(\*{1,3}|_{1,3}|)([^\s*]{1,64}?)\1(?=\s)/;
export const PRIORITY = /\[#([A-Z]|[1-5]?\d|6[0-4])\]/;

export function parseHeading(text: string, workflow: Workflow): Heading {
  const word = FIRST_WORD.exec(text);
  const keyword = (word && workflow.keywords.get(word[2])) ?? null;
  const keywordStart = keyword ? word![1].length : 0;
  const keywordEnd = keyword ? word![0].length : 0;
  const cookie = text.includes("[#") ? PRIORITY.exec(maskCode(text)) : null;
  const priority = cookie &&
    { start: cookie.index, end: cookie.index + cookie[0].length, value: cookie[1] };
  const marks: Span[] = [{ start: 0, end: keywordEnd }];
  if (priority) marks.push(priority);
  return { keyword, keywordStart, keywordEnd, priority, title: textWithout(text, marks) };
}
