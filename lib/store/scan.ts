import type { ReadContext } from "../model/dialect.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { ScanFilter } from "../session/session.ts";
import { Cache } from "./cache.ts";
import type { Store } from "./store.ts";
import { summaryOf, testOf } from "./traits.ts";
import { Walker } from "./walk.ts";

/** Loaded at the first note that the cache cannot serve. */
type Reader = typeof import("./read_note.ts");

/** The notes between two reports of progress. */
const BATCH = 128;

/** The items of every note that meet a need and that `keep` picks, by file and line. */
export async function scan(
  store: Store,
  need: ScanFilter,
  keep: (item: ParsedItem) => boolean,
): Promise<ParsedItem[]> {
  const scope = await store.scope();
  const files = await new Walker(store.paths, scope, store.warn).files(store.progress);
  const cache = store.cacheFolder === null ? null : new Cache(store.cacheFolder, store, scope);
  const wants = testOf(need);
  const items: ParsedItem[] = [];
  const take = (item: ParsedItem): void => void (keep(item) && items.push(item));

  let computed = false;
  const computedDate: ReadContext["computedDate"] = (name) => {
    computed = true;
    return store.reading.computedDate(name);
  };
  const readBeside: ReadContext["readBeside"] = (path, beside) => {
    computed = true;
    return store.reading.readBeside?.(path, beside) ?? null;
  };
  function read(file: string, absolute: string, { readNote }: Reader): void {
    computed = false;
    const { settings } = store.reading;
    const note = readNote(absolute, { file, settings, computedDate, readBeside });
    const summaries = note.items.map(summaryOf);
    // A computed date or a set-up file changes without its note, and so may why one is unreadable.
    if (!computed && (note.text !== "" || note.diagnostics.length === 0)) {
      cache?.learn(note, summaries);
    }
    note.diagnostics.forEach(store.warn);
    summaries.forEach(({ flags, from, to }, i) => wants(flags, from, to) && take(note.items[i]));
  }

  let reader: Reader | undefined;
  for (let done = 0; done < files.length; done += BATCH) {
    await store.progress(done, files.length);
    for (const file of files.slice(done, done + BATCH)) {
      const absolute = store.paths.absolute(file);
      if (cache?.serve(file, absolute, wants, store.warn, take)) continue;
      read(file, absolute, reader ??= await import("./read_note.ts"));
    }
  }
  cache?.save();
  await store.progress(files.length, files.length);
  return items;
}
