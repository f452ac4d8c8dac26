/** Bytes to text and back, such that every byte that is not edited survives. */

import { syntaxNameOf } from "../dialects/mod.ts";
import { FileError } from "../errors/errors.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { declaredCoding } from "../syntax/org/local_variables.ts";
import { cleanText, lineOfOffset } from "../text/lines.ts";
import {
  decodeOneByte,
  encodeOneByte,
  encodingNamed,
  type OneByteEncoding,
  STRAY,
} from "./one_byte_encodings.ts";

export type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE" | OneByteEncoding;

export interface Decoded {
  /** With its byte-order mark and its line ends. */
  readonly raw: string;
  readonly encoding: Encoding;
  /** What may have been misread. It names no file. */
  readonly warning?: Diagnostic;
}

const STRAYS = /([\udc80-\udcff])/u;

const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** Null for bytes that are not text. The `path` of an Org file lets that declare its coding. */
export function decode(bytes: Uint8Array, path = ""): Decoded | null {
  const wide = wideEncodingOf(bytes);
  if (wide) {
    const raw = new TextDecoder(wide, { ignoreBOM: true }).decode(bytes);
    // UTF-32 starts as UTF-16 does.
    return raw.startsWith("\ufeff\0") ? null : { raw, encoding: wide };
  }
  // A fatal decoder takes twice as long as looking for the replacement character.
  const raw = UTF8.decode(bytes);
  const { strays, fitting } = raw.includes("\ufffd") ? surveyOf(bytes) : VALID;
  if (strays.length > 0 && bytes.includes(0)) return null;

  const marked = raw.startsWith("\ufeff");
  const coding = !marked && syntaxNameOf(path) === "org" ? declaredCoding(raw) : null;
  const declared = coding && encodingNamed(coding.name);
  const encoding = strays.length === 0
    ? declared && raw.length === bytes.length ? declared : "UTF-8"
    // Damaged UTF-8 is told from Windows-1252 by how many of its high bytes fit.
    : declared ?? (marked || fitting >= strays.length ? "UTF-8" : "Windows-1252");
  const decoded: Decoded = strays.length === 0
    ? { raw, encoding }
    : encoding === "UTF-8"
    ? withStrays(bytes, strays)
    : { raw: decodeOneByte(bytes, encoding), encoding };
  if (!coding || declared) return decoded;
  const warning = {
    line: coding.line,
    rule: "unknown-coding",
    message: `The coding "${coding.name}" is unknown, so the file is read as ${encoding}`,
    remedy: "Save it as UTF-8 and write coding: utf-8. Also known are iso-8859-N, latin-N, " +
      "windows-125N and koi8-r.",
  };
  return { ...decoded, warning };
}

/** As `decode`, for a file that must be text. */
export function decodeText(bytes: Uint8Array, path: string): Decoded {
  const decoded = decode(bytes, path);
  if (decoded) return decoded;
  throw new FileError("This is not a text file", {
    file: path,
    remedy: "If it is a note, save it as UTF-8.",
  });
}

function wideEncodingOf(bytes: Uint8Array): "UTF-16LE" | "UTF-16BE" | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "UTF-16LE";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "UTF-16BE";
  // Without a mark, the zero bytes of spaces and line ends all stand on one side.
  const sample = Math.min(bytes.length, 512);
  if (bytes.lastIndexOf(0, sample - 1) < 0) return null;
  const zeros = [0, 0];
  for (let i = 0; i < sample; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (bytes.length % 2 === 1 || Math.max(...zeros) < Math.max(2, sample / 32)) return null;
  if (zeros[1] > zeros[0] * 8) return "UTF-16LE";
  return zeros[0] > zeros[1] * 8 ? "UTF-16BE" : null;
}

/** The offsets of the bytes that are not UTF-8, and how many others beyond ASCII there are. */
interface Survey {
  readonly strays: readonly number[];
  readonly fitting: number;
}

const VALID: Survey = { strays: [], fitting: 0 };

function surveyOf(bytes: Uint8Array): Survey {
  const strays: number[] = [];
  let fitting = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length === 0) strays.push(at);
    else if (length > 1) fitting += length;
    at += length || 1;
  }
  return { strays, fitting };
}

/** UTF-8 with some bytes that are not, and a warning on the line of the first. */
function withStrays(bytes: Uint8Array, strays: readonly number[]): Decoded {
  let raw = "";
  let from = 0;
  for (const at of strays) {
    raw += UTF8.decode(bytes.subarray(from, at)) + String.fromCharCode(STRAY + bytes[at]);
    from = at + 1;
  }
  raw += UTF8.decode(bytes.subarray(from));
  const before = cleanText(raw.slice(0, raw.search(STRAYS) + 1));
  const warning = {
    line: lineOfOffset(before, before.length - 1),
    rule: "stray-bytes",
    message: "The file is UTF-8, but has bytes that are not",
    remedy: "Retype the damaged characters. Edits leave those bytes as they are.",
  };
  return { raw, encoding: "UTF-8", warning };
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
  if (encoding !== "UTF-16LE" && encoding !== "UTF-16BE") return encodeOneByte(raw, encoding);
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
