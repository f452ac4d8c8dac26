import { newItem } from "../model/new_item.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import { VERSION } from "../model/version.ts";
import {
  type CachedItem,
  type CachedNote,
  CacheFile,
  type Signature,
  writeCacheFile,
} from "./cache_file.ts";
import { discard, statOf } from "./disk.ts";
import { digestOf } from "./encoding.ts";
import {
  type ItemSummary,
  joinSummaries,
  OPEN,
  RUNNING,
  type SummaryTest,
  UNDECLARED,
} from "./item_summary.ts";
import { READER_VERSION } from "./reader_version.ts";
import type { Scope, StoreContext } from "./types.ts";

/** Closed items are kept for this many days, which covers this month's and last month's agenda. */
const KEPT_DAYS = 62;

/** Reading a few changed notes again is quicker than writing the cache, until they are this many. */
const STALE_SHARE = 1 / 200;
const STALE_BYTES = 256 * 1024;

const UNUSED_AFTER_MS = 30 * 24 * 3600 * 1000;

/** How far the clock that stamps files may run behind the one that we read. */
const CLOCK_LAG_MS = 50;

/**
 * The cache during one scan, which offers it the notes in path order.
 *
 * It keeps the items that everyday commands ask for: open ones, and those with recent or coming
 * dates. Of the others it knows enough to tell when their note must be read after all.
 */
export class Cache {
  readonly #folder: string;
  readonly #path: string;
  readonly #key: string;
  readonly #horizon: number;
  readonly #started = Date.now();
  readonly #old: CacheFile | null;
  /** The first note of the old cache that the scan has not passed. */
  #cursor = 0;
  /** The notes of the next cache: new ones, or indexes into the old one. */
  readonly #next: (CachedNote | number)[] = [];
  /** The signature of the note on offer, if it is stale and may be kept. */
  #pending: Signature | null = null;
  #staleNotes = 0;
  #staleBytes = 0;

  constructor(folder: string, context: StoreContext, scope: Scope) {
    const sources = scope.sources.map(({ path, pattern }) => pattern?.source ?? path);
    const place = JSON.stringify([context.paths.root, sources]);
    this.#folder = folder;
    this.#path = `${folder}/${digestOf(place)}.cache`;
    this.#key = JSON.stringify([VERSION, READER_VERSION, place, context.settings]);
    this.#horizon = context.today() - KEPT_DAYS;
    this.#old = CacheFile.read(this.#path, this.#key);
  }

  /** Hands over a note's warnings and wanted items; or returns false, and the note must be read. */
  serve(
    file: string,
    absolute: string,
    wants: SummaryTest,
    warn: StoreContext["warn"],
    take: (item: ParsedItem) => void,
  ): boolean {
    // Taken before the note is read, so that a change in between makes it stale, not wrong.
    const signature = signatureOf(absolute);
    const old = this.#old;
    const note = this.#find(file);
    if (!old || !signature || note < 0 || !old.isFresh(note, signature)) {
      this.#pending = signature && this.#hasSettled(signature) ? signature : null;
      return false;
    }
    this.#pending = null;
    this.#next.push(note);
    if (!old.suffices(note, wants)) return false;
    old.diagnosticsOf(note)?.forEach(warn);
    old.eachItem(note, wants, ({ record }) => take(decodeItem(record, file)));
    return true;
  }

  /** Takes in the note that `serve` just turned down. `summaries` are those of its items. */
  learn({ file, text, items, diagnostics }: ParsedNote, summaries: readonly ItemSummary[]): void {
    // Stray bytes would not survive as UTF-8.
    if (!this.#pending || !text.isWellFormed()) return;
    const kept: CachedItem[] = [];
    let rest: ItemSummary | null = null;
    summaries.forEach((own, i) => {
      const isLive = (own.flags & (OPEN | RUNNING | UNDECLARED)) !== 0 || own.to >= this.#horizon;
      if (isLive) kept.push({ ...own, record: encodeItem(items[i]) });
      else rest = joinSummaries(rest, own);
    });
    this.#next.push({ file, signature: this.#pending, items: kept, rest, diagnostics });
    this.#staleNotes++;
    this.#staleBytes += text.length;
  }

  save(): void {
    const old = this.#old;
    const gone = (old?.files.length ?? 0) - (this.#next.length - this.#staleNotes);
    const stale = Math.max(gone, this.#staleNotes);
    if (old && stale <= this.#next.length * STALE_SHARE && this.#staleBytes < STALE_BYTES) return;
    const notes = this.#next.map((note) => typeof note === "number" ? old!.noteAt(note) : note);
    writeCacheFile(this.#path, this.#key, notes);
    if (!old) discardOldCaches(this.#folder);
  }

  #find(file: string): number {
    const files = this.#old?.files ?? [];
    while (this.#cursor < files.length && files[this.#cursor] !== file) {
      if (files[this.#cursor] > file) return -1;
      this.#cursor++;
    }
    return this.#cursor < files.length ? this.#cursor++ : -1;
  }

  /** A note as new as this scan could change again within the same tick of its disk's clock. */
  #hasSettled([, modified, changed]: Signature): boolean {
    // Deno gives the change time in whole seconds, and FAT keeps only even ones.
    const tick = modified % 2000 === 0 ? 2000 : 1000;
    return (changed || modified) + tick + CLOCK_LAG_MS <= this.#started;
  }
}

function signatureOf(absolute: string): Signature | null {
  const info = statOf(absolute);
  if (!info?.mtime) return null;
  return [info.size, info.mtime.getTime(), info.ctime?.getTime() ?? 0, info.ino ?? 0];
}

/** Clears up after folders that were read once, and after writes that were cut short. */
function discardOldCaches(folder: string): void {
  try {
    for (const { name, isFile } of Deno.readDirSync(folder)) {
      const written = isFile && statOf(`${folder}/${name}`)?.mtime;
      if (written && Date.now() - written.getTime() > UNUSED_AFTER_MS) discard(`${folder}/${name}`);
    }
  } catch { /* There is no cache folder. */ }
}

const encoder = new TextEncoder();
const decoder = new TextDecoder();
const BLANK = newItem("", "org", 0, 0, 0);

/** An item as bytes: the fields in which it differs from a new item as JSON, a newline, its text. */
function encodeItem(item: ParsedItem): Uint8Array {
  const fields: Record<string, unknown> = {};
  for (const key of Object.keys(BLANK) as (keyof ParsedItem)[]) {
    if (item[key] !== BLANK[key] && key !== "text" && key !== "file") fields[key] = item[key];
  }
  return encoder.encode(`${JSON.stringify(fields)}\n${item.text}`);
}

function decodeItem(record: Uint8Array, file: string): ParsedItem {
  const text = decoder.decode(record);
  const newline = text.indexOf("\n");
  const item = Object.assign(newItem(file, "org", 0, 0, 0), JSON.parse(text.slice(0, newline)));
  item.text = text.slice(newline + 1);
  return item;
}
