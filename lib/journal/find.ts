/** From files back to periods. A file is an entry when its period's path is that very file. */
import { DaybookError, RefusalError, UsageError } from "../errors/errors.ts";
import { folded } from "../text/names.ts";
import {
  civilOf,
  type Day,
  dayOf,
  FIRST_DAY,
  LAST_DAY,
  minuteOf,
  momentAt,
} from "../time/civil.ts";
import { candidateDays, scanStrftime, timeOfFields } from "../time/strftime_scan.ts";
import { countsWorkdays, parseShift, shiftMoment } from "../time/when.ts";
import {
  allTypes,
  countsHours,
  type EntryPeriod,
  type JournalType,
  periodAt,
} from "./entry_types.ts";
import { type Journal, type JournalNote, VARIABLE } from "./journal.ts";
import { periodOfVaultFile } from "./vault.ts";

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
  return [...entries.values()].sort(oldestFirst);
}

/** Of two entries that start together, the longer comes first. */
export function oldestFirst(a: JournalNote, b: JournalNote): number {
  return minuteOf(a.start) - minuteOf(b.start) || b.lastDay - a.lastDay || a.time - b.time;
}

/** Those of some files that are entries of any type. */
export async function entriesAmong(
  journal: Journal,
  files: readonly string[],
): Promise<Map<string, JournalNote>> {
  const entries = new Map<string, JournalNote>();
  for (const type of files.length > 0 ? allTypes(journal.types) : []) {
    const { recognise } = await recogniserOf(journal, type);
    for (const entry of await recognise(files)) entries.getOrInsert(entry.file, entry);
  }
  return entries;
}

/** Tells the day whose entry a file is. */
export async function dayOfEntry(journal: Journal): Promise<(file: string) => Promise<Day | null>> {
  const days = await recogniserOf(journal, journal.types.get("day")!).catch(untold);
  return async (file) => (await days?.recognise([file]))?.[0]?.start.day ?? null;
}

/** For a path that needs an answer or a variable, and whose files therefore cannot be told. */
function untold(error: unknown): null {
  if (error instanceof DaybookError) return null;
  throw error;
}

/** The period of a file, which need not exist. */
async function periodOfFile(journal: Journal, file: string): Promise<EntryPeriod | null> {
  for (const type of allTypes(journal.types)) {
    const [entry] = await (await recogniserOf(journal, type)).recognise([file]);
    if (entry) return entry;
  }
  return null;
}

async function recogniserOf(journal: Journal, type: JournalType): Promise<Recogniser> {
  const { path, vaultNote } = type;
  const each =
    (periodOf: (file: string) => EntryPeriod | null | undefined) => (files: readonly string[]) =>
      files.flatMap((file) => {
        const period = periodOf(file);
        return period ? [{ ...period, file }] : [];
      });
  if (path === undefined && vaultNote) {
    const recognise = each((file) => periodOfVaultFile(journal, type, vaultNote, file));
    return { folder: vaultNote.folder, recognise };
  }
  const root = await journal.root();
  const format = typeof path === "string" ? path : "";
  const fixed = format.slice(0, format.split(/%|\{\{/)[0].lastIndexOf("/") + 1);
  const folder = journal.fileAt(fixed, root);
  const [pattern, variable] = format.slice(fixed.length).split(VARIABLE);
  const isReadable = /%[-_0]?[YyGgFDxc]/.test(pattern) && !/%:?[szZ]/.test(pattern);
  if (!isReadable) return { folder, recognise: byTrying(journal, type) };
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
  return (file: string): EntryPeriod | undefined => {
    if (!file.startsWith(prefix) || !folded(file).endsWith(folded(suffix))) return;
    const name = folded(file.slice(prefix.length, -suffix.length));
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
      const period = periodAt(journal.context, type, { day, time });
      const written = folded(journal.strftime(bare, period));
      if (isPrefix ? name.startsWith(written) : name === written) return period;
    }
  };
}

/**
 * A function cannot be read backwards, so it is tried on every period of the last ten years and the
 * next, and of the years in the files' names. Where periods share a file, the nearest one has it.
 */
function byTrying(journal: Journal, type: JournalType): Recogniser["recognise"] {
  const { today } = journal.context.now;
  const thisYear = civilOf(today).year;
  const distance = (entry?: JournalNote) => entry ? Math.abs(entry.start.day - today) : Infinity;
  const nearest = new Map<string, JournalNote>();
  const tried = new Map<number, Promise<void>>();

  async function tryYear(year: number): Promise<void> {
    const [step, end] = [countsHours(type) ? 60 : 1440, dayOf(year + 1, 1, 1) * 1440];
    for (let minute = dayOf(year, 1, 1) * 1440, last = NaN; minute < end; minute += step) {
      const period = periodAt(journal.context, type, momentAt(minute));
      if (last === (last = minuteOf(period.start))) continue;
      const entry = await journal.entry(period).catch(untold);
      if (!entry) return;
      if (distance(entry) < distance(nearest.get(entry.file))) nearest.set(entry.file, entry);
    }
  }

  return async (files) => {
    const years = new Set(Array.from({ length: 12 }, (_, ago) => thisYear + 1 - ago));
    for (const file of files) {
      for (const [year] of file.matchAll(/(?<!\d)(?:19[7-9]|20\d)\d/g)) years.add(Number(year));
    }
    for (const year of years) await tried.getOrInsertComputed(year, tryYear);
    return files.flatMap((file) => nearest.get(file) ?? []);
  };
}

/** `forward|back [[+/-]NUM] [PERIOD]`, counted from the entry at a path. */
export async function relativePeriod(
  journal: Journal,
  named: JournalType | undefined,
  phrase: string,
  path: string | undefined,
): Promise<EntryPeriod> {
  const [, word, number = "1", unit] = /^(\w+) ?([+-]?\d{1,9})? ?(.*)$/.exec(phrase)!;
  const count = Number(number) * (word.toLowerCase() === "back" ? -1 : 1);
  const shift = unit === "" ? null : shiftOf(phrase, count, unit);
  if (!path) {
    throw new UsageError(`"${word}" needs an entry to count from`, {
      remedy: 'Name it with --relative-to FILE, or count from today with "next" or "last".',
    });
  }
  const { paths, calendar } = journal.session;
  const file = paths.named(path);
  const origin = await periodOfFile(journal, file);
  if (!origin) {
    throw new RefusalError("This file is no journal entry, so it has no date to count from", {
      file: paths.shown(file),
      remedy: "Name one that `daybook journal --list` shows.",
    });
  }
  const type = named ?? origin.type;
  const start = { day: origin.start.day, time: origin.time };
  if (!shift) return periodAt(journal.context, type, start, count);
  const workdays = countsWorkdays(unit) ? await calendar() : undefined;
  return periodAt(journal.context, type, shiftMoment(start, shift, workdays));
}

function shiftOf(phrase: string, count: number, unit: string) {
  try {
    return { ...parseShift(`1 ${unit}`), count };
  } catch (cause) {
    throw new UsageError(`Cannot read "${unit}" as a period`, {
      excerpt: phrase,
      column: phrase.length - unit.length + 1,
      length: unit.length,
      remedy: 'Write "forward", "back 2" or "forward 3 weeks".',
      cause,
    });
  }
}
