import type { PeriodicNote } from "../model/settings.ts";
import type { Session } from "../session/session.ts";
import { minuteOf, type Moment } from "../time/civil.ts";
import { formatMomentStyle, type MomentOptions, parseMomentFormat } from "../time/moment_format.ts";
import { instantOf } from "../time/now.ts";
import type { WhenContext } from "../time/when.ts";
import { type EntryPeriod, type JournalType, periodAt } from "./entry_types.ts";

/** What a vault's notes are found by. */
interface Vault {
  readonly session: Session;
  readonly context: WhenContext;
}

/** In a vault, Moment.js's weeks start on Sunday unless a setting says otherwise. */
export function momentOptions(
  { session, context }: Vault,
  moment: Moment,
  inVault: boolean,
): MomentOptions {
  const { settings: { locale, weekStart, vault }, zone } = session;
  const instant = () => instantOf({ day: moment.day, time: moment.time ?? 0 }, zone);
  return {
    locale,
    weekStart: inVault && !weekStart ? vault?.periodicNotes.weekStart : context.weekStart,
    utcOffset: () => minuteOf(moment) - instant().epochMilliseconds / 60_000,
  };
}

/** A note's name from its folder, as Obsidian writes it. */
function vaultName(
  vault: Vault,
  { start, time }: EntryPeriod,
  { format }: PeriodicNote,
): string {
  const moment = { day: start.day, time };
  return formatMomentStyle(format, moment, momentOptions(vault, moment, true));
}

/** Where a vault has the note of a period, or would put it. */
export async function vaultFile(
  vault: Vault,
  period: EntryPeriod,
  note: PeriodicNote,
): Promise<string> {
  const { notes, paths } = vault.session;
  const file = paths.resolve(
    `./${note.folder}/${vaultName(vault, period, note).replace(/\.md$/, "")}.md`,
  );
  if (note.plugin === "daily-notes" || notes.exists(file)) return file;
  // The plugins find a note that was moved within their folder, if its name alone gives its date.
  const name = file.slice(file.lastIndexOf("/") + 1);
  if (periodOfVaultFile(vault, period.type, note, name, "")?.start.day !== period.start.day) {
    return file;
  }
  const files = await notes.files({ under: note.folder, all: true });
  return files.find((other) => `/${other}`.endsWith(`/${name}`)) ?? file;
}

/** The period that a file is the note of, by its path from the folder or else by its name. */
export function periodOfVaultFile(
  vault: Vault,
  type: JournalType,
  { format, folder: ownFolder }: PeriodicNote,
  file: string,
  folder = ownFolder,
): EntryPeriod | null {
  const prefix = folder === "" ? "" : `${folder}/`;
  if (!file.startsWith(prefix) || !/\.md$/i.test(file)) return null;
  const path = file.slice(prefix.length, -3);
  const lastPart = (text: string) => text.slice(text.lastIndexOf("/") + 1);
  const options = momentOptions(vault, vault.context.now, true);
  const day = parseMomentFormat(path, format, options) ??
    parseMomentFormat(lastPart(path), lastPart(format), options);
  if (day === null) return null;
  // An ISO week's name is read as its Monday, but the note may be dated by a later first day.
  const periods = [day, day + 6].map((each) =>
    periodAt(vault.context, type, { day: each, time: null })
  );
  const isNamed = (period: EntryPeriod) =>
    lastPart(vaultName(vault, period, type.vaultNote!)) === lastPart(path);
  return periods.find(isNamed) ?? periods[0];
}
