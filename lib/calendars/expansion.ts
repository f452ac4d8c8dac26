/**
 * The occurrences of a calendar around some days, and their cache. A view that finds them cached
 * reads no calendar and loads none of the libraries.
 */
import { RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { VERSION } from "../model/version.ts";
import type { Session } from "../session/session.ts";
import { discardOldCaches, hasSettled, signatureOf } from "../store/cache.ts";
import { writePrivate } from "../store/disk.ts";
import { digestOf } from "../store/encoding.ts";
import { READER_VERSION } from "../store/reader_version.ts";
import type { DayRange } from "../time/civil.ts";
import type { ParsedCalendar } from "./ical/calendar.ts";
import type { Expansion } from "./occurrence.ts";
import { filesOf, type Source } from "./sources.ts";

/** A window is widened to whole blocks of this many days, so that the next days find it cached. */
const BLOCK_DAYS = 32;
/** With more occurrences than this in those blocks, the window alone is expanded, and not kept. */
const MOST_CACHED = 50_000;

export async function parseCalendar(
  { paths }: Session,
  { name }: Source,
  files: readonly string[],
): Promise<ParsedCalendar> {
  return new (await import("./ical/calendar.ts")).ParsedCalendar(name, files, paths);
}

/** Holds every occurrence that touches the window, and may hold more. */
export async function expansionOf(
  session: Session,
  source: Source,
  window: DayRange,
): Promise<Expansion> {
  const { paths, notes: { context: { cacheFolder } } } = session;
  const blocks = {
    from: Math.floor(window.from / BLOCK_DAYS) * BLOCK_DAYS,
    to: (Math.floor(window.to / BLOCK_DAYS) + 1) * BLOCK_DAYS - 1,
  };
  const started = Date.now();
  const files = await filesOf(session, source);
  if (files.length === 0) return { events: [], occurrences: [], warnings: [] };
  const signatures = files.map((file) => signatureOf(paths.absolute(file)));
  const key = JSON.stringify([VERSION, READER_VERSION, source.name, files, signatures]);
  const folder = cacheFolder && `${cacheFolder}/events`;
  const path = folder && `${folder}/${digestOf(JSON.stringify([paths.root, source.name, blocks]))}`;
  const cached = path && readCache(path, key);
  if (cached) return cached;

  const calendar = await parseCalendar(session, source, files);
  const wide = calendar.expand(blocks, MOST_CACHED);
  if (wide && path && signatures.every((each) => each && hasSettled(each, started))) {
    discardOldCaches(folder);
    try {
      writePrivate(path, [new TextEncoder().encode(`${key}\n${JSON.stringify(wide)}`)]);
    } catch { /* The next run reads the calendar again. */ }
  }
  const expansion = wide ?? calendar.expand(window, LIMITS.agendaRows);
  if (expansion) return expansion;
  throw new RefusalError(
    `The calendar "${source.name}" has more than ${LIMITS.agendaRows} rows around these days`,
    { remedy: "Ask for fewer days, or leave it out with --no-calendars." },
  );
}

/** Null for a cache that is missing, damaged, or made for another key. */
function readCache(path: string, key: string): Expansion | null {
  try {
    const text = Deno.readTextFileSync(path);
    return text.startsWith(`${key}\n`) ? JSON.parse(text.slice(key.length)) : null;
  } catch {
    return null;
  }
}
