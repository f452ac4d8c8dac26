import type { Overlay } from "../store/overlay.ts";
import { formatDay } from "../time/iso.ts";
import type { Journal, JournalNote } from "./journal.ts";

/** An entry that a transaction can create along with its other changes. */
export interface PreparedEntry {
  readonly file: string;
  readonly type: string;
  /** The first day of its period. */
  readonly date: string;
  /** Writes the template if the file is missing, and says whether it was. */
  create(overlay: Overlay): Promise<boolean>;
  /** After the write, tells the recipes of an entry that `create` made. */
  announce(): Promise<void>;
}

export function prepareEntry(journal: Journal, entry: JournalNote): PreparedEntry {
  const { session } = journal;
  const [file, type, date] = [entry.file, entry.type.name, formatDay(entry.start.day)];
  // A template may ask the user something, and a plan may run twice.
  let text: Promise<string> | undefined;
  let created = false;
  return {
    file,
    type,
    date,
    async create(overlay) {
      created = overlay.text(file) === null;
      if (!created) return false;
      // Most runs find their entry, and need no template.
      text ??= import("./template.ts").then(({ renderEntry }) => renderEntry(journal, entry));
      overlay.write(file, await text);
      return true;
    },
    async announce() {
      if (!created) return;
      const { setup: { root, dirs }, environment } = session;
      if (root === environment.cwd && dirs.length === 0) {
        await (await import("./first_entry.ts")).remarkOnFirstEntry(journal);
      }
      await session.emit("entryCreated", { path: session.paths.shown(file), type, date });
    },
  };
}
