/** The keys of anchors. Both syntaxes use them, since a link in one may lead into the other. */
import { folded } from "../text/names.ts";
import type { Span } from "../text/splice.ts";

/** A heading's text in any letter case and spacing. */
export function titleKey(title: string): string {
  return `title ${folded(title).trim().replace(/\s+/g, " ")}`;
}

/** A heading's letters and figures alone: tools differ in what they make of the rest. */
export function lettersKey(title: string): string {
  return `letters ${folded(title).replace(/[^\p{L}\p{N}]/gu, "") || title}`;
}

/** An explicit identifier, or a heading's as GitHub makes it. */
export function fragmentKey(fragment: string): string {
  return `fragment ${folded(fragment)}`;
}

/** An Org target or `#+NAME`, `(label)` for a line of code, or `^label` for an Obsidian block. */
export function nameKey(name: string): string {
  return `name ${titleKey(name)}`;
}

/** The keys of a heading that may be named by any of some texts. */
export function headingKeys(texts: readonly string[]): string[] {
  const distinct = texts.filter((text, i) => texts.indexOf(text) === i);
  return distinct.map(titleKey).concat(distinct.map(lettersKey));
}

/** A text without its percent-encoding, or as it is where that is faulty. */
export function percentDecoded(text: string): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

/** A path whose names are spelt as in the `written` one, and by `encode` where they are new. */
export function spelt(
  path: string,
  written: string,
  decode: (name: string) => string,
  encode: (name: string) => string,
): string {
  const known = new Map(written.split("/").map((name) => [decode(name).normalize(), name]));
  return path.split("/").map((name) => known.get(name.normalize()) ?? encode(name)).join("/");
}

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
