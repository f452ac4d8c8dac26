import { ConfigError } from "../errors/errors.ts";
import type { Settings } from "../model/settings.ts";
import { statOf } from "../store/disk.ts";
import type { Paths } from "../store/paths.ts";
import type { Scope, Source } from "../store/types.ts";

/** Which files the settings, or the `dirs` in their place, make notes. */
export async function scopeOf(
  settings: Settings,
  dirs: readonly string[],
  paths: Paths,
): Promise<Scope> {
  const sources: Source[] = [];
  const entries = dirs.length > 0 ? dirs.map((dir) => paths.resolve(dir)) : [""];
  for (const path of entries) {
    if (path !== "" || !settings.files) sources.push({ path, pattern: null });
    else for (const entry of settings.files) sources.push(await sourceOf(entry, paths));
  }
  return { sources, exclude: [...settings.graph?.exclude ?? [], ...settings.exclude ?? []] };
}

async function sourceOf(entry: string, paths: Paths): Promise<Source> {
  const whole = paths.resolve(entry);
  const isGlob = /[*?[{]/.test(whole) && !statOf(paths.absolute(whole));
  const path = isGlob ? whole.replace(/\/?[^/]*[*?[{].*/s, "") : whole;
  paths.guard(path, "read");
  if (!statOf(paths.absolute(path))) {
    throw new ConfigError(`The setting "files" names "${entry}", which does not exist`, {
      remedy: "Correct it, or create it. Its paths start at the notebook's root.",
    });
  }
  return { path, pattern: isGlob ? (await import("../deps/glob.ts")).globToRegExp(whole) : null };
}

interface HasTemplate {
  readonly templateFile?: string;
  readonly entries?: Readonly<Record<string, HasTemplate>>;
}

/** The files and folders that hold templates, and so no items. */
export function templatesOf(settings: Settings, paths: Paths): Set<string> {
  const written = [...settings.vault?.templatePaths ?? []];
  const holders = [
    settings.journal ?? {},
    ...Object.values(settings.captures ?? {}),
  ] as HasTemplate[];
  for (const { templateFile, entries } of holders) {
    if (templateFile) written.push(templateFile);
    holders.push(...Object.values(entries ?? {}));
  }
  return new Set(written.map((path) => paths.resolve(path)));
}
