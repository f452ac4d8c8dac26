import { DIALECTS } from "../../lib/dialects/mod.ts";
import { digestOf } from "../../lib/store/encoding.ts";
import { moduleTexts } from "./imports.ts";

/** A digest of some modules of `lib/`, with all the code that they import statically. */
function fingerprintOf(...names: string[]): string {
  const entries = names.map((name) => new URL(`../../lib/${name}`, import.meta.url));
  const texts = moduleTexts(entries, (line) => !/^import type|reader_version/.test(line));
  return digestOf([...texts.values()].join(""));
}

/** Fingerprints of all the code that decides what the cache folder holds. */
export function readerVersion(): string {
  const links = ["links/mentions.ts", "syntax/org/links.ts", "syntax/markdown/links.ts"];
  // `readItems` imports every reader statically, but those that a variant brings.
  const variants = Object.entries(DIALECTS).filter(([, { variant }]) => variant)
    .map(([name]) => `dialects/${name.replaceAll("-", "_")}/syntax.ts`);
  const readers = ["notebook/read_items.ts", "calendars/ical/calendar.ts"];
  const reader = fingerprintOf("store/cache.ts", ...readers, ...variants, ...links);
  return `// Written by \`deno task generate\`.

/** A fingerprint of the code behind the cache, so that a checkout between releases is safe too. */
export const READER_VERSION = "${reader}";

/** The same for the schema of settings. */
export const SCHEMA_VERSION = "${fingerprintOf("config/schema.ts")}";
`;
}
