import { syntaxNameOf } from "../dialects/extensions.ts";
import { UsageError } from "../errors/errors.ts";
import { Shelf } from "./shelf.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { statOf } from "../store/disk.ts";
import { isWithin } from "../store/paths.ts";
import { readNote } from "../store/read_note.ts";
import { Walker } from "../store/walk.ts";
import type { OpenSession } from "../notebook/create_session.ts";

/** Lists the notebook's notes. `warn` hears of the files and folders that are left out. */
export async function openShelf(
  { store }: OpenSession,
  warn: (diagnostic: Diagnostic) => void,
): Promise<Shelf> {
  const files = await new Walker(store.paths, await store.scope(), warn).files();
  const read = (file: string) => readNote(store.paths.absolute(file), { ...store.reading, file });
  return new Shelf(files, read, store.progress);
}

/** The notes that typed paths stand for. A named note counts even if the notebook leaves it out. */
export function notesNamed(
  { paths }: OpenSession,
  shelf: Shelf,
  typed: readonly string[],
): string[] {
  const files = typed.flatMap((path) => {
    const file = paths.named(path);
    const info = statOf(paths.absolute(file));
    if (info?.isDirectory) {
      const folder = paths.absolute(file);
      const notes = shelf.files.filter((note) => isWithin(folder, paths.absolute(note)));
      if (notes.length > 0 || file === "") return notes;
      throw new UsageError("This folder holds none of the notebook's notes", {
        file: paths.shown(file),
        remedy: "To read it as a notebook of its own, name it with --dir.",
      });
    }
    if (info && syntaxNameOf(file)) return [file];
    throw new UsageError(
      info ? "This is neither a Markdown nor an Org file" : "There is no such file",
      { file: paths.shown(file), remedy: "Name a note or a folder, from the working directory." },
    );
  });
  return [...new Set(files)].sort();
}
