import type { Item } from "../../model/item.ts";
import { plain } from "../../text/plain.ts";

/** `work.md:12@3fa9`, which every edit command takes. */
export function shortRef(item: Pick<Item, "ref" | "hash">): string {
  return `${plain(item.ref)}@${item.hash.slice(0, 4)}`;
}
