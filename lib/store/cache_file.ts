/**
 * The cache on disk. It is laid out so that a scan decodes nothing but what it needs:
 *
 *     checksum, header length   two 32-bit numbers
 *     header                    JSON, padded to 8 bytes
 *     notes                     a row of 64-bit floats for each note
 *     items                     a row of 32-bit numbers for each item
 *     facts                     for each fact, a line of JSON for each note
 *     records                   the items that are kept, as `item_record.ts` writes them
 */
import type { Diagnostic } from "../model/diagnostic.ts";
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
  /** The length of each fact's lines. */
  readonly facts: readonly (readonly [name: string, bytes: number])[];
  readonly diagnostics: Readonly<Record<number, readonly Diagnostic[]>>;
}

/** The signature, and the end of its items. */
const NOTE_ROW = 5;
/** Flags, from, to, and the end of its record. */
const ITEM_ROW = 4;
const FAR = 2 ** 30;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** A cache that has been read and found whole. Notes go by their index in `files`. */
export class CacheFile {
  readonly files: readonly string[];
  readonly #diagnostics: Header["diagnostics"];
  readonly #notes: Float64Array;
  readonly #items: Int32Array;
  /** Bytes until they are first needed as lines. */
  readonly #facts = new Map<string, Uint8Array | string[]>();
  readonly #records: Uint8Array;

  /** Null for a cache that is missing, damaged, or made for another key. */
  static read(path: string, key: string): CacheFile | null {
    try {
      const bytes = Deno.readFileSync(path);
      const [checksum, length] = new Int32Array(bytes.buffer, 0, 2);
      if (bytes.length % 4 !== 0 || checksum !== checksumOf(bytes)) return null;
      const header: Header = JSON.parse(decoder.decode(bytes.subarray(8, 8 + length)));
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
    at += this.#items.byteLength;
    for (const [name, length] of header.facts) {
      this.#facts.set(name, new Uint8Array(buffer, at, length));
      at += length;
    }
    this.#records = new Uint8Array(buffer, at);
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
    if (!Array.isArray(lines)) this.#facts.set(name, lines = decoder.decode(lines).split("\n"));
    return lines[note] ?? "";
  }

  /** The records of a note's wanted items, or null if one of them is not kept. */
  recordsOf(
    note: number,
    wants: SummaryTest,
    picks?: (note: number, index: number) => boolean,
  ): Uint8Array[] | null {
    const items = this.#items;
    const records: Uint8Array[] = [];
    const first = this.#firstRowOf(note);
    for (let row = first, end = this.#firstRowOf(note + 1); row < end; row += ITEM_ROW) {
      if (!wants(items[row], items[row + 1], items[row + 2])) continue;
      if (picks && !picks(note, (row - first) / ITEM_ROW)) continue;
      const record = this.#recordAt(row);
      if (record.length === 0) return null;
      records.push(record);
    }
    return records;
  }

  /** A note in the form in which it goes into the next cache. */
  noteAt(note: number): CachedNote {
    const rows = this.#items;
    const items: CachedItem[] = [];
    for (let row = this.#firstRowOf(note); row < this.#firstRowOf(note + 1); row += ITEM_ROW) {
      const record = this.#recordAt(row);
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

  #recordAt(row: number): Uint8Array {
    const start = row === 0 ? 0 : this.#items[row - 1];
    const end = this.#items[row + 3];
    return start === end ? NO_RECORD : this.#records.subarray(start, end);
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
    itemRows.set([flags, bounded(from), bounded(to), recordsEnd += record.length], i * ITEM_ROW);
  });
  if (recordsEnd > FAR) return;

  const lines = [...names].map((name) =>
    encoder.encode(notes.map(({ facts }) => facts[name]).join("\n"))
  );
  const header: Header = {
    key,
    files: notes.map((note) => note.file),
    items: items.length,
    facts: [...names].map((name, i) => [name, lines[i].length]),
    diagnostics,
  };
  const json = encoder.encode(JSON.stringify(header));
  const spaces = (length: number): Uint8Array => new Uint8Array(-length & 7).fill(32);
  const bytes = concat([
    new Uint8Array(8),
    json,
    spaces(json.length),
    new Uint8Array(noteRows.buffer),
    new Uint8Array(itemRows.buffer),
    ...lines,
    ...items.map(({ record }) => record).filter(({ length }) => length > 0),
    spaces(lines.reduce((sum, { length }) => sum + length, recordsEnd)),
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
