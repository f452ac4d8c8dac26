import { RefError } from "../errors/errors.ts";
import { hashOf, indexAtOrBefore, ownerOfLine } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";

/** The digits that text output prints, and the fewest that a ref may have. */
const SHORT = 4;

/**
 * How many items away a short hash is looked for. Four digits are shared by one pair in 65,536, so
 * in a long file a search without bounds would take a stranger for an item that has changed.
 */
const SHORT_REACH = 250;

type Index = Map<string, { readonly hash: string; readonly index: number }[]>;
const indexes = new WeakMap<ParsedNote, Index>();

/** The item that was on a line and has a hash that starts so. `path` is for messages. */
export function itemByHash(note: ParsedNote, path: string, line: number, hash: string): ParsedItem {
  const place = { file: path, line, remedy: "List it again for a fresh ref." };
  if (hash.length < SHORT) {
    throw new RefError(`The hash "${hash}" has fewer than ${SHORT} digits`, place);
  }
  const there = ownerOfLine(note, line);
  if (there && hashOf(there).startsWith(hash)) return there;

  const was = indexAtOrBefore(note, "line", line);
  const found = (indexOf(note).get(hash.slice(0, SHORT)) ?? []).filter((entry) =>
    entry.hash.startsWith(hash) &&
    (hash.length > SHORT + 1 || Math.abs(entry.index - was) <= SHORT_REACH)
  );
  if (found.length === 1) return note.items[found[0].index];
  throw new RefError(
    found.length === 0
      ? "The item has changed since it was listed, or is no longer there"
      : `The item has moved, and ${found.length} items have the hash ${hash}`,
    place,
  );
}

function indexOf(note: ParsedNote): Index {
  let index = indexes.get(note);
  if (!index) {
    const entries = note.items.map((item, index) => ({ hash: hashOf(item), index }));
    indexes.set(note, index = Map.groupBy(entries, ({ hash }) => hash.slice(0, SHORT)));
  }
  return index;
}
