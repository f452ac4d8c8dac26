/**
 * The cache on disk. It is laid out so that a scan decodes nothing but the items that it needs:
 *
 *     checksum, header length   two 32-bit numbers
 *     header                    JSON, padded to 8 bytes
 *     notes                     a row of 64-bit floats for each note
 *     items                     a row of 32-bit numbers for each item
 *     records                   the items as `item_record.ts` writes them
 */
import type { Diagnostic } from "../model/diagnostic.ts";
import { writePrivate } from "./disk.ts";
import { concat } from "./encoding.ts";
import type { ItemSummary, SummaryTest } from "./item_summary.ts";

export interface CachedItem extends ItemSummary {
  readonly record: Uint8Array;
}

/** Size, modification time, change time and inode. */
export type Signature = readonly [number, number, number, number];

export interface CachedNote {
  readonly file: string;
  readonly signature: Signature;
  readonly items: readonly CachedItem[];
  /** The items that are not kept, taken together; null when there are none. */
  readonly rest: ItemSummary | null;
  readonly diagnostics: readonly Diagnostic[];
}

interface Header {
  readonly key: string;
  readonly files: readonly string[];
  readonly items: number;
  readonly diagnostics: Readonly<Record<number, readonly Diagnostic[]>>;
}

/** The signature, the end of its items, then the rest's flags (-1 for none), from and to. */
const NOTE_ROW = 8;
/** Flags, from, to, and the end of its record. */
const ITEM_ROW = 4;
const FAR = 2 ** 30;

/** A cache that has been read and found whole. Notes go by their index in `files`. */
export class CacheFile {
  readonly files: readonly string[];
  readonly #diagnostics: Header["diagnostics"];
  readonly #notes: Float64Array;
  readonly #items: Int32Array;
  readonly #records: Uint8Array;

  /** Null for a cache that is missing, damaged, or made for another key. */
  static read(path: string, key: string): CacheFile | null {
    try {
      const bytes = Deno.readFileSync(path);
      const [checksum, length] = new Int32Array(bytes.buffer, 0, 2);
      if (bytes.length % 4 !== 0 || checksum !== checksumOf(bytes)) return null;
      const header: Header = JSON.parse(new TextDecoder().decode(bytes.subarray(8, 8 + length)));
      return header.key === key ? new CacheFile(header, bytes.buffer, 8 + length) : null;
    } catch {
      return null;
    }
  }

  private constructor(header: Header, buffer: ArrayBuffer, at: number) {
    this.files = header.files;
    this.#diagnostics = header.diagnostics;
    this.#notes = new Float64Array(buffer, at, header.files.length * NOTE_ROW);
    at += this.#notes.byteLength;
    this.#items = new Int32Array(buffer, at, header.items * ITEM_ROW);
    this.#records = new Uint8Array(buffer, at + this.#items.byteLength);
  }

  isFresh(note: number, signature: Signature): boolean {
    const [notes, row] = [this.#notes, note * NOTE_ROW];
    return notes[row] === signature[0] && notes[row + 1] === signature[1] &&
      notes[row + 2] === signature[2] && notes[row + 3] === signature[3];
  }

  /** Whether every wanted item of a note is among those that are kept. */
  suffices(note: number, wants: SummaryTest): boolean {
    const notes = this.#notes;
    const row = note * NOTE_ROW;
    return notes[row + 5] < 0 || !wants(notes[row + 5], notes[row + 6], notes[row + 7]);
  }

  diagnosticsOf(note: number): readonly Diagnostic[] | undefined {
    return this.#diagnostics[note];
  }

  eachItem(note: number, wants: SummaryTest, take: (item: CachedItem) => void): void {
    const items = this.#items;
    const end = this.#notes[note * NOTE_ROW + 4] * ITEM_ROW;
    let row = note === 0 ? 0 : this.#notes[(note - 1) * NOTE_ROW + 4] * ITEM_ROW;
    for (; row < end; row += ITEM_ROW) {
      if (!wants(items[row], items[row + 1], items[row + 2])) continue;
      const record = this.#records.subarray(row === 0 ? 0 : items[row - 1], items[row + 3]);
      take({ flags: items[row], from: items[row + 1], to: items[row + 2], record });
    }
  }

  /** A note in the form in which it goes into the next cache. */
  noteAt(note: number): CachedNote {
    const [size, modified, changed, inode, , flags, from, to] = this.#notes
      .subarray(note * NOTE_ROW, (note + 1) * NOTE_ROW);
    const items: CachedItem[] = [];
    this.eachItem(note, () => true, (item) => items.push(item));
    return {
      file: this.files[note],
      signature: [size, modified, changed, inode],
      items,
      rest: flags < 0 ? null : { flags, from, to },
      diagnostics: this.diagnosticsOf(note) ?? [],
    };
  }
}

/** The cache is disposable, so one that cannot be written is no error. */
export function writeCacheFile(path: string, key: string, notes: readonly CachedNote[]): void {
  const items = notes.flatMap((note) => note.items);
  const diagnostics: Record<number, readonly Diagnostic[]> = {};
  const noteRows = new Float64Array(notes.length * NOTE_ROW);
  let itemsEnd = 0;
  notes.forEach(({ signature, items, rest, diagnostics: found }, i) => {
    itemsEnd += items.length;
    noteRows.set(signature, i * NOTE_ROW);
    noteRows.set([itemsEnd, rest?.flags ?? -1, rest?.from ?? 0, rest?.to ?? 0], i * NOTE_ROW + 4);
    if (found.length > 0) diagnostics[i] = found;
  });
  const itemRows = new Int32Array(items.length * ITEM_ROW);
  const bounded = (day: number): number => Math.max(-FAR, Math.min(FAR, day));
  let recordsEnd = 0;
  items.forEach(({ flags, from, to, record }, i) => {
    itemRows.set([flags, bounded(from), bounded(to), recordsEnd += record.length], i * ITEM_ROW);
  });
  if (recordsEnd > FAR) return;

  const files = notes.map((note) => note.file);
  const header: Header = { key, files, items: items.length, diagnostics };
  const json = new TextEncoder().encode(JSON.stringify(header));
  const spaces = (length: number): Uint8Array => new Uint8Array(-length & 7).fill(32);
  const bytes = concat([
    new Uint8Array(8),
    json,
    spaces(json.length),
    new Uint8Array(noteRows.buffer),
    new Uint8Array(itemRows.buffer),
    ...items.map((item) => item.record),
    spaces(recordsEnd),
  ]);
  const head = new Int32Array(bytes.buffer, 0, 2);
  head[1] = json.length + (-json.length & 7);
  head[0] = checksumOf(bytes);
  try {
    writePrivate(path, [bytes]);
  } catch { /* The next run reads the notes again. */ }
}

/** Of every 32-bit word but the first. Each step is reversible, so no one damaged word slips by. */
function checksumOf(bytes: Uint8Array): number {
  const words = new Int32Array(bytes.buffer, 0, bytes.length >> 2);
  let sum = words.length;
  for (let i = 1; i < words.length; i++) {
    sum = Math.imul(((sum << 13) | (sum >>> 19)) ^ words[i], 0x9e3779b1);
  }
  return sum;
}
