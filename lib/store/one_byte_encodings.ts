/** Encodings with one byte for each character, and Emacs's names for them. */

/** A byte that is no character stands in the text as this lone surrogate plus its value. */
export const STRAY = 0xdc00;

export type OneByteEncoding = `ISO-8859-${number}` | `Windows-${number}` | "KOI8-R";

/** The part of ISO 8859 for each `latin-N`. */
const LATIN = [15, 1, 2, 3, 4, 9, 10, 13, 14, 15, 16];

/** The encoding for a name such as `latin-9-unix`, or null for one that is unknown. */
export function encodingNamed(coding: string): OneByteEncoding | "UTF-8" | null {
  const name = coding.toLowerCase().replace(/-(?:unix|dos|mac)$/, "");
  if (/^utf-8(?:-auto|-emacs|-with-signature)?$/.test(name)) return "UTF-8";
  if (name === "koi8-r") return "KOI8-R";
  const [, page] = /^(?:windows-|cp)(125[0-8])$/.exec(name) ?? [];
  if (page) return `Windows-${Number(page)}`;
  const [, latin, iso] = /^(?:(?:iso-)?latin-(\d+)|iso-8859-(\d+))$/.exec(name) ?? [];
  const part = latin ? LATIN[Number(latin)] : Number(iso);
  return part >= 1 && part <= 16 && part !== 12 ? `ISO-8859-${part}` : null;
}

const tables = new Map<OneByteEncoding, string>();

/** The character of each byte. */
function tableOf(encoding: OneByteEncoding): string {
  return tables.getOrInsertComputed(encoding, () => {
    const decoder = new TextDecoder(encoding);
    return Array.from({ length: 256 }, (_, byte) => {
      // The web reads three parts of ISO 8859 as Windows does, which has letters among these.
      if (byte < 0xa0 && encoding.startsWith("ISO")) return String.fromCharCode(byte);
      return decoder.decode(Uint8Array.of(byte))
        .replace("\ufffd", String.fromCharCode(STRAY + byte));
    }).join("");
  });
}

export function decodeOneByte(bytes: Uint8Array, encoding: OneByteEncoding): string {
  const table = tableOf(encoding);
  let raw = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    raw += Array.from(bytes.subarray(at, at + 8192), (byte) => table[byte]).join("");
  }
  return raw;
}

/** The bytes of a text, or the offset of the first character that the encoding cannot hold. */
export function encodeOneByte(raw: string, encoding: OneByteEncoding): Uint8Array | number {
  const table = tableOf(encoding);
  const bytes = new Uint8Array(raw.length);
  for (let i = 0; i < raw.length; i++) {
    const code = raw.charCodeAt(i);
    const byte = code < 0x80 ? code : table.indexOf(raw[i], 0x80);
    if (byte < 0) return i;
    bytes[i] = byte;
  }
  return bytes;
}
