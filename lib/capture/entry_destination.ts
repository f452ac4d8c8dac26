import { prepareEntry } from "../journal/prepare.ts";
import type { Session } from "../session/session.ts";
import type { Destination } from "../edit/destination.ts";

/** A journal entry, created in the same transaction if it is missing. */
export async function entryDestination(session: Session, phrase: string): Promise<Destination> {
  const entry = await prepareEntry(session, phrase);
  const { file, type, date } = entry;
  let created = false;
  return {
    file,
    async open(bench) {
      created = await entry.create(bench.overlay);
      return await bench.sheet(file);
    },
    async written() {
      if (!created) return;
      await session.emit("entryCreated", { path: session.paths.shown(file), type, date });
    },
  };
}
