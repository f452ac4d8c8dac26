import type { PeriodicNote } from "../model/settings.ts";
import { formatMomentStyle, parseMomentFormat } from "../time/moment_format.ts";
import type { Journal, Place } from "./journal.ts";

/** A note's name from its folder, as Obsidian writes it. */
function vaultName(
  journal: Journal,
  { start, time }: Place,
  { format }: PeriodicNote,
): string {
  const moment = { day: start.day, time };
  return formatMomentStyle(format, moment, journal.momentOptions(moment, true));
}

/** Where a vault has the note of a period, or would put it. */
export async function vaultFile(
  journal: Journal,
  place: Place,
  note: PeriodicNote,
): Promise<string> {
  const { notes, paths } = journal.session;
  const file = paths.resolve(
    `./${note.folder}/${vaultName(journal, place, note).replace(/\.md$/, "")}.md`,
  );
  if (note.plugin === "daily-notes" || notes.exists(file)) return file;
  // The plugins find a note that was moved within their folder, if its name alone gives its date.
  const name = file.slice(file.lastIndexOf("/") + 1);
  if (placeOfVaultFile(journal, place.type, note, name, "")?.start.day !== place.start.day) {
    return file;
  }
  const files = await notes.files({ under: note.folder, all: true });
  return files.find((other) => `/${other}`.endsWith(`/${name}`)) ?? file;
}

/** The period that a file is the note of, by its path from the folder or else by its name. */
export function placeOfVaultFile(
  journal: Journal,
  type: Place["type"],
  { format, folder: ownFolder }: PeriodicNote,
  file: string,
  folder = ownFolder,
): Place | null {
  const prefix = folder === "" ? "" : `${folder}/`;
  if (!file.startsWith(prefix) || !/\.md$/i.test(file)) return null;
  const path = file.slice(prefix.length, -3);
  const lastPart = (text: string) => text.slice(text.lastIndexOf("/") + 1);
  const options = journal.momentOptions(journal.context.now, true);
  const day = parseMomentFormat(path, format, options) ??
    parseMomentFormat(lastPart(path), lastPart(format), options);
  if (day === null) return null;
  // An ISO week's name is read as its Monday, but the note may be dated by a later first day.
  const places = [day, day + 6].map((each) => journal.place(type, { day: each, time: null }));
  const isNamed = (place: Place) =>
    lastPart(vaultName(journal, place, type.vaultNote!)) === lastPart(path);
  return places.find(isNamed) ?? places[0];
}
