import { RefusalError, UsageError } from "../errors/errors.ts";
import { countsWorkdays, parseShift, shiftMoment } from "../time/when.ts";
import { placeOfFile } from "./find.ts";
import type { Journal, Place } from "./journal.ts";
import type { Request } from "./locate.ts";

/** `forward|back [[+/-]NUM] [PERIOD]`, counted from the entry at a path. */
export async function relativePlace(
  journal: Journal,
  request: Request,
  path: string | undefined,
): Promise<Place> {
  const [, word, number = "1", unit] = /^(\w+) ?([+-]?\d{1,9})? ?(.*)$/.exec(request.rest)!;
  const count = Number(number) * (word.toLowerCase() === "back" ? -1 : 1);
  const shift = unit === "" ? null : shiftOf(request.rest, count, unit);
  if (!path) {
    throw new UsageError(`"${word}" needs an entry to count from`, {
      remedy: 'Name it with --relative-to FILE, or count from today with "next" or "last".',
    });
  }
  const { paths, calendar } = journal.session;
  const file = paths.named(path);
  const origin = await placeOfFile(journal, file);
  if (!origin) {
    throw new RefusalError("This file is no journal entry, so it has no date to count from", {
      file: paths.shown(file),
      remedy: "Name one that `daybook journal --list` shows.",
    });
  }
  const type = request.type ?? origin.type;
  const start = { day: origin.start.day, time: origin.time };
  if (!shift) return journal.place(type, start, count);
  const workdays = countsWorkdays(unit) ? await calendar() : undefined;
  return journal.place(type, shiftMoment(start, shift, workdays));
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
