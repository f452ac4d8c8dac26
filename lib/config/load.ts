/** Finds the notebook and gathers its settings. With none on disk, no other module loads. */
import { dirname, resolve } from "../deps/path.ts";
import { syntaxNameOf } from "../dialects/mod.ts";
import { ConfigError, TrustError, UsageError } from "../errors/errors.ts";
import type { Config } from "../model/config/config.ts";
import type { Settings } from "../model/settings.ts";
import { digestOf } from "../store/bytes.ts";
import { asOnDisk, realPath, statOf } from "../store/disk.ts";
import {
  type Env,
  isWithin,
  pathFrom,
  type Reach,
  resolvePath,
  userFolder,
} from "../store/paths.ts";
import type { Environment } from "./environment.ts";
import type { Layer } from "./layers.ts";
import type { BundledRecipes } from "./read_layers.ts";
import type { FoundSettings } from "./trust.ts";

/** Where a notebook is, as far as can be told without running its own settings. */
interface Location {
  readonly folder: string;
  /** The folder whose settings apply: this one, or the nearest notebook above it. */
  readonly home: string;
  /** The absolute paths given as `dir`. */
  readonly dirs: readonly string[];
  /** The user's own settings, then those of `--config`. */
  readonly named: readonly Layer[];
  /** One of those names this folder as its `root`. */
  readonly isOwn: boolean;
}

export interface Setup {
  readonly root: string;
  readonly dirs: readonly string[];
  readonly settings: Settings;
  readonly layers: readonly Layer[];
  readonly reach: Reach;
}

export async function locateNotebook(
  { options, cwd, env }: Environment,
  recipes: BundledRecipes,
): Promise<Location> {
  const user = await layersOf(options.config === false ? [] : userSettingsFiles(env), cwd, recipes);
  const given = await layersOf(
    options.config ? [resolvePath(cwd, options.config, env)] : [],
    cwd,
    recipes,
  );
  const written = [options.dir ?? []].flat();
  const dirs = written.map((dir) => asOnDisk(resolvePath(cwd, dir, env)));
  const variable = env("DAYBOOK_DIR");
  const folder = dirs.map((dir, i) => folderOf(dir, written[i], "--dir"))[0] ??
    rootOf(given, env) ?? nearestNotebook(cwd) ??
    (variable ? folderOf(resolvePath(cwd, variable, env), variable, "DAYBOOK_DIR") : null) ??
    rootOf(user, env) ?? cwd;

  const names = ({ config, folder: from }: Layer): boolean =>
    config.root !== undefined && realPath(resolvePath(from, config.root, env)) === realPath(folder);
  const isOwn = [...user, ...given].some(names);
  const home = nearestNotebook(folder) ?? folder;
  // The user's `files` describe their own notebook, not every folder that they stand in.
  const elsewhere = !user.some(names) &&
    (user.some(({ config }) => config.root) || dirs.length > 0 || isNotebook(home));
  const base = elsewhere ? user.map((layer) => without(layer, ["root", "files"])) : user;
  return { folder, home, dirs, named: [...base, ...given], isOwn };
}

export async function loadSetup(environment: Environment, recipes: BundledRecipes): Promise<Setup> {
  const { options, cwd, env, warn } = environment;
  const { folder, home, dirs, named, isOwn } = await locateNotebook(environment, recipes);
  const found = { ...findSettings(home, env), ...options.config !== undefined && { files: [] } };
  const json = found.files.filter((file) => file.endsWith(".json"));
  const isGranted =
    (json.length < found.files.length || !!(found.record && statOf(found.record))) &&
    await (await loadTrust()).checkTrust(found, environment);
  const trusted = isGranted || (isOwn && home === folder);
  const inHome = await layersOf(isGranted ? found.files : json, cwd, recipes);

  const moved = dirs.length === 0 && home === folder ? rootOf(inHome, env) : null;
  if (moved && !trusted && !isWithin(realPath(home), realPath(moved))) {
    throw new TrustError('The setting "root" leads outside the notebook', {
      file: pathFrom(cwd, found.files[0]),
      remedy: "If the notebook is yours, or you have read its settings, run `daybook trust`.",
    });
  }
  const root = moved ?? folder;
  // Paths in the settings of a notebook further up do not fit this folder.
  const isPart = home !== folder && rootOf(inHome, env) !== folder;
  const own = isPart ? inHome.map((layer) => without(layer, PATH_SETTINGS)) : inHome;
  const layers = [...named, ...own];
  const vaultFolder = [root, home].find(isVault);
  let vault = vaultFolder ? (await import("./vault.ts")).readVault(vaultFolder, cwd, warn) : null;
  if (vault && vaultFolder !== root) vault = { ...vault, templatePaths: [], periodicNotes: {} };
  const setup = { root, dirs, layers, settings: { vault }, reach: { trusted, named: dirs } };
  if (layers.length === 0) return setup;

  const { mergeLayers, namedPlaces, withholdPrograms } = await import("./layers.ts");
  const settings: Settings = { ...mergeLayers(layers), vault };
  if (trusted) return { ...setup, settings };
  const reach = { trusted, named: [...dirs, ...namedPlaces(named, root, env)] };
  return { ...setup, settings: withholdPrograms(settings, own), reach };
}

export const loadTrust = () => import("./trust.ts");

async function layersOf(
  files: readonly string[],
  cwd: string,
  recipes: BundledRecipes,
): Promise<Layer[]> {
  const layers: Layer[] = [];
  for (const file of files) {
    layers.push(...await (await import("./read_layers.ts")).readLayers(file, cwd, recipes));
  }
  return layers;
}

const PATH_SETTINGS = [
  "root",
  "files",
  "exclude",
  "journal",
  "captures",
  "blocks",
  "publish",
] as const;

function without(layer: Layer, keys: readonly (keyof Config)[]): Layer {
  const kept = Object.entries(layer.config).filter(([key]) => !keys.includes(key as keyof Config));
  return { ...layer, config: Object.fromEntries(kept) };
}

function rootOf(layers: readonly Layer[], env: Env): string | null {
  const layer = layers.findLast(({ config }) => config.root !== undefined);
  if (!layer) return null;
  const root = resolvePath(layer.folder, layer.config.root!, env);
  if (statOf(root)?.isDirectory) return root;
  throw new ConfigError(`The setting "root" names "${layer.config.root}", which is no folder`, {
    file: layer.name,
    remedy: "Correct it, or create the folder.",
  });
}

/** JSON first, so that TypeScript beside it wins. */
function existing(stem: string): string[] {
  return [`${stem}.json`, `${stem}.ts`].filter((path) => statOf(path));
}

export function findSettings(folder: string, env: Env): FoundSettings {
  const state = userFolder("state", env);
  const record = state && `${state}/trust/${digestOf(realPath(folder))}.json`;
  return { folder, files: existing(resolve(folder, "daybook.config")), record };
}

function userSettingsFiles(env: Env): string[] {
  const folder = userFolder("config", env);
  return folder === null ? [] : existing(resolve(folder, "config"));
}

function isVault(folder: string): boolean {
  return statOf(resolve(folder, ".obsidian"))?.isDirectory ?? false;
}

export function isNotebook(folder: string): boolean {
  return existing(resolve(folder, "daybook.config")).length > 0 || isVault(folder);
}

function nearestNotebook(start: string): string | null {
  for (let folder = start;; folder = dirname(folder)) {
    if (isNotebook(folder)) return folder;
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
