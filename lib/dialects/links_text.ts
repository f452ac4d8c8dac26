/** What both syntaxes need to find links in running text, in linear time. */
import type { Span } from "../text/splice.ts";

/** A URL in running text. `trimUrl` tells where it really ends. */
export const BARE_URL = String.raw`(?:https?|ftp)://[^\s\0<>[\]"]+`;

/** Without the punctuation of the sentence around it. */
export function trimUrl(url: string): string {
  let unopened = url.split(")").length - url.split("(").length;
  let end = url.length;
  while (".,;:!?'*_~".includes(url[end - 1]) || (url[end - 1] === ")" && unopened-- > 0)) end--;
  return url.slice(0, end);
}

/** The next place of a word, or Infinity, for offsets that never go back. */
export function finder(text: string, word: string): (from: number) => number {
  let next = -1;
  return (from) => {
    if (next < from) next = text.indexOf(word, from);
    return next = next < 0 ? Infinity : next;
  };
}

/** A link's text on one line, cut short since images may nest; null where there is none. */
export function labelOf(text: string, { start, end }: Span): string | null {
  return text.slice(start, Math.min(end, start + 300)).trim().replace(/\s+/g, " ") || null;
}
