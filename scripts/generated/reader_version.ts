import { digestOf } from "../../lib/store/encoding.ts";
import { moduleTexts } from "./imports.ts";

/** A fingerprint of all the code that decides what the cache holds. */
export function readerVersion(): string {
  // `readItems` imports every reader statically.
  const entries = [
    "store/cache.ts",
    "notebook/read_items.ts",
    "links/mentions.ts",
    "syntax/org/links.ts",
    "syntax/markdown/links.ts",
  ]
    .map((name) => new URL(`../../lib/${name}`, import.meta.url));
  const texts = moduleTexts(entries, (line) => !/^import type|reader_version/.test(line));
  return `// Written by \`deno task generate\`.

/** A fingerprint of the code behind the cache, so that a checkout between releases is safe too. */
export const READER_VERSION = "${digestOf([...texts.values()].join(""))}";
`;
}
