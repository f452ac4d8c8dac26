/** A little about every note, so that a keystroke reads only the notes that it bears on. */
import { idsOf } from "../links/files.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { signatureOf as cacheSignatureOf } from "../store/cache.ts";
import { isLink, statOf } from "../store/disk.ts";
import { readListed } from "../store/parse_note.ts";
import type { NoteIndex, NoteStore } from "../store/types.ts";
import { countWhile } from "../text/lines.ts";
import { minuteOf } from "../time/civil.ts";

export interface Summary {
  readonly items: readonly { line: number; keyword: string | null; title: string }[];
  readonly ids: readonly { id: string; title: string }[];
  readonly tags: readonly string[];
  /** The first and last minute of each clock that has ended. */
  readonly clocks: readonly (readonly [number, number])[];
  readonly isRunning: boolean;
  /** It has settings from other files, and so may change when any file does. */
  readonly usesOthers: boolean;
  /** Of the file when it was read. Empty for a buffer. */
  readonly signature: string;
}

/** Changes whenever a file does. Deno gives the change time in whole seconds. */
export function signatureOf(absolute: string): string {
  return cacheSignatureOf(absolute)?.join(" ") ?? "-";
}

export class Summaries implements NoteIndex {
  readonly byFile = new Map<string, Summary>();
  /** The notes that are symbolic links, whose changes a watcher misses. */
  readonly linked = new Set<string>();
  readonly #byId = new Map<string, string[]>();
  readonly #walk: (all: boolean) => Promise<string[]>;
  readonly #unread = new Set<string>();
  #listed: string[] = [];
  #all: Promise<string[]> | undefined;
  #needsWalk = true;
  /** Those of the buffers that are not on disk. */
  #unsaved = new Set<string>();

  /** `walk` lists the files without this index. */
  constructor(walk: (all: boolean) => Promise<string[]>) {
    this.#walk = walk;
  }

  /** Its text has changed, in a buffer or on disk. */
  changed(file: string): void {
    this.#unread.add(file);
  }

  /** Any file may have come, gone or changed. */
  changedAny(): void {
    this.#needsWalk = true;
  }

  /** Catches up with the changes. `store` holds the buffers. */
  async update(store: NoteStore): Promise<void> {
    const { absolute } = store.context.paths;
    const buffers = store.overlaid();
    const unsaved = new Set(buffers.keys().filter((file) => !statOf(absolute(file))));
    if (unsaved.symmetricDifference(this.#unsaved).size > 0) this.#needsWalk = true;
    this.#unsaved = unsaved;
    for (const file of this.#unread) {
      if (!this.byFile.has(file)) this.#unread.delete(file);
    }
    if (this.#needsWalk) await this.#list(store);
    for (const file of this.#unread) {
      const signature = buffers.has(file) ? "" : signatureOf(absolute(file));
      // The store keeps a buffer's reading for the request, and must not keep all the others.
      const note = signature ? await readListed(store, file) : (await store.notes([file]))[0];
      if (isLink(absolute(file))) this.linked.add(file);
      this.#set(file, summaryOf(note, signature));
      this.#unread.delete(file);
    }
  }

  async #list(store: NoteStore): Promise<void> {
    const files = await this.#walk(false);
    const listed = new Set(files);
    for (const file of this.byFile.keys()) if (!listed.has(file)) this.#set(file, null);
    for (const file of this.#unread) if (!listed.has(file)) this.#unread.delete(file);
    for (const file of files) {
      const known = this.byFile.get(file);
      const isFresh = known && !known.usesOthers &&
        known.signature === signatureOf(store.context.paths.absolute(file));
      if (!isFresh) this.#unread.add(file);
    }
    const old = this.#listed;
    if (files.length !== old.length || files.some((file, i) => file !== old[i])) {
      this.#listed = files;
    }
    this.#all = undefined;
    this.#needsWalk = false;
  }

  #set(file: string, summary: Summary | null): void {
    for (const { id } of this.byFile.get(file)?.ids ?? []) {
      const others = this.withId(id).filter((other) => other !== file);
      if (others.length > 0) this.#byId.set(id, others);
      else this.#byId.delete(id);
    }
    for (const { id } of summary?.ids ?? []) {
      const files = this.#byId.getOrInsert(id, []);
      files.splice(countWhile(files, (other) => other < file), 0, file);
    }
    if (summary) return void this.byFile.set(file, summary);
    this.byFile.delete(file);
    this.linked.delete(file);
  }

  files(store: NoteStore, all: boolean): Promise<string[]> | null {
    for (const [file, exists] of store.overlaid()) {
      const isKnown = this.byFile.has(file) || this.#unsaved.has(file) ||
        statOf(store.context.paths.absolute(file));
      if (!exists || !isKnown) return null;
    }
    return all ? this.#all ??= this.#walk(true) : Promise.resolve(this.#listed);
  }

  withId(id: string): readonly string[] {
    return this.#byId.get(id) ?? [];
  }

  withRunningClock(): string[] {
    return this.#where(({ isRunning }) => isRunning);
  }

  withClockDuring(note: ParsedNote): string[] {
    const { clocks, isRunning } = clocksOf(note);
    if (clocks.length === 0 && !isRunning) return [];
    let latest = -Infinity;
    const ends = clocks.sort((a, b) => a[0] - b[0]).map(([, to]) => latest = Math.max(latest, to));
    const overlaps = ([from, to]: readonly [number, number]) =>
      ends[countWhile(clocks, ([start]) => start < to) - 1] > from;
    return this.#where((other) => (isRunning && other.isRunning) || other.clocks.some(overlaps));
  }

  #where(test: (summary: Summary) => boolean): string[] {
    const files: string[] = [];
    this.byFile.forEach((summary, file) => test(summary) && files.push(file));
    return files;
  }
}

function clocksOf({ items }: ParsedNote): { clocks: [number, number][]; isRunning: boolean } {
  const all = items.flatMap((item) => item.clocks);
  return {
    clocks: all.flatMap(({ from, to }) => to ? [[minuteOf(from), minuteOf(to)]] : []),
    isRunning: all.some(({ to }) => to === null),
  };
}

function summaryOf(note: ParsedNote, signature: string): Summary {
  const summary: Summary = {
    items: note.items.filter(({ blank }) => !blank)
      .map(({ line, keyword, title }) => ({ line, keyword, title })),
    ids: idsOf(note).map(({ id, item }) => ({ id, title: item?.title ?? note.file })),
    tags: [...new Set(note.items.flatMap(({ tags }) => tags))],
    ...clocksOf(note),
    usesOthers: note.settingLines !== undefined,
    signature,
  };
  // A copy, since a string that was cut from a text keeps that whole text in memory.
  return JSON.parse(JSON.stringify(summary));
}
