import { Journal, type JournalNote } from "./journal.ts";
import { locate } from "./locate.ts";
import { countsHours } from "./slots.ts";
import type { EntryOptions, JournalEntry } from "./types.ts";
import type { Session } from "../session/session.ts";
import { formatDay, formatMoment } from "../time/iso.ts";

export async function journalEntry(
  session: Session,
  phrase = "",
  { relativeTo, vars }: EntryOptions = {},
): Promise<JournalEntry> {
  return toJournalEntry(session, await locate(new Journal(session, vars), phrase, relativeTo));
}

export async function journalEntries(session: Session, phrase = ""): Promise<JournalEntry[]> {
  const { listEntries } = await import("./list.ts");
  const entries = await listEntries(new Journal(session), phrase);
  return entries.map((entry) => toJournalEntry(session, entry));
}

export function toJournalEntry(
  session: Session,
  { file, type, start, lastDay }: JournalNote,
): JournalEntry {
  return {
    path: session.paths.shown(file),
    file,
    type: type.name,
    start: countsHours(type) ? formatMoment(start) : formatDay(start.day),
    end: formatDay(lastDay),
    exists: session.notes.exists(file),
  };
}
