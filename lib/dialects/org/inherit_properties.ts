/** The properties that queries see under the setting `org.propertyInheritance`. */
import { tooMany } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { headOf, mergeProperties } from "../../syntax/org/drawers.ts";
import { sameName } from "../../text/names.ts";

/** What one more property costs in memory besides its text, in characters. */
const ENTRY_LENGTH = 32;

type Property = { readonly key: string; readonly value: string };

/** Sets `allProperties` on the items of a note. An item's `KEY+` adds to the value from above. */
export function inheritProperties(
  items: readonly ParsedItem[],
  text: string,
  ofFile: ReadonlyMap<string, string>,
  keys: true | readonly string[],
): void {
  const passedOn = (pairs: Iterable<[string, string]>): Property[] =>
    Array.from(pairs, ([key, value]) => ({ key, value }))
      .filter(({ key }) => keys === true || keys.some((name) => sameName(name, key)));
  const fromFile = passedOn(ofFile);
  const fromItems: Property[][] = [];
  let length = 0;
  for (const item of items) {
    const above = fromItems[item.parent] ?? fromFile;
    for (const { key, value } of above) length += key.length + value.length + ENTRY_LENGTH;
    if (length > LIMITS.inheritedText) {
      throw tooMany(`${LIMITS.inheritedText} characters of inherited properties`, item.line);
    }
    const own = headOf(text, item.start).properties?.properties ?? [];
    const replaced = new Set(own.map(({ key }) => key.toUpperCase()));
    const kept = above.filter(({ key }) => !replaced.has(key.toUpperCase()));
    const all = [...mergeProperties([...kept, ...own]).values()];
    if (kept.length > 0) item.allProperties = Object.fromEntries(all);
    fromItems.push(own.length === 0 ? above : passedOn(all));
  }
}
