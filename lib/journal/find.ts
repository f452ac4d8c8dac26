/** From files back to periods. A file is an entry when its period's path is that very file. */
import { DaybookError } from "../errors/errors.ts";
import {
  civilOf,
  dayOf,
  FIRST_DAY,
  LAST_DAY,
  minuteOf,
  type Moment,
  momentAt,
} from "../time/civil.ts";
import { candidateDays, timeOfFields } from "../time/date_fields.ts";
import { scanStrftime } from "../time/strftime_scan.ts";
import { type Journal, type JournalNote, type Place, VARIABLE } from "./journal.ts";
import { countsHours } from "./slots.ts";
import { allTypes, type JournalType } from "./entry_types.ts";
import { placeOfVaultFile } from "./vault.ts";

/** Tells which period of one type a file belongs to. */
interface Recogniser {
  /** The folder that holds all its entries. */
  readonly folder: string;
  recognise(files: readonly string[]): Promise<JournalNote[]> | JournalNote[];
}

/** The existing entries of some types, oldest first. A file counts for the first type that has it. */
export async function entriesOf(
  journal: Journal,
  types: readonly JournalType[],
): Promise<JournalNote[]> {
  const listings = new Map<string, string[]>();
  const entries = new Map<string, JournalNote>();
  for (const type of types) {
    const { folder, recognise } = await recogniserOf(journal, type);
    if (!listings.has(folder)) {
      listings.set(folder, await journal.session.notes.files({ under: folder, all: true }));
    }
    for (const entry of await recognise(listings.get(folder)!)) {
      if (!entries.has(entry.file)) entries.set(entry.file, entry);
    }
  }
  return [...entries.values()].sort((a, b) =>
    minuteOf(a.start) - minuteOf(b.start) || b.lastDay - a.lastDay || a.time - b.time
  );
}

/** The period of a file, which need not exist. */
export async function placeOfFile(journal: Journal, file: string): Promise<Place | null> {
  for (const type of allTypes(journal.types)) {
    const [entry] = await (await recogniserOf(journal, type)).recognise([file]);
    if (entry) return entry;
  }
  return null;
}

async function recogniserOf(journal: Journal, type: JournalType): Promise<Recogniser> {
  const { path, vaultNote } = type;
  const each =
    (placeOf: (file: string) => Place | null | undefined) => (files: readonly string[]) =>
      files.flatMap((file) => {
        const place = placeOf(file);
        return place ? [{ ...place, file }] : [];
      });
  if (path === undefined && vaultNote) {
    const recognise = each((file) => placeOfVaultFile(journal, type, vaultNote, file));
    return { folder: vaultNote.folder, recognise };
  }
  const root = await journal.root();
  const format = typeof path === "string" ? path : "";
  const fixed = format.slice(0, format.split(/%|\{\{/)[0].lastIndexOf("/") + 1);
  const folder = journal.fileAt(fixed, root);
  const [pattern, variable] = format.slice(fixed.length).split(VARIABLE);
  const isReadable = /%[-_0]?[YyGgFDxc]/.test(pattern) && !/%:?[szZ]/.test(pattern);
  if (!isReadable) return { folder, recognise: (files) => byTrying(journal, type, files) };
  return {
    folder,
    recognise: each(byFormat(journal, type, folder, pattern, variable !== undefined)),
  };
}

/** With `isPrefix`, the format ends where a variable starts, and anything may follow. */
function byFormat(
  journal: Journal,
  type: JournalType,
  folder: string,
  format: string,
  isPrefix: boolean,
) {
  const prefix = folder === "" ? "" : `${folder}/`;
  const suffix = `.${journal.extension}`;
  const bare = format.endsWith(suffix) ? format.slice(0, -suffix.length) : format;
  return (file: string): Place | undefined => {
    if (!file.startsWith(prefix) || !spelling(file).endsWith(spelling(suffix))) return;
    const name = spelling(file.slice(prefix.length, -suffix.length));
    const fields = scanStrftime(name, bare.normalize(), {
      locale: journal.context.locale,
      isPrefix,
    });
    if (!fields) return;
    const time = timeOfFields(fields) ?? 0;
    const days = candidateDays(fields);
    // The period that holds the 1st of a month may have started in the month before.
    for (const day of [...days, days[0] + 6]) {
      if (!(day > FIRST_DAY + 366 && day <= LAST_DAY) || time >= 1440) continue;
      const place = journal.place(type, { day, time });
      const written = spelling(journal.strftime(bare, place));
      if (isPrefix ? name.startsWith(written) : name === written) return place;
    }
  };
}

/** Systems differ on accents and letter case. */
const spelling = (path: string) => path.normalize().toLowerCase();

/**
 * A function cannot be read backwards, so it is tried on every period of the last ten years and the
 * next, and of the years in the files' names. Where periods share a file, the nearest one has it.
 */
async function byTrying(
  journal: Journal,
  type: JournalType,
  files: readonly string[],
): Promise<JournalNote[]> {
  const { today } = journal.context.now;
  const thisYear = civilOf(today).year;
  const years = new Set(Array.from({ length: 12 }, (_, ago) => thisYear + 1 - ago));
  for (const file of files) {
    for (const [year] of file.matchAll(/(?<!\d)(?:19[7-9]|20\d)\d/g)) years.add(Number(year));
  }
  const wanted = new Set(files);
  const found = new Map<string, JournalNote>();
  let last = NaN;
  for (const moment of momentsOf(years, countsHours(type) ? 60 : 1440)) {
    const place = journal.place(type, moment);
    if (last === (last = minuteOf(place.start))) continue;
    const entry = await journal.entry(place).catch((error) => {
      // The path needs an answer or a variable, so its files cannot be told.
      if (error instanceof DaybookError) return null;
      throw error;
    });
    if (!entry) break;
    const distance = (other?: JournalNote) => other ? Math.abs(other.start.day - today) : Infinity;
    if (wanted.has(entry.file) && distance(entry) < distance(found.get(entry.file))) {
      found.set(entry.file, entry);
    }
  }
  return [...found.values()];
}

function* momentsOf(years: Iterable<number>, step: number): Generator<Moment> {
  for (const year of years) {
    const end = dayOf(year + 1, 1, 1) * 1440;
    for (let minute = dayOf(year, 1, 1) * 1440; minute < end; minute += step) {
      yield momentAt(minute);
    }
  }
}
