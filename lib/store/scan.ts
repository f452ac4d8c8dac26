import type { ParsedItem } from "../model/parsed.ts";
import { Cache } from "./cache.ts";
import { summaryOf, testOf } from "./item_summary.ts";
import { listFiles } from "./note_files.ts";
import { eachBatch, readContextOf, readListed } from "./parse_note.ts";
import type { NoteStore, ScanFilter } from "./types.ts";

export { listFiles, wouldList } from "./note_files.ts";

/** See `NoteStore.items`. */
export async function scan(
  store: NoteStore,
  filter: ScanFilter,
  keep: (item: ParsedItem) => boolean,
): Promise<ParsedItem[]> {
  const { context } = store;
  const { cacheFolder, paths, warn } = context;
  const overlaid = store.overlaid();
  const running = filter.running && !filter.undeclared && context.index?.withRunningClock();
  let files = await listFiles(store);
  if (running) files = files.filter((file) => running.includes(file) || overlaid.has(file));
  const cache = cacheFolder === null || running
    ? null
    : new Cache(cacheFolder, context, await context.scope());
  const wants = testOf(filter);
  const items: ParsedItem[] = [];
  const take = (item: ParsedItem): void => {
    if ((!item.blank || filter.blanks) && keep(item)) items.push(item);
  };

  // A computed date or a set-up file changes without its note, and so may why one is unreadable.
  let computed = false;
  const beside = new Map<string, string | null>();
  const { settings, readBeside } = readContextOf(store, "", beside);
  const computedDate = (name: string) => (computed = true, context.computedDate(name));

  await eachBatch(context, files, async (batch) => {
    for (const file of batch) {
      const onDisk = !overlaid.has(file);
      if (onDisk && cache?.serve(file, paths.absolute(file), wants, warn, take)) continue;
      const reading = { file, settings, computedDate, readBeside };
      const note = await readListed(store, file, reading);
      const summaries = note.items.map(summaryOf);
      const isRead = note.text !== "" || note.diagnostics.length === 0;
      if (onDisk && isRead && !computed && beside.size === 0) cache?.learn(note, summaries);
      computed = false;
      if (beside.size > 0) beside.clear();
      note.diagnostics.forEach(warn);
      summaries.forEach(({ flags, from, to }, i) => wants(flags, from, to) && take(note.items[i]));
    }
  });
  cache?.save();
  return items;
}
