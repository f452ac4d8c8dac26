import { minuteOf } from "../time/civil.ts";
import { entriesOf } from "./find.ts";
import type { Journal, JournalNote } from "./journal.ts";
import { offsetOf, placeOf, splitPhrase, whenOf } from "./locate.ts";
import { allTypes } from "./entry_types.ts";

/** A type's entries that touch a period, or without a type all entries that lie within it. */
export async function listEntries(journal: Journal, phrase: string): Promise<JournalNote[]> {
  const request = splitPhrase(journal, phrase);
  const { type, rest } = request;
  const isGroupOnly = type && type.path === undefined && !type.vaultNote;
  const types = type && !isGroupOnly ? [type] : allTypes(type?.children ?? journal.types);
  if (rest === "") return await entriesOf(journal, types);
  if (offsetOf(rest) !== undefined) {
    const { start, type } = await placeOf(journal, request);
    const entries = await entriesOf(journal, isGroupOnly ? types : [type]);
    return entries.filter((entry) => minuteOf(entry.start) === minuteOf(start));
  }
  const { from, to } = await whenOf(journal, request, journal.context.now);
  return (await entriesOf(journal, types)).filter(({ start, lastDay }) =>
    type ? start.day <= to && lastDay >= from : start.day >= from && lastDay <= to
  );
}
