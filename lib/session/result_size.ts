import { RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { ParsedItem } from "../model/parsed.ts";

/** About what one of an item's `dates` takes as JSON. */
const DATE_LENGTH = 60;

/**
 * Refuses a result that is far larger than its notes, before it is built. Each row repeats its item
 * in full, so an item with many dates, tags or repeats grows by the square.
 */
export function checkResultSize<Row>(
  rows: readonly Row[],
  sizeOfRow: (row: Row) => number,
): void {
  let size = 0;
  for (const row of rows) {
    if ((size += sizeOfRow(row)) <= LIMITS.resultText) continue;
    throw new RefusalError(`The result would have more than ${LIMITS.resultText} characters`, {
      remedy: "Pick fewer items with a query, or ask for fewer days.",
    });
  }
}

/** The characters in the parts of a row that have no bound of their own. */
export function sizeOf({ title, path, tags, properties, stamps, diary }: ParsedItem): number {
  let size = title.length + (stamps.length + diary.length) * DATE_LENGTH;
  for (const ancestor of path) size += ancestor.length + 1;
  for (const tag of tags) size += tag.length + 1;
  for (const key in properties) size += key.length + properties[key].length;
  return size;
}
