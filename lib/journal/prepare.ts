import type { Overlay } from "../store/overlay.ts";
import type { Session } from "../session/session.ts";
import { formatDay } from "../time/iso.ts";
import { Journal, type JournalNote } from "./journal.ts";
import { locate } from "./locate.ts";

/** An entry that a transaction can create along with its other changes. */
export interface PreparedEntry {
  readonly file: string;
  readonly type: string;
  /** The first day of its period. */
  readonly date: string;
  /** Writes the template if the file is missing, and says whether it was. */
  create(overlay: Overlay): Promise<boolean>;
}

export async function prepareEntry(session: Session, phrase: string): Promise<PreparedEntry> {
  const journal = new Journal(session);
  return prepare(journal, await locate(journal, phrase));
}

export function prepare(journal: Journal, entry: JournalNote): PreparedEntry {
  // A template may ask the user something, and a plan may run twice.
  let text: Promise<string> | undefined;
  return {
    file: entry.file,
    type: entry.type.name,
    date: formatDay(entry.start.day),
    async create(overlay) {
      if (overlay.text(entry.file) !== null) return false;
      text ??= import("./template.ts").then(({ renderEntry }) => renderEntry(journal, entry));
      overlay.write(entry.file, await text);
      return true;
    },
  };
}
