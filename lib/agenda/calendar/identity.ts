/** What tells an item from the others of its notebook, whatever its line and its dates. */
import type { ParsedItem } from "../../model/parsed.ts";

/** An item's ID, or its file and title. `items` must hold every item of their files. */
export function identitiesOf(items: readonly ParsedItem[]): Map<ParsedItem, string> {
  const named = Map.groupBy(
    items,
    (item) => item.id === null ? `${item.file}\n${item.title}`.normalize() : `id\0${item.id}`,
  );
  const identities = new Map<ParsedItem, string>();
  for (const [name, namesakes] of named) {
    if (namesakes.length === 1) {
      identities.set(namesakes[0], `${name}\n0`);
      continue;
    }
    // A checklist's next occurrence is a new line, and takes over from the one that was closed.
    const order = (item: ParsedItem) => `${item.status === "open" ? 0 : 1}${item.path.join("\n")}`;
    const ranked = namesakes.map((item) => ({ item, rank: order(item) }))
      .sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank));
    ranked.forEach(({ item }, i) => identities.set(item, `${name}\n${i}`));
  }
  return identities;
}

/** A UID that gives nothing of the note away. */
export async function uidOf(identity: string, key: string): Promise<string> {
  const bytes = new TextEncoder().encode(`${identity}\n${key}`);
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes), 0, 16);
  return `${Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("")}@daybook`;
}
