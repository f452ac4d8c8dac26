import type { ParsedItem, ParsedNote } from "../model/parsed.ts";

/** An ID, and whose it is. */
export interface IdUse {
  readonly id: string;
  readonly note: ParsedNote;
  /** Null for the ID of the note as a whole. */
  readonly item: ParsedItem | null;
}

export function idsOf(note: ParsedNote): IdUse[] {
  return [
    ...note.id ? [{ id: note.id, note, item: null }] : [],
    ...note.items.flatMap((item) => item.id === null ? [] : [{ id: item.id, note, item }]),
  ];
}
