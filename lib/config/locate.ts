/** Where settings are kept. Nothing here reads or runs them. */
import { dirname, resolve } from "../deps/path.ts";
import { UsageError } from "../errors/errors.ts";
import { syntaxNameOf } from "../dialects/mod.ts";
import { digestOf } from "../store/bytes.ts";
import { realPath, statOf } from "../store/disk.ts";
import { type Env, userFolder } from "../store/paths.ts";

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

export function isNotebook(folder: string): boolean {
  return settingsFilesIn(folder).length > 0 || isVault(folder);
}

export function nearestNotebook(start: string): string | null {
  for (let folder = start;; folder = dirname(folder)) {
    if (isNotebook(folder)) return folder;
    if (dirname(folder) === folder) return null;
  }
}

/** The folder that a path stands for: itself, or a note's. `origin` says who named it. */
export function folderOf(absolute: string, written: string, origin: string): string {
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

export function recordPathOf(folder: string, env: Env): string | null {
  const state = userFolder("state", env);
  return state && `${state}/trust/${digestOf(realPath(folder))}.json`;
}
