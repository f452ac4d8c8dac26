/** Bytes to text and back, such that every byte that is not edited survives. */

import { FileError } from "../errors/errors.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { cleanText, lineOfOffset } from "../text/lines.ts";

export type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE" | "Windows-1252";

export interface Decoded {
  /** With its byte-order mark and its line ends. */
  readonly raw: string;
  readonly encoding: Encoding;
  /** The offset in `raw` of the first byte that is not UTF-8 in a UTF-8 file, or -1. */
  readonly stray: number;
}

/** A stray byte stands in the text as this lone surrogate plus its value, which no text holds. */
const STRAY = 0xdc00;
const STRAYS = /([\udc80-\udcff])/u;

const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** Null for bytes that are not text. */
export function decode(bytes: Uint8Array): Decoded | null {
  const wide = wideEncodingOf(bytes);
  if (wide) {
    const raw = new TextDecoder(wide, { ignoreBOM: true }).decode(bytes);
    // UTF-32 starts as UTF-16 does.
    return raw.startsWith("\ufeff\0") ? null : { raw, encoding: wide, stray: -1 };
  }
  // A fatal decoder takes twice as long as looking for the replacement character.
  const raw = UTF8.decode(bytes);
  if (!raw.includes("\ufffd")) return { raw, encoding: "UTF-8", stray: -1 };
  const decoded = decodeDamaged(bytes);
  const isValid = decoded.encoding === "UTF-8" && decoded.stray < 0;
  return isValid || !bytes.includes(0) ? decoded : null;
}

/** As `decode`, for a file that must be text. `path` is for messages. */
export function decodeText(bytes: Uint8Array, path: string): Decoded {
  const decoded = decode(bytes);
  if (decoded) return decoded;
  throw new FileError("This is not a text file", {
    file: path,
    remedy: "If it is a note, save it as UTF-8.",
  });
}

/** The warning for a text that has stray bytes, on the line of the first. */
export function strayBytes(file: string, { raw, stray }: Decoded): Diagnostic {
  const before = cleanText(raw.slice(0, stray + 1));
  return {
    file,
    line: lineOfOffset(before, before.length - 1),
    rule: "stray-bytes",
    message: "The file is UTF-8, but has bytes that are not",
    remedy: "Retype the damaged characters. Edits leave those bytes as they are.",
  };
}

function wideEncodingOf(bytes: Uint8Array): Encoding | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "UTF-16LE";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "UTF-16BE";
  // Without a mark, the zero bytes of spaces and line ends all stand on one side.
  const sample = Math.min(bytes.length, 512);
  const firstZero = bytes.indexOf(0);
  if (firstZero < 0 || firstZero >= sample) return null;
  const zeros = [0, 0];
  for (let i = 0; i < sample; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (bytes.length % 2 === 1 || Math.max(...zeros) < Math.max(2, sample / 32)) return null;
  if (zeros[1] > zeros[0] * 8) return "UTF-16LE";
  return zeros[0] > zeros[1] * 8 ? "UTF-16BE" : null;
}

/** Bytes that are not valid UTF-8 are Windows-1252, unless most of the high ones do fit UTF-8. */
function decodeDamaged(bytes: Uint8Array): Decoded {
  const strays: number[] = [];
  let fitting = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length === 0) strays.push(at);
    else if (length > 1) fitting += length;
    at += length || 1;
  }
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (!marked && fitting < strays.length) {
    const raw = new TextDecoder("windows-1252").decode(bytes);
    return { raw, encoding: "Windows-1252", stray: -1 };
  }
  let raw = "";
  let from = 0;
  for (const at of strays) {
    raw += UTF8.decode(bytes.subarray(from, at)) + String.fromCharCode(STRAY + bytes[at]);
    from = at + 1;
  }
  raw += UTF8.decode(bytes.subarray(from));
  return { raw, encoding: "UTF-8", stray: raw.search(STRAYS) };
}

/** The length of the UTF-8 sequence at an offset, or 0 where there is none. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[at + 1] >= low && bytes[at + 1] <= high)) return 0;
  for (let i = 2; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  return length;
}

/** The bytes of a text, or the offset of the first character that the encoding cannot hold. */
export function encode(raw: string, encoding: Encoding): Uint8Array | number {
  if (encoding === "UTF-8") return encodeUtf8(raw);
  if (encoding === "Windows-1252") return encodeWindows1252(raw);
  const view = new DataView(new ArrayBuffer(raw.length * 2));
  for (let i = 0; i < raw.length; i++) {
    view.setUint16(i * 2, raw.charCodeAt(i), encoding === "UTF-16LE");
  }
  return new Uint8Array(view.buffer);
}

function encodeUtf8(raw: string): Uint8Array {
  const encoder = new TextEncoder();
  if (raw.isWellFormed()) return encoder.encode(raw);
  return concat(
    raw.split(STRAYS).map((part, i) =>
      i % 2 === 1 ? Uint8Array.of(part.charCodeAt(0) - STRAY) : encoder.encode(part)
    ),
  );
}

function encodeWindows1252(raw: string): Uint8Array | number {
  const all = new TextDecoder("windows-1252").decode(Uint8Array.from({ length: 256 }, (_, i) => i));
  const bytes = new Uint8Array(raw.length);
  for (let i = 0; i < raw.length; i++) {
    const code = raw.charCodeAt(i);
    const byte = code < 0x80 ? code : all.indexOf(raw[i], 0x80);
    if (byte < 0) return i;
    bytes[i] = byte;
  }
  return bytes;
}

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Null stands for a missing file. */
export function sameBytes(a: Uint8Array | null, b: Uint8Array | null): boolean {
  if (a === b || a === null || b === null) return a === b;
  return a.length === b.length && commonPrefix(a, b) === a.length;
}

export function commonPrefix(a: Uint8Array, b: Uint8Array): number {
  const most = Math.min(a.length, b.length);
  let length = 0;
  while (length < most && a[length] === b[length]) length++;
  return length;
}

export function commonSuffix(a: Uint8Array, b: Uint8Array): number {
  const most = Math.min(a.length, b.length);
  let length = 0;
  while (length < most && a[a.length - 1 - length] === b[b.length - 1 - length]) length++;
  return length;
}

/** 64 bits of FNV-1a, to name a file after a path. Not for secrets. */
export function digestOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (let i = 0; i < text.length; i++) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(i))) * 0x100000001b3n);
  }
  return hash.toString(16).padStart(16, "0");
}
