import { syntaxNameOf } from "../dialects/mod.ts";
import { propertyOf } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import { shownText } from "../syntax/org/tables.ts";

/** A heading's text as a URL fragment, much as GitHub makes one. */
export function slug(title: string): string {
  return shownText(title).normalize("NFC").toLowerCase()
    .replace(/\[\d*(?:%|\/\d*)\]|\[#\w+\]|(?<=\])\([^()]*\)/g, "")
    .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, "").trim().replace(/\s+/g, "-") || "section";
}

/** The fragment that leads to a heading. In Markdown, its keyword and tags are part of its text. */
export function anchorOf(item: ParsedItem): string {
  return syntaxNameOf(item.file) === "markdown"
    ? slug(item.text.split("\n", 1)[0])
    : propertyOf(item, "CUSTOM_ID") ?? slug(item.title);
}

/** The fragment for each way in which a Markdown link can name a heading: in full, or by title. */
export function anchorsBySlug({ items }: ParsedNote): Map<string, string> {
  const headings = items.filter(({ level }) => level > 0).reverse();
  return new Map([
    ...headings.map((item) => [slug(item.title), anchorOf(item)] as const),
    ...headings.map((item) => [anchorOf(item), anchorOf(item)] as const),
  ]);
}
