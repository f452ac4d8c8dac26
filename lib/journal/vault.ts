import type { Diagnostic } from "../model/diagnostic.ts";
import type { PeriodicNote } from "../model/settings.ts";
import type { Session } from "../session/session.ts";
import { civilOf, type Day, dayOf, minuteOf, type Moment } from "../time/civil.ts";
import { formatMomentStyle, type MomentOptions, parseMomentFormat } from "../time/moment_format.ts";
import { instantOf } from "../time/now.ts";
import type { WhenContext } from "../time/when.ts";
import { type EntryPeriod, type JournalType, periodAt } from "./entry_types.ts";

/** What a vault's notes are found by. */
interface Vault {
  readonly session: Session;
  readonly context: WhenContext;
}

/** In a vault, Moment.js's weeks start on Sunday unless a setting or its language says otherwise. */
export function momentOptions(
  { session, context }: Vault,
  moment: Moment,
  inVault: boolean,
): MomentOptions {
  const { settings: { locale, weekStart, vault }, zone } = session;
  const instant = () => instantOf({ day: moment.day, time: moment.time ?? 0 }, zone);
  return {
    locale,
    vaultLocale: inVault ? vault?.locale : undefined,
    weekStart: inVault && !weekStart
      ? vault?.periodicNotes.weekStart ?? vault?.locale?.weekStart
      : context.weekStart,
    utcOffset: () => minuteOf(moment) - instant().epochMilliseconds / 60_000,
  };
}

function nameOptions(vault: Vault, moment: Moment, { locale }: PeriodicNote): MomentOptions {
  return { ...momentOptions(vault, moment, true), ...locale && { locale } };
}

/** A note's name from its folder, as Obsidian writes it. */
function vaultName(
  vault: Vault,
  { type, start, time }: EntryPeriod,
  note: PeriodicNote,
): string {
  const { format } = note;
  const write = (format: string, day: Day) =>
    formatMomentStyle(format, { day, time }, nameOptions(vault, { day, time }, note));
  // Week 1 of the next year would otherwise share its name with week 1 of this one.
  const tokens = format.replace(/\[[^[\]]*\]|\\./g, "").replace(/.*\//, "");
  const week = type.period === "week" && /^[^D]*Y[^D]*$/.test(tokens) && /[wW]/.exec(tokens)?.[0];
  const { year, month } = civilOf(start.day);
  const isNextYears = week && month === 12 && write(week, start.day) === "1";
  return write(format, isNextYears ? dayOf(year + 1, 1, 1) : start.day);
}

function pathOf(
  { session }: Vault,
  { folder, extensions = ["md"] }: PeriodicNote,
  name: string,
): string {
  const paths = extensions.map((extension) =>
    session.paths.resolve(`./${folder}/${name.replace(/\.md$/, "")}.${extension}`)
  );
  return paths.find((path) => session.notes.exists(path)) ?? paths[0];
}

/** Names the note that Obsidian would take for this week, where `file` is another. */
export function sharedWeekWarning(
  vault: Vault,
  { start, time }: EntryPeriod,
  note: PeriodicNote,
  file: string,
): Diagnostic | undefined {
  const moment = { day: start.day, time };
  const name = formatMomentStyle(note.format, moment, nameOptions(vault, moment, note));
  const other = pathOf(vault, note, name);
  if (other === file || !vault.session.notes.exists(other)) return undefined;
  return {
    file: other,
    rule: "week-name",
    message: `Obsidian may take this note for the week of ${vault.session.paths.shown(file)}`,
    remedy: "It is left as it is. With gggg for YYYY in the weekly format, the two agree.",
  };
}

/** Where a vault has the note of a period, or would put it. */
export async function vaultFile(
  vault: Vault,
  period: EntryPeriod,
  note: PeriodicNote,
): Promise<string> {
  const { notes } = vault.session;
  const file = pathOf(vault, note, vaultName(vault, period, note));
  if (note.plugin === "daily-notes" || note.plugin === "logseq" || notes.exists(file)) return file;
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
  note: PeriodicNote,
  file: string,
  folder = note.folder,
): EntryPeriod | null {
  const { format, extensions = ["md"] } = note;
  const dot = file.lastIndexOf(".");
  const prefix = folder === "" ? "" : `${folder}/`;
  if (!file.startsWith(prefix) || !extensions.includes(file.slice(dot + 1).toLowerCase())) {
    return null;
  }
  const path = file.slice(prefix.length, dot);
  const lastPart = (text: string) => text.slice(text.lastIndexOf("/") + 1);
  const options = nameOptions(vault, vault.context.now, note);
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
