import { propertyOf } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { shownText } from "../tables/align.ts";

/** A heading's text as a URL fragment, much as GitHub makes one. */
export function slug(title: string): string {
  return shownText(title).normalize("NFC").toLowerCase()
    .replace(/\[\d*(?:%|\/\d*)\]|\[#\w+\]|(?<=\])\([^()]*\)/g, "")
    .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, "").trim().replace(/\s+/g, "-") || "section";
}

/** The fragment that leads to a heading once its note is exported. */
export function anchorOf(item: ParsedItem): string {
  return propertyOf(item, "CUSTOM_ID") ?? slug(item.title);
}
