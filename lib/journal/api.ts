import type { Session } from "../session/session.ts";
import { Journal, toJournalEntry } from "./journal.ts";
import { locate } from "./locate.ts";
import type { EntryOptions, JournalEntry } from "./types.ts";

export async function journalEntry(
  session: Session,
  phrase = "",
  { relativeTo, vars }: EntryOptions = {},
): Promise<JournalEntry> {
  return toJournalEntry(session, await locate(new Journal(session, vars), phrase, relativeTo));
}
