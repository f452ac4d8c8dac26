import type { Place } from "../errors/errors.ts";
import { cleanText, lineEnd, lineOfOffset, lineStart } from "../text/lines.ts";
import { readBytes } from "../store/disk.ts";
import { decode } from "../store/encoding.ts";

/** A file of settings or code, in whatever form an editor saved it. */
export interface Source {
  readonly absolute: string;
  /** From the working directory. */
  readonly path: string;
  readonly text: string;
}

export type KeyPath = readonly (string | number)[];

/** Null for a missing file. */
export function readSource(absolute: string, path: string): Source | null {
  const bytes = readBytes(absolute, path);
  return bytes && { absolute, path, text: cleanText(decode(bytes)?.raw ?? "\0") };
}

export function placeAt({ path, text }: Source, offset: number, length = 1): Place {
  const start = lineStart(text, offset);
  return {
    file: path,
    line: lineOfOffset(text, offset),
    column: offset - start + 1,
    length,
    excerpt: text.slice(start, lineEnd(text, offset)),
  };
}

/** Where a setting's key is written, by looking for each of its parts in turn; null if nowhere. */
export function placeOfKey(source: Source, keys: KeyPath): Place | null {
  let found: Place | null = null;
  let from = 0;
  for (const key of keys) {
    if (typeof key === "number") continue;
    const pattern = new RegExp(`(?<![\\w$])${RegExp.escape(key)}(?=["']?\\s*[:(,}])`, "g");
    pattern.lastIndex = from;
    const match = pattern.exec(source.text);
    if (!match) return null;
    found = placeAt(source, match.index, key.length);
    from = pattern.lastIndex;
  }
  return found;
}

/** `dashboards.work[0].title` */
export function keyName(keys: KeyPath): string {
  return keys.map((key, i) => typeof key === "number" ? `[${key}]` : i ? `.${key}` : key).join("");
}
