/** What the command line must ask of a notebook to tell its arguments apart. It is not public. */
import { parseKeyword } from "../dialects/keywords.ts";
import type { Item } from "../model/item.ts";
import { bestMatches } from "../query/by_title.ts";
import { type WhenReader, whenReader } from "../session/read_when.ts";
import { sessionOf } from "./facade.ts";
import type { Notebook } from "./types.ts";

/** Reads the dates among some arguments, looking ahead. */
export function datesAmong(notebook: Notebook, args: readonly string[]): Promise<WhenReader> {
  return whenReader(sessionOf(notebook), args.join(" "), { prefer: "future" });
}

/** The items that title words may name. No one is asked to choose. */
export function itemsNamed(
  notebook: Notebook,
  words: string,
): Promise<Pick<Item, "file" | "line" | "title">[]> {
  return bestMatches(sessionOf(notebook), words, "item");
}

/** The names of the keywords that the settings declare. */
export function declaredKeywords({ settings: { keywords = [] } }: Notebook): string[] {
  return keywords.flat().filter((word) => word !== "|").map((word) => parseKeyword(word).name);
}
