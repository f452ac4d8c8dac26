/**
 * The cache on disk. A scan reads its index, and of the rest only what it needs:
 *
 *     head      32-bit numbers: the index's checksum and length, and the length of its header
 *     index     a header in JSON; 64-bit floats for each note; 32-bit numbers for each item
 *     facts     for each fact, a blank line, then a line of JSON for each note
 *     records   the items that are kept, as `item_record.ts` writes them
 */
import type { Diagnostic } from "../model/diagnostic.ts";
import { CheckedFile, checksumOf, padded } from "./checked_file.ts";
import { writePrivate } from "./disk.ts";
import { concat } from "./encoding.ts";
import type { ItemSummary, SummaryTest } from "./item_summary.ts";

export interface CachedItem extends ItemSummary {
  /** Empty for an item that is not kept. */
  readonly record: Uint8Array;
}

/** Size, modification time, change time and inode. */
export type Signature = readonly [number, number, number, number];

export interface CachedNote {
  readonly file: string;
  readonly signature: Signature;
  readonly items: readonly CachedItem[];
  /** As JSON, by name. */
  readonly facts: Readonly<Record<string, string>>;
  readonly diagnostics: readonly Diagnostic[];
}

interface Header {
  readonly key: string;
  readonly files: readonly string[];
  readonly items: number;
  readonly facts: readonly (readonly [name: string, length: number, checksum: number])[];
  readonly diagnostics: Readonly<Record<number, readonly Diagnostic[]>>;
}

/** The signature, and the end of its items. */
const NOTE_ROW = 5;
/** Flags, from, to, and its record's checksum and end. */
const ITEM_ROW = 5;
const HEAD = 12;
const FAR = 2 ** 30;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** A cache whose index has been read and found whole. Notes go by their index in `files`. */
export class CacheFile {
  readonly files: readonly string[];
  readonly #diagnostics: Header["diagnostics"];
  readonly #notes: Float64Array;
  readonly #items: Int32Array;
  readonly #file: CheckedFile;
  /** A way to read each fact's lines, until they are first needed. */
  readonly #facts = new Map<string, string[] | (() => Uint8Array | null)>();
  readonly #recordsStart: number;

  /** Null for a cache that is missing, damaged, or made for another key. */
  static read(path: string, key: string): CacheFile | null {
    const file = new CheckedFile(path);
    const head = file.part(0, HEAD)?.slice();
    if (!head) return null;
    const [checksum, length, headerLength] = new Uint32Array(head.buffer);
    const index = file.part(HEAD, HEAD + length, checksum | 0);
    try {
      const header: Header = JSON.parse(decoder.decode(index!.subarray(0, headerLength)));
      if (header.key !== key) return null;
      return new CacheFile(file, header, index!.slice(headerLength).buffer, HEAD + length);
    } catch {
      return null;
    }
  }

  private constructor(file: CheckedFile, header: Header, rows: ArrayBuffer, at: number) {
    this.#file = file;
    this.files = header.files;
    this.#diagnostics = header.diagnostics;
    this.#notes = new Float64Array(rows, 0, header.files.length * NOTE_ROW);
    this.#items = new Int32Array(rows, this.#notes.byteLength, header.items * ITEM_ROW);
    for (const [name, length, checksum] of header.facts) {
      const start = at;
      this.#facts.set(name, () => file.part(start, start + length, checksum));
      at += length;
    }
    this.#recordsStart = at;
  }

  /** A fact or a record was found damaged, and so counted as not known or not kept. */
  get isDamaged(): boolean {
    return this.#file.isDamaged;
  }

  isFresh(note: number, signature: Signature): boolean {
    const notes = this.#notes;
    const row = note * NOTE_ROW;
    return notes[row] === signature[0] && notes[row + 1] === signature[1] &&
      notes[row + 2] === signature[2] && notes[row + 3] === signature[3];
  }

  signatureAt(note: number): Signature {
    const [size, modified, changed, inode] = this.#notes.subarray(note * NOTE_ROW);
    return [size, modified, changed, inode];
  }

  diagnosticsOf(note: number): readonly Diagnostic[] | undefined {
    return this.#diagnostics[note];
  }

