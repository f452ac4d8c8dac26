/** Questions about a note's keywords and headings that tables, dynamic blocks and export share. */
import { syntaxNameOf } from "../dialects/extensions.ts";
import { syntaxOf } from "../dialects/syntaxes.ts";
import { DaybookError } from "../errors/errors.ts";
import { ownerOfLine, parentOf, propertyOf } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { proseLines } from "../tables/prose_lines.ts";

export const KEYWORD = /^[ \t]*#\+([^\s:]+):(.*)/;

/** The values of an Org text's `#+KEY:` lines, by key in upper case. */
export function keywordsOf(text: string): Map<string, string[]> {
  const keywords = new Map<string, string[]>();
  for (const line of proseLines(text, "org")) {
    const [, key, value] = KEYWORD.exec(line.text) ?? [];
    if (key === undefined) continue;
    const values = keywords.get(key.toUpperCase()) ?? [];
    values.push(value.trim());
    keywords.set(key.toUpperCase(), values);
  }
  return keywords;
}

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

const fileProperties = new WeakMap<ParsedNote, Map<string, string>>();

/** A property of an item, of its nearest ancestor that has it, or of the file. */
export function inheritedProperty(
  note: ParsedNote,
  item: ParsedItem | null,
  key: string,
): string | null {
  for (let at = item; at; at = parentOf(note, at)) {
    const value = propertyOf(at, key);
    if (value !== null) return value;
  }
  if (!fileProperties.has(note)) {
    const top = note.text.slice(0, note.items[0]?.start);
    const drawer = /^[ \t]*:PROPERTIES:[ \t]*\n((?:[ \t]*:.*\n){0,500})/im.exec(top)?.[1] ?? "";
    const lines = (keywordsOf(note.text).get("PROPERTY") ?? []).concat(drawer.split("\n"));
    fileProperties.set(
      note,
      new Map(lines.flatMap((line) => {
        const [, name, value] = /^(\S+)\s(.*)/.exec(line.trim()) ?? [];
        return name ? [[name.replace(/^:|:$/g, "").toUpperCase(), value.trim()]] : [];
      })),
    );
  }
  return fileProperties.get(note)!.get(key.toUpperCase()) ?? null;
}

/** A note as it is on disk, or null when it is missing or no note. */
export async function readNote(session: Session, file: string): Promise<ParsedNote | null> {
  const text = syntaxNameOf(file) && session.notes.text(file);
  return text === null ? null : await session.notes.parse(file, text);
}

/** The item with an ID: in this note, or else in any other. */
export async function findById(
  session: Session,
  near: ParsedNote,
  id: string,
): Promise<{ note: ParsedNote; item: ParsedItem } | null> {
  const hasId = (item: ParsedItem) => item.id === id;
  const [other] = near.items.some(hasId) ? [] : await session.notes.items({}, hasId);
  const note = other ? await readNote(session, other.file) : near;
  const item = note?.items.find(hasId);
  return note && item ? { note, item } : null;
}

/** The notes that have an ID as a whole, as Org-roam's do. */
export async function filesById({ notes }: Session): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for (const file of await notes.files()) {
    try {
      const id = syntaxOf(file)?.fileId(notes.text(file) ?? "");
      if (id && !files.has(id)) files.set(id, file);
    } catch (error) {
      // The scan for a heading's ID has reported the notes that cannot be read.
      if (!(error instanceof DaybookError)) throw error;
    }
  }
  return files;
}
