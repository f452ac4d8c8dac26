/** Where new text goes. */
import { syntaxNameOf } from "../dialects/extensions.ts";
import { RefusalError } from "../errors/errors.ts";
import type { Session } from "../session/session.ts";
import type { EditedNote } from "./edited_note.ts";
import type { EditRun } from "./edit_run.ts";

/** Refuses a file in which a task would never be listed again. */
export async function checkDestination(session: Session, file: string): Promise<void> {
  if (await session.notes.includes(file)) return;
  const isNote = syntaxNameOf(file) !== null;
  throw new RefusalError("The notebook does not read this file, so nothing in it would be listed", {
    file: session.paths.shown(file),
    remedy: isNote
      ? "Choose a file inside the notebook that is neither hidden, ignored nor excluded."
      : "Choose a file that ends in .md, .markdown, .mdx or .org.",
  });
}

/** A file to add to. It may be a journal entry that has yet to be made from its template. */
export interface Destination {
  readonly file: string;
  open(bench: EditRun): Promise<EditedNote>;
  /** Fires what the write owes to the recipes. */
  written(): Promise<void>;
}

export function fileDestination(file: string): Destination {
  return { file, open: (bench) => bench.sheet(file), written: () => Promise.resolve() };
}