  /** As JSON, or empty if it is not known. */
  factOf(note: number, name: string): string {
    let lines = this.#facts.get(name) ?? [];
    if (!Array.isArray(lines)) {
      this.#facts.set(name, lines = decoder.decode(lines() ?? undefined).split("\n"));
    }
    return lines[note + 1] ?? "";
  }

  /** The records of a note's wanted items, or null if one of them is not kept. */
  recordsOf(
    note: number,
    wants: SummaryTest,
    picks?: (note: number, index: number) => boolean,
  ): string[] | null {
    const items = this.#items;
    const records: string[] = [];
    const first = this.#firstRowOf(note);
    for (let row = first, end = this.#firstRowOf(note + 1); row < end; row += ITEM_ROW) {
      if (!wants(items[row], items[row + 1], items[row + 2])) continue;
      if (picks && !picks(note, (row - first) / ITEM_ROW)) continue;
      const record = this.#recordAt(row);
      if (record.length === 0) return null;
      records.push(decoder.decode(record));
    }
    return records;
  }

  /** A note in the form in which it goes into the next cache. */
  noteAt(note: number): CachedNote {
    const rows = this.#items;
    const items: CachedItem[] = [];
    for (let row = this.#firstRowOf(note); row < this.#firstRowOf(note + 1); row += ITEM_ROW) {
      const kept = this.#recordAt(row);
      const record = kept.length > 0 ? kept.slice() : NO_RECORD;
      items.push({ flags: rows[row], from: rows[row + 1], to: rows[row + 2], record });
    }
    const facts: Record<string, string> = {};
    for (const name of this.#facts.keys()) facts[name] = this.factOf(note, name);
    const diagnostics = this.diagnosticsOf(note) ?? [];
    return { file: this.files[note], signature: this.signatureAt(note), items, facts, diagnostics };
  }

  #firstRowOf(note: number): number {
    return note === 0 ? 0 : this.#notes[note * NOTE_ROW - 1] * ITEM_ROW;
  }

  /** Good until the next read. */
  #recordAt(row: number): Uint8Array {
    const start = this.#recordsStart + (row === 0 ? 0 : this.#items[row - 1]);
    const end = this.#recordsStart + this.#items[row + 4];
    return start < end && this.#file.part(start, end, this.#items[row + 3]) || NO_RECORD;
  }
}

export const NO_RECORD: Uint8Array = new Uint8Array();

/** The cache is disposable, so one that cannot be written is no error. */
export function writeCacheFile(path: string, key: string, notes: readonly CachedNote[]): void {
  const items = notes.flatMap((note) => note.items);
  const diagnostics: Record<number, readonly Diagnostic[]> = {};
  const names = new Set<string>();
  const noteRows = new Float64Array(notes.length * NOTE_ROW);
  let itemsEnd = 0;
  notes.forEach((note, i) => {
    noteRows.set([...note.signature, itemsEnd += note.items.length], i * NOTE_ROW);
    if (note.diagnostics.length > 0) diagnostics[i] = note.diagnostics;
    for (const name in note.facts) names.add(name);
  });
  const itemRows = new Int32Array(items.length * ITEM_ROW);
  const bounded = (day: number): number => Math.max(-FAR, Math.min(FAR, day));
  let recordsEnd = 0;
  items.forEach(({ flags, from, to, record }, i) => {
    const checksum = record.length > 0 ? checksumOf(record) : 0;
    recordsEnd += record.length;
    itemRows.set([flags, bounded(from), bounded(to), checksum, recordsEnd], i * ITEM_ROW);
  });
  if (recordsEnd > FAR) return;

  const lines = [...names].map((name) =>
    padded(encoder.encode(`\n${notes.map(({ facts }) => facts[name]).join("\n")}`))
  );
  const header: Header = {
    key,
    files: notes.map((note) => note.file),
    items: items.length,
    facts: [...names].map((name, i) => [name, lines[i].length, checksumOf(lines[i])]),
    diagnostics,
  };
  const json = padded(encoder.encode(JSON.stringify(header)));
  const index = concat([json, new Uint8Array(noteRows.buffer), new Uint8Array(itemRows.buffer)]);
  const head = new Uint8Array(Int32Array.of(checksumOf(index), index.length, json.length).buffer);
  const records = concat(items.map(({ record }) => record).filter(({ length }) => length > 0));
  try {
    writePrivate(path, [head, index, ...lines, records]);
  } catch { /* The next run reads the notes again. */ }
}
