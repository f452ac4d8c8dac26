import type { ParsedNote } from "../model/parsed.ts";
import { VERSION } from "../model/version.ts";
import {
  type CachedNote,
  CacheFile,
  NO_RECORD,
  type Signature,
  writeCacheFile,
} from "./cache_file.ts";
import { discard, statOf } from "./disk.ts";
import { digestOf } from "./encoding.ts";
import { IDS, TAGS, TITLES } from "./facts.ts";
import { encodeItem } from "./item_record.ts";
import { LIVE, summaryOf } from "./item_summary.ts";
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
 * The cache of a list of notes in path order, which go by their position in it.
 *
 * It keeps the items that everyday commands ask for: open ones, and those with recent or coming
 * dates. Of the others it knows enough to tell when their note must be read after all.
 */
export class Cache {
  readonly old: CacheFile | null;
  readonly #files: readonly string[];
  readonly #context: StoreContext;
  readonly #folder: string;
  readonly #path: string;
  readonly #key: string;
  readonly #horizon: number;
  readonly #started = Date.now();
  /** The first note of the old cache that has not been passed. */
  #cursor = 0;
  /** For each note so far: its index in the old cache, else its signature if it may be kept. */
  readonly #found: (number | Signature | null)[] = [];
  readonly #learnt = new Map<number, CachedNote>();
  #learntBytes = 0;

  constructor(folder: string, context: StoreContext, scope: Scope, files: readonly string[]) {
    const sources = scope.sources.map(({ path, pattern }) => pattern?.source ?? path);
    const place = JSON.stringify([context.paths.root, sources]);
    this.#files = files;
    this.#context = context;
    this.#folder = folder;
    this.#path = `${folder}/${digestOf(place)}.cache`;
    this.#key = JSON.stringify([VERSION, READER_VERSION, place, context.settings]);
    this.#horizon = context.today() - KEPT_DAYS;
    this.old = CacheFile.read(this.#path, this.#key);
  }

  /**
   * A note's index in the old cache, or -1 if it is not there as it is on disk. Ask in order, and
   * before the note is read, so that a change in between makes it stale, not wrong.
   */
  find(position: number): number {
    if (position === this.#found.length) this.#found.push(this.#look(this.#files[position]));
    const found = this.#found[position];
    return typeof found === "number" ? found : -1;
  }

  /** Takes in a note that had to be read, with any fact of it that was asked for. */
  learn(position: number, note: ParsedNote, asked?: Readonly<Record<string, unknown>>): void {
    const { file, text, diagnostics } = note;
    const found = this.#found[position];
    const isNew = typeof found !== "number" && !this.#learnt.has(position);
    // Stray bytes would not survive as UTF-8.
    if (found === null || !(isNew || asked) || !text.isWellFormed()) return;
    const items = note.items.map((item) => {
      const { flags, from, to } = summaryOf(item);
      const isKept = (flags & LIVE) !== 0 || to >= this.#horizon;
      return { flags, from, to, record: isKept ? encodeItem(item) : NO_RECORD };
    });
    const facts: Record<string, string> = {};
    for (const { name, of } of [TITLES, IDS, TAGS]) facts[name] = JSON.stringify(of(note));
    for (const name in asked) facts[name] = JSON.stringify(asked[name]);
    const signature = typeof found === "number" ? this.old!.signatureAt(found) : found;
    this.#learnt.set(position, { file, signature, items, facts, diagnostics });
    this.#learntBytes += text.length;
  }

  /** Writes the cache if that is worth its time, and says whether the old one is gone. */
  save(): boolean {
    const { old } = this;
    const fresh = this.#found.filter((found) => typeof found === "number").length;
    const stale = Math.max((old?.files.length ?? 0) - fresh, this.#learnt.size);
    const isFew = stale <= fresh * STALE_SHARE && this.#learntBytes < STALE_BYTES;
    if (old && isFew && !old.isDamaged) return false;
    const notes = this.#found.flatMap((found, position) =>
      this.#learnt.get(position) ?? (typeof found === "number" ? old!.noteAt(found) : [])
    );
    if (old?.isDamaged) discard(this.#path);
    else writeCacheFile(this.#path, this.#key, notes);
    if (!old) discardOldCaches(this.#folder);
    return true;
  }

  #look(file: string): number | Signature | null {
    const signature = signatureOf(this.#context.paths.absolute(file));
    if (!signature) return null;
    const note = this.#indexOf(file);
    if (note >= 0 && this.old!.isFresh(note, signature)) return note;
    return hasSettled(signature, this.#started) ? signature : null;
  }

  #indexOf(file: string): number {
    const files = this.old?.files ?? [];
    while (this.#cursor < files.length && files[this.#cursor] !== file) {
      if (files[this.#cursor] > file) return -1;
      this.#cursor++;
    }
    return this.#cursor < files.length ? this.#cursor++ : -1;
  }
}

/** A file as new as the start of its reading could change again within one tick of its disk's clock. */
export function hasSettled([, modified, changed]: Signature, started: number): boolean {
  // Deno gives the change time in whole seconds, and FAT keeps only even ones.
  const tick = modified % 2000 === 0 ? 2000 : 1000;
  return (changed || modified) + tick + CLOCK_LAG_MS <= started;
}

export function signatureOf(absolute: string): Signature | null {
  const info = statOf(absolute);
  if (!info?.mtime) return null;
  return [info.size, info.mtime.getTime(), info.ctime?.getTime() ?? 0, info.ino ?? 0];
}

/** Clears up after folders that were read once, and after writes that were cut short. */
export function discardOldCaches(folder: string): void {
  try {
    for (const { name, isFile } of Deno.readDirSync(folder)) {
      const written = isFile && statOf(`${folder}/${name}`)?.mtime;
      if (written && Date.now() - written.getTime() > UNUSED_AFTER_MS) discard(`${folder}/${name}`);
    }
  } catch { /* There is no cache folder. */ }
}
