/** The calendars of the settings, and the files that hold them. */
import type { OutsideCalendarConfig } from "../model/config/config.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Session } from "../session/session.ts";
import { fileError, realPath, statOf } from "../store/disk.ts";
import { type Env, isWithin, resolvePath, userFolder } from "../store/paths.ts";

export interface Source extends OutsideCalendarConfig {
  readonly name: string;
  /** The folder of the settings file that defines it. */
  readonly folder: string;
  /** Those settings are the user's own, or trusted. */
  readonly trusted: boolean;
}

export function sourcesOf({ settings, setup }: Session): Source[] {
  return Object.entries(settings.calendars ?? {}).map(([name, config]) => {
    const layer = setup.layers.findLast(({ config }) => config.calendars?.[name])!;
    return { ...config, name, folder: layer.folder, trusted: !setup.untrusted?.includes(layer) };
  });
}

export const TRUST_REMEDY =
  "If the notebook is yours, or you have read its settings, run `daybook trust`.";

/** `fault` completes "The calendar …". */
export function calendarWarning(name: string, fault: string, remedy: string): Diagnostic {
  return { rule: "calendar", message: `The calendar "${name}" ${fault}`, remedy };
}

/** Where `calendars sync` keeps its copy. The name gives nothing of the URL away. */
export async function copyOf(url: string, env: Env): Promise<string | null> {
  const cache = userFolder("cache", env);
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(url));
  return cache && `${cache}/calendars/${new Uint8Array(digest, 0, 12).toHex()}.ics`;
}

/** The file or folder that a calendar's `path` names, from the notebook's root. */
export function placeOf({ paths, env }: Session, { folder }: Source, path: string): string {
  return paths.resolve(resolvePath(folder, path, env));
}

/** A calendar's files, from the notebook's root. It warns of what is missing or may not be read. */
export async function filesOf(session: Session, source: Source): Promise<string[]> {
  const { paths, env } = session;
  const leaveOut = (fault: string, remedy: string, file?: string) => {
    session.warn({ ...calendarWarning(source.name, fault, remedy), file });
    return [];
  };
  if (source.path === undefined) {
    const copy = await copyOf(source.url!, env);
    if (copy && statOf(copy)) return [paths.resolve(copy)];
    const first = source.trusted ? "" : "`daybook trust`, if the notebook is yours, and then ";
    return leaveOut("was never fetched", `Run ${first}\`daybook calendars sync\`.`);
  }

  const home = realPath(source.folder);
  /** `depth` is 0 for the calendar's own path, 1 inside that folder, and 2 in a folder in it. */
  function filesAt(file: string, depth: number): string[] {
    const absolute = paths.absolute(file);
    if (!source.trusted && !isWithin(home, realPath(absolute))) {
      return leaveOut("leads outside the notebook, and is not read there", TRUST_REMEDY, file);
    }
    const info = statOf(absolute);
    if (!info) return leaveOut("is missing", "Correct its path in the settings.", file);
    if (!info.isDirectory) return depth === 0 || isCalendarName(file) ? [file] : [];
    if (depth === 2) return [];
    try {
      return [...Deno.readDirSync(absolute)].sort((a, b) => a.name < b.name ? -1 : 1)
        .flatMap(({ name, isFile }) => {
          const inner = file === "" ? name : `${file}/${name}`;
          if (name.startsWith(".")) return [];
          return isFile ? isCalendarName(name) ? [inner] : [] : filesAt(inner, depth + 1);
        });
    } catch (error) {
      const { message, remedy } = fileError("read it", file, error);
      return leaveOut(`has a folder that is left out. ${message}`, remedy!, file);
    }
  }
  return filesAt(placeOf(session, source, source.path), 0);
}

function isCalendarName(name: string): boolean {
  return /\.ics$/i.test(name);
}
