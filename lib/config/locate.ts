/** Where a notebook and its settings are. Nothing here reads or runs them. */
import { dirname, resolve } from "../deps/path.ts";
import { syntaxNameOf } from "../dialects/mod.ts";
import { UsageError } from "../errors/errors.ts";
import { asOnDisk, realPath, statOf } from "../store/disk.ts";
import { digestOf } from "../store/encoding.ts";
import { type Env, resolvePath, userFolder } from "../store/paths.ts";
import type { Environment } from "./environment.ts";

export interface Location {
  readonly folder: string;
  /** The folder whose settings apply: this one, or the nearest notebook above it. */
  readonly home: string;
  /** The absolute paths given as `dir`. */
  readonly dirs: readonly string[];
}

/**
 * `rootIn` gives the `root` that the settings of `--config`, or the user's own, name. Those may also
 * switch off `findsGraphs`.
 */
export function locate(
  { options, cwd, env }: Environment,
  rootIn: (settings: "given" | "user") => string | null,
  findsGraphs = true,
): Location {
  const written = [options.dir ?? []].flat();
  const dirs = written.map((dir) => asOnDisk(resolvePath(cwd, dir, env)));
  const variable = env("DAYBOOK_DIR");
  const nearestGraph = (start: string) => findsGraphs ? nearest(start, isGraph) : null;
  const folder = dirs.map((dir, i) => folderOf(dir, written[i], "--dir"))[0] ??
    rootIn("given") ?? nearest(cwd, hasSettings) ??
    (variable ? folderOf(resolvePath(cwd, variable, env), variable, "DAYBOOK_DIR") : null) ??
    rootIn("user") ?? nearestGraph(cwd) ?? cwd;
  return { folder, home: nearest(folder, hasSettings) ?? nearestGraph(folder) ?? folder, dirs };
}

/** The location of notes that have no settings or trust record to load; null for any others. */
export function locatePlainFolder(environment: Environment): Location | null {
  const { options, env } = environment;
  if (options.config || userSettingsFiles(env).length > 0) return null;
  const location = locate(environment, () => null);
  return isNotebook(location.home) || hasRecord(location.home, env) ? null : location;
}

/** JSON first, so that TypeScript beside it wins. */
function existing(stem: string): string[] {
  return [`${stem}.json`, `${stem}.ts`].filter((path) => statOf(path));
}

export function settingsFilesIn(folder: string): string[] {
  return existing(resolve(folder, "daybook.config"));
}

export function userSettingsFiles(env: Env): string[] {
  const folder = userFolder("config", env);
  return folder === null ? [] : existing(resolve(folder, "config"));
}

export function isVault(folder: string): boolean {
  return statOf(resolve(folder, ".obsidian"))?.isDirectory ?? false;
}

export const GRAPH_SETTINGS = "logseq/config.edn";

export function isGraph(folder: string): boolean {
  return statOf(resolve(folder, GRAPH_SETTINGS)) !== null;
}

/** Whether a folder has settings of daybook's or of Obsidian's. */
export function hasSettings(folder: string): boolean {
  return settingsFilesIn(folder).length > 0 || isVault(folder);
}

export function isNotebook(folder: string): boolean {
  return hasSettings(folder) || isGraph(folder);
}

function nearest(start: string, test: (folder: string) => boolean): string | null {
  for (let folder = start;; folder = dirname(folder)) {
    if (test(folder)) return folder;
    if (dirname(folder) === folder) return null;
  }
}

/** The folder that a path stands for: itself, or a note's. `origin` says who named it. */
function folderOf(absolute: string, written: string, origin: string): string {
  const info = statOf(absolute);
  if (!info) {
    throw new UsageError(`There is no folder or file "${written}"`, {
      remedy: `Check ${origin}, or create the folder.`,
    });
  }
  if (info.isDirectory) return absolute;
  if (syntaxNameOf(absolute)) return dirname(absolute);
  throw new UsageError(`"${written}" is neither a folder nor a Markdown or Org file`, {
    remedy: `Check ${origin}.`,
  });
}

/** Null for a user without a home. */
export function recordPathOf(folder: string, env: Env): string | null {
  const state = userFolder("state", env);
  return state && `${state}/trust/${digestOf(realPath(folder))}.json`;
}

export function hasRecord(folder: string, env: Env): boolean {
  const record = recordPathOf(folder, env);
  return record !== null && statOf(record) !== null;
}
