import type { ParsedItem } from "../model/parsed.ts";
import type { Need } from "../model/session.ts";
import { readNote } from "./read_note.ts";
import type { Store } from "./store.ts";
import { Walker } from "./walk.ts";

export async function scan(
  store: Store,
  need: Need,
  keep: (item: ParsedItem) => boolean,
): Promise<ParsedItem[]> {
  const files = await new Walker(store.paths, await store.scope(), store.warn).files();
  const items: ParsedItem[] = [];
  files.forEach((file, done) => {
    const note = readNote(store.paths.absolute(file), { ...store.reading, file });
    note.diagnostics.forEach(store.warn);
    for (const item of note.items) {
      if (need.open && item.status !== "open") continue;
      if (keep(item)) items.push(item);
    }
    store.progress(done, files.length);
  });
  return items;
}
