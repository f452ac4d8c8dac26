/** Org's structure templates. */
import { UsageError } from "../errors/errors.ts";

export const TEMPLATE_KEYS: ReadonlyMap<string, string> = new Map([
  ["a", "export ascii"],
  ["c", "center"],
  ["C", "comment"],
  ["e", "example"],
  ["E", "export"],
  ["h", "export html"],
  ["l", "export latex"],
  ["q", "quote"],
  ["s", "src"],
  ["v", "verse"],
]);

/** Reads a type or its key, and the arguments after it. */
export function readTemplate(written: string): { type: string; args: string } {
  const text = written.trim().replace(
    /^<?(\S)(?=\s|$)/,
    (whole, key) => TEMPLATE_KEYS.get(key) ?? whole,
  );
  const type = /^\p{L}[\p{L}\p{N}_-]+(?=\s|$)/u.exec(text)?.[0];
  if (type && !/[\r\n]/.test(text)) return { type, args: text.slice(type.length).trim() };
  const keys = [...TEMPLATE_KEYS].map(([key, meaning]) => `${key} (${meaning})`).join(", ");
  throw new UsageError(`"${written}" is no type of block`, {
    remedy: `Give a word such as quote, or a key: ${keys}.`,
  });
}
