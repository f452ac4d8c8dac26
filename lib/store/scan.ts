import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import { Cache } from "./cache.ts";
import type { CacheFile } from "./cache_file.ts";
import { IDS, TITLES } from "./facts.ts";
import { decodeItem } from "./item_record.ts";
import { summaryOf, testOf } from "./item_summary.ts";
import { listFiles } from "./note_files.ts";
import { eachBatch, readContextOf, readListed } from "./parse_note.ts";
import type { Fact, NoteStore, ScanFilter, StoreContext } from "./types.ts";

export { listFiles, wouldList } from "./note_files.ts";

/** What a scan does with each note. */
interface Visitor {
  /** Returns false, with nothing taken, where the cache holds too little. */
  cached(cache: CacheFile, note: number): boolean;
  /** Returns any facts that the cache should learn. */
  read(note: ParsedNote): void | Promise<Record<string, unknown>>;
  readonly warn: StoreContext["warn"];
  /** The notes on disk that matter, where they are known to be few. */
  readonly only?: readonly string[];
}

/** Goes through every note of a store. However often it does, it walks and checks them once. */
export class Scanner {
  readonly #store: NoteStore;
  #files: Promise<string[]> | undefined;
  #cache: Cache | undefined;

  constructor(store: NoteStore) {
    this.#store = store;
  }

  files(): Promise<string[]> {
    return this.#files ??= listFiles(this.#store);
  }

  /** See `NoteStore.items`. */
  async items(filter: ScanFilter, keep: (item: ParsedItem) => boolean): Promise<ParsedItem[]> {
    const wants = testOf(filter);
    const items: ParsedItem[] = [];
    const take = (item: ParsedItem): void => {
      const isNamed = (filter.title?.(item.title) ?? true) && (filter.id?.(item.id) ?? true);
      if (isNamed && (!item.blank || filter.blanks) && keep(item)) items.push(item);
    };
    let picks: ItemTest | undefined;
    const { index, warn } = this.#store.context;
    await this.#visit({
      warn,
      only: filter.running && !filter.undeclared ? index?.withRunningClock() : undefined,
      cached(cache, note) {
        const records = cache.recordsOf(note, wants, picks ??= namedIn(cache, filter));
        for (const record of records ?? []) take(decodeItem(record, cache.files[note]));
        return records !== null;
      },
      read(note) {
        for (const item of note.items) {
          const { flags, from, to } = summaryOf(item);
          if (wants(flags, from, to)) take(item);
        }
      },
    });
    return items;
  }

  /** See `NoteStore.facts`. */
  async facts<T>({ name, of }: Fact<T>, warn: StoreContext["warn"]): Promise<Map<string, T>> {
    const facts = new Map<string, T>();
    await this.#visit({
      warn,
      cached(cache, note) {
        const json = cache.factOf(note, name);
        if (json !== "") facts.set(cache.files[note], JSON.parse(json));
        return json !== "";
      },
      async read(note) {
        const fact = await of(note);
        facts.set(note.file, fact);
        return { [name]: fact };
      },
    });
    return facts;
  }

  async #visit({ cached, read, warn, only }: Visitor): Promise<void> {
    const store = this.#store;
    const { context } = store;
    const overlaid = store.overlaid();
    let files = await this.files();
    if (only) files = files.filter((file) => only.includes(file) || overlaid.has(file));
    const cache = context.cacheFolder === null || only
      ? null
      : this.#cache ??= new Cache(context.cacheFolder, context, await context.scope(), files);

    // A computed date or a set-up file changes without its note, and so may why one is unreadable.
    let computed = false;
    const beside = new Map<string, string | null>();
    const { settings, readBeside } = readContextOf(store, "", beside);
    const computedDate = (name: string) => (computed = true, context.computedDate(name));

    let position = -1;
    await eachBatch(context, files, async (batch) => {
      for (const file of batch) {
        const known = cache?.find(++position) ?? -1;
        const onDisk = !overlaid.has(file);
        if (onDisk && known >= 0 && cached(cache!.old!, known)) {
          cache!.old!.diagnosticsOf(known)?.forEach(warn);
          continue;
        }
        const note = await readListed(store, file, { file, settings, computedDate, readBeside });
        note.diagnostics.forEach(warn);
        const facts = await read(note) ?? undefined;
        const isRead = note.text !== "" || note.diagnostics.length === 0;
        if (onDisk && isRead && !computed && beside.size === 0) cache?.learn(position, note, facts);
        computed = false;
        if (beside.size > 0) beside.clear();
      }
    });
    if (cache?.save()) this.#cache = undefined;
  }
}

/** Items go by their note and their index in it. */
type ItemTest = (note: number, index: number) => boolean;

/** Whether a cached item may have the title and the ID that a filter asks for. */
function namedIn(cache: CacheFile, { title, id }: ScanFilter): ItemTest {
  function passes<T>({ name }: Fact<T[]>, test?: (value: T) => boolean): ItemTest {
    if (!test) return () => true;
    let last = -1;
    let values: T[] = [];
    return (note, index) => {
      if (note !== last) values = JSON.parse(cache.factOf(last = note, name) || "[]");
      return index >= values.length || test(values[index]);
    };
  }
  const [hasTitle, hasId] = [passes(TITLES, title), passes(IDS, id)];
  return (note, index) => hasTitle(note, index) && hasId(note, index);
}
