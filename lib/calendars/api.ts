import { DaybookError, UsageError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Session } from "../session/session.ts";
import { fileError, statOf, writePrivate } from "../store/disk.ts";
import { formatMoment } from "../time/iso.ts";
import { addressOf, download } from "./download.ts";
import { parseCalendar } from "./expansion.ts";
import {
  calendarWarning,
  copyOf,
  filesOf,
  placeOf,
  type Source,
  sourcesOf,
  TRUST_REMEDY,
} from "./sources.ts";
import type { CalendarSync, OutsideCalendar } from "./types.ts";

export async function calendars(session: Session): Promise<OutsideCalendar[]> {
  const rows: OutsideCalendar[] = [];
  for (const source of sourcesOf(session)) {
    const { name, path, url } = source;
    const { series, warnings } = await parseCalendar(
      session,
      source,
      await filesOf(session, source),
    );
    for (const warning of warnings) session.warn(warning);
    rows.push({
      name,
      path: path === undefined ? null : session.paths.shown(placeOf(session, source, path)),
      host: hostOf(source),
      events: new Set(series.map(({ event }) => event.text.id ?? event)).size,
      syncedAt: url === undefined ? null : lastSync(await copyOf(url, session.env))?.at ?? null,
    });
  }
  return rows;
}

export function calendarsSync(
  session: Session,
  names: readonly string[] = [],
): Promise<CalendarSync[]> {
  const sources = sourcesOf(session);
  const known = sources.map(({ name }) => name);
  for (const name of names) {
    if (!known.includes(name)) {
      throw new UsageError(`No calendar is named "${name}"`, {
        remedy: didYouMean(name, known) ?? "`daybook calendars` lists them.",
      });
    }
    if (sources[known.indexOf(name)].url !== undefined) continue;
    session.warn(calendarWarning(name, "has no url to fetch", "Its path is read as it is."));
  }
  const wanted = sources.filter(({ name, url }) =>
    url !== undefined && (names.length === 0 || names.includes(name))
  );
  return Promise.all(wanted.map(async (source): Promise<CalendarSync> => {
    const row = { name: source.name, host: hostOf(source) };
    try {
      return { ...row, status: await sync(session, source), error: null };
    } catch (error) {
      if (!(error instanceof DaybookError)) throw error;
      const message = `Cannot sync the calendar "${source.name}": ${error.message}`;
      return { ...row, status: "failed", error: { message, remedy: error.remedy! } };
    }
  }));
}

function hostOf({ url }: Source): string | null {
  return url === undefined ? null : addressOf(url)?.host ?? null;
}

/** What is kept beside a copy. */
interface LastSync {
  readonly at: string;
  readonly etag: string | null;
}

function lastSync(copy: string | null): LastSync | null {
  try {
    return copy && statOf(copy) ? JSON.parse(Deno.readTextFileSync(`${copy}.json`)) : null;
  } catch {
    return null;
  }
}

async function sync(session: Session, { url, trusted }: Source): Promise<"fetched" | "unchanged"> {
  if (!trusted) throw new DaybookError("this notebook is not trusted", { remedy: TRUST_REMEDY });
  const copy = await copyOf(url!, session.env);
  if (!copy) {
    throw new DaybookError("there is no cache folder", { remedy: "Set HOME or XDG_CACHE_HOME." });
  }
  const etag = lastSync(copy)?.etag ?? null;
  const fetched = await download(url!, etag);
  const record: LastSync = { at: formatMoment(session.now()), etag: fetched ? fetched.etag : etag };
  try {
    if (fetched) writePrivate(copy, [fetched.bytes], { sync: true });
    writePrivate(`${copy}.json`, [new TextEncoder().encode(JSON.stringify(record))]);
  } catch (error) {
    throw fileError("keep the copy", copy, error);
  }
  return fetched ? "fetched" : "unchanged";
}
