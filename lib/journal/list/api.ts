import { DaybookError } from "../../errors/errors.ts";
import { skipped } from "../../store/disk.ts";
import { minuteOf } from "../../time/civil.ts";
import { entriesOf } from "../find.ts";
import { Journal, type JournalNote, toJournalEntry } from "../journal.ts";
import { offsetOf, periodOf, splitPhrase, whenOf } from "../locate.ts";
import { allTypes } from "../entry_types.ts";
import { type Session } from "../../session/session.ts";
import { type JournalEntry, type JournalText } from "../types.ts";

export async function journalEntries(session: Session, phrase = ""): Promise<JournalEntry[]> {
  const entries = await listEntries(new Journal(session), phrase);
  return entries.map((entry) => toJournalEntry(session, entry));
}

export async function journalRead(session: Session, phrase = ""): Promise<JournalText[]> {
  return (await journalEntries(session, phrase)).flatMap((entry) => {
    try {
      const text = session.notes.text(entry.file);
      return text === null ? [] : { ...entry, text };
    } catch (error) {
      if (!(error instanceof DaybookError)) throw error;
      session.warn(skipped(entry.file, error));
      return [];
    }
  });
}

/** A type's entries that touch a period, or without a type all entries that lie within it. */
async function listEntries(journal: Journal, phrase: string): Promise<JournalNote[]> {
  const request = splitPhrase(journal, phrase);
  const { type, rest } = request;
  const isGroupOnly = type && type.path === undefined && !type.vaultNote;
  const types = type && !isGroupOnly ? [type] : allTypes(type?.children ?? journal.types);
  if (rest === "") return await entriesOf(journal, types);
  if (offsetOf(rest) !== undefined) {
    const { start, type } = await periodOf(journal, request);
    const entries = await entriesOf(journal, isGroupOnly ? types : [type]);
    return entries.filter((entry) => minuteOf(entry.start) === minuteOf(start));
  }
  // `day 2025` is the days of a year, where `week 12` is one week.
  const period = /^\d{4}$/.test(rest) ? { type: undefined, rest: `year ${rest}` } : request;
  const { from, to } = await whenOf(journal, period, journal.context.now);
  return (await entriesOf(journal, types)).filter(({ start, lastDay }) =>
    type ? start.day <= to && lastDay >= from : start.day >= from && lastDay <= to
  );
}
