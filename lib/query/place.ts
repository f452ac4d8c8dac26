import { syntaxNameOf } from "../dialects/extensions.ts";
import { FileError, RefusalError, UsageError } from "../errors/errors.ts";
import type { Syntax } from "../model/dialect.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { statOf } from "../store/disk.ts";
import { isWithin } from "../store/paths.ts";
import type { NoteStore } from "../store/types.ts";

/** A note that the user named, perhaps with a line. */
export interface NotePlace {
  readonly file: string;
  readonly shown: string;
  readonly syntax: Syntax["name"];
  readonly line: number | null;
}

/** Reads `FILE`, `FILE:LINE` or `FILE:LINE@HASH`. The note must exist unless `create` is set. */
export function notePlace(session: Session, written: string, create = false): NotePlace {
  const suffix = /:(\d+)(?:@[\da-f]+)?$/.exec(written);
  const file = session.paths.named(written.slice(0, suffix?.index));
  const shown = session.paths.shown(file);
  const syntax = syntaxNameOf(file);
  if (syntax === null) {
    throw new UsageError(`"${written}" is not an Org or Markdown file`, {
      remedy: "Name a note as FILE or FILE:LINE, such as notes.org:12.",
    });
  }
  if (!create && !session.notes.exists(file)) throw missingFile(shown);
  return { file, shown, syntax, line: suffix && Number(suffix[1]) };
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

/** The notes that typed paths stand for. A named note counts even if the notebook leaves it out. */
export function notesNamed(
  { paths, notes }: Session,
  listed: readonly string[],
  typed: readonly string[],
): string[] {
  const files = typed.flatMap((path) => {
    const file = paths.named(path);
    const folder = paths.absolute(file);
    if (statOf(folder)?.isDirectory) {
      const within = listed.filter((note) => isWithin(folder, paths.absolute(note)));
      if (within.length > 0 || file === "") return within;
      throw new UsageError("This folder holds none of the notebook's notes", {
        file: paths.shown(file),
        remedy: "To read it as a notebook of its own, name it with --dir.",
      });
    }
    const exists = notes.exists(file);
    if (exists && syntaxNameOf(file)) return [file];
    throw new UsageError(
      exists ? "This is neither a Markdown nor an Org file" : "There is no such file",
      { file: paths.shown(file), remedy: "Name a note or a folder, from the working directory." },
    );
  });
  return [...new Set(files)].sort();
}
