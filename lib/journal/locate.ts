/** From `[TYPE…] [WHEN…]` to an entry. */
import { ConfigError, UsageError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import { readWhen } from "../session/read_when.ts";
import type { Now } from "../time/now.ts";
import { DIRECTIONS, unitOf } from "../time/periods.ts";
import type { When } from "../time/when.ts";
import { type EntryPeriod, type JournalType, periodAt } from "./entry_types.ts";
import type { Journal, JournalNote } from "./journal.ts";

interface Request {
  /** The type that the first words name. */
  readonly type: JournalType | undefined;
  /** The words after them. */
  readonly rest: string;
}

export function splitPhrase(journal: Journal, phrase: string): Request {
  const words = phrase.trim().split(/\s+/);
  let type: JournalType | undefined;
  let taken = 0;
  for (; taken < words.length; taken++) {
    const next = (type?.children ?? journal.types).get(words[taken].normalize().toLowerCase());
    if (!next) break;
    type = next;
  }
  return { type, rest: words.slice(taken).join(" ") };
}

/** The entry that a user asks for. `relativeTo` is a path from the working directory. */
export async function locate(
  journal: Journal,
  phrase: string,
  relativeTo?: string,
): Promise<JournalNote> {
  const { notes, prompter, settings } = journal.session;
  const fallback = phrase.trim() === "" ? settings.journal?.default : undefined;
  try {
    const request = splitPhrase(journal, fallback ?? phrase);
    const { type, rest } = request;
    // Few phrases need the code that reads a path backwards.
    const period = /^(?:forward|back)(?: |$)/i.test(rest)
      ? await (await import("./find.ts")).relativePeriod(journal, type, rest, relativeTo)
      : await periodOf(journal, request);
    const entry = await journal.entry(period, prompter);
    if (entry.warning) journal.session.warn(entry.warning);
    return {
      ...entry,
      file: spellingsOf(entry.file).find((file) => notes.exists(file)) ?? entry.file,
    };
  } catch (cause) {
    if (fallback === undefined || !(cause instanceof UsageError) || !cause.place.excerpt) {
      throw cause;
    }
    const remedy = cause.remedy ?? undefined;
    throw new ConfigError(`In "journal.default": ${cause.message}`, {
      ...cause.place,
      remedy,
      cause,
    });
  }
}

/** Another system may have saved an entry with decomposed accents or an upper-case extension. */
function spellingsOf(file: string): string[] {
  return [file, file.normalize("NFD"), file.replace(/\.\w+$/, (suffix) => suffix.toUpperCase())];
}

/** How many periods `+2`, `next` or nothing moves; undefined for other words. */
export function offsetOf(rest: string): number | undefined {
  if (/^[+-]\d{1,9}$/.test(rest)) return Number(rest);
  return rest === "" ? 0 : DIRECTIONS.get(rest.toLowerCase());
}

/** `now` is what the phrase counts from. */
export async function periodOf(
  journal: Journal,
  request: Request,
  now: Now = journal.context.now,
): Promise<EntryPeriod> {
  const offset = offsetOf(request.rest);
  if (offset !== undefined) {
    const type = request.type ?? journal.types.get("day")!;
    return periodAt(journal.context, type, { day: now.today, time: null }, offset);
  }
  const { period, from, time } = await whenOf(journal, request, now);
  // A group is the type of its own days.
  const nested = period === "day" ? undefined : request.type?.children.get(period);
  const type = nested ?? request.type ?? journal.types.get(period)!;
  return periodAt(journal.context, type, { day: from, time });
}

export async function whenOf(journal: Journal, { type, rest }: Request, now: Now): Promise<When> {
  const read = (phrase: string) => readWhen(journal.session, phrase, { now });
  // In "week 12" the type's name is a part of the date too, but not in "week 12 march".
  const lastName = type?.name.toLowerCase().split(" ").at(-1) ?? "";
  if (unitOf(lastName) && /^\d+,?(?:[ ,]\d{4})?$/.test(rest)) {
    return await read(`${lastName} ${rest}`);
  }
  try {
    return await read(rest);
  } catch (error) {
    if (!(error instanceof UsageError) || error.place.column !== 1) throw error;
    const [word] = rest.split(" ");
    const names = [...(type?.children ?? journal.types).keys(), "forward", "back"];
    const remedy = error.message.startsWith("Cannot read") && didYouMean(word, names);
    if (!remedy || unitOf(word.toLowerCase())) throw error;
    throw new UsageError(`"${word}" is neither an entry type nor a date`, {
      ...error.place,
      remedy,
    });
  }
}
