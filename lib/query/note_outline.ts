/** Questions about a note's headings that tables, dynamic blocks and export share. */
import { syntaxNameOf } from "../dialects/mod.ts";
import { ownerOfLine, parentOf, propertyOf } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";

/** The innermost heading above a line. */
export function headingAt(note: ParsedNote, line: number): ParsedItem | null {
  let item = ownerOfLine(note, line);
  while (item?.level === 0) item = parentOf(note, item);
  return item;
}

/** The heading that Org's `#custom-id`, `*Title` or `Title` means. */
export function headingNamed({ items }: ParsedNote, search: string): ParsedItem | null {
  const title = search.replace(/^\*/, "").trim();
  return items.find((item) =>
    search[0] === "#" ? propertyOf(item, "CUSTOM_ID") === search.slice(1) : item.title === title
  ) ?? null;
}

/** An item and all beneath it; for null, the whole note. */
export function subtreeOf(note: ParsedNote, root: ParsedItem | null): readonly ParsedItem[] {
  return root
    ? note.items.filter(({ start }) => start >= root.start && start < root.end)
    : note.items;
}

/** A note, or null when the file is missing or of another kind. */
export async function readNote(session: Session, file: string): Promise<ParsedNote | null> {
  return syntaxNameOf(file) && await session.notes.note(file);
}

/** The item with an ID: in this note, or else in any other. */
export async function findById(
  session: Session,
  near: ParsedNote,
  id: string,
): Promise<{ note: ParsedNote; item: ParsedItem } | null> {
  const hasId = (item: ParsedItem) => item.id === id;
  const [other] = near.items.some(hasId)
    ? []
    : await session.notes.items({ id: (other) => other === id });
  const note = other ? await readNote(session, other.file) : near;
  const item = note?.items.find(hasId);
  return note && item ? { note, item } : null;
}
