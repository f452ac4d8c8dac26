/** The note that a command on tables, blocks or a whole text was given, and its part at a line. */
import { syntaxNameOf } from "../dialects/mod.ts";
import { FileError, RefusalError, UsageError } from "../errors/errors.ts";
import type { Syntax } from "../model/dialect.ts";
import { ownerOfLine } from "../model/item_facts.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import type { NoteStore } from "../store/types.ts";
import { itemByHash, parseRef } from "./refs.ts";

/** A note that the user named, perhaps with a line. */
export interface NotePlace {
  readonly file: string;
  readonly shown: string;
  readonly syntax: Syntax["name"];
  readonly line: number | null;
}

/**
 * Reads `FILE`, `FILE:LINE` or `FILE:LINE@HASH`, where the hash is that of the line's item. The note
 * must exist unless `create` is set.
 */
export async function notePlace(
  session: Session,
  written: string,
  create = false,
): Promise<NotePlace> {
  const typed = parseRef(written);
  const { path, line, hash } = typed.type === "line"
    ? typed
    : { path: written, line: null, hash: "" };
  const file = session.paths.named(path);
  const shown = session.paths.shown(file);
  const syntax = syntaxNameOf(file);
  if (syntax === null) {
    throw new UsageError(`"${written}" is not an Org or Markdown file`, {
      remedy: "Name a note as FILE or FILE:LINE, such as notes.org:12.",
    });
  }
  if (!create && !session.notes.exists(file)) throw missingFile(shown);
  if (line === null || hash === "") return { file, shown, syntax, line };
  const note = await existingNote(session.notes, file);
  const item = itemByHash(note, shown, line, hash);
  return { file, shown, syntax, line: ownerOfLine(note, line) === item ? line : item.line };
}

export function missingFile(file: string): FileError {
  return new FileError("There is no such file", { file, remedy: "Check the path." });
}

/** The parts of a note that a place means: all of them, or the one at its line. */
export function partsAt<Part extends { readonly line: number; readonly lastLine: number }>(
  parts: readonly Part[],
  { shown, line }: NotePlace,
  what: string,
): readonly Part[] {
  if (line === null) return parts;
  const part = parts.find((part) => part.line <= line && line <= part.lastLine);
  if (part) return [part];
  throw new RefusalError(`There is no ${what} at this line`, {
    file: shown,
    line,
    remedy: parts.length === 0 ? "The file has none." : startsRemedy(parts),
  });
}

export function startsRemedy(parts: readonly { readonly line: number }[]): string {
  const lines = parts.slice(0, 10).map(({ line }) => line).join(", ");
  return `Give FILE:LINE with one of these lines: ${lines}${parts.length > 10 ? ", …" : "."}`;
}

/** A note that `notePlace` has found, as a store has it now. */
export async function existingNote(store: NoteStore, file: string): Promise<ParsedNote> {
  const note = await store.note(file);
  if (note) return note;
  throw missingFile(store.context.paths.shown(file));
}
