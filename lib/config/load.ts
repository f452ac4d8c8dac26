/** Finds the notebook and gathers its settings. With none on disk, no other module loads. */
import { ConfigError, TrustError } from "../errors/errors.ts";
import type { Config } from "../model/config/config.ts";
import type { Settings } from "../model/settings.ts";
import { asOnDisk, realPath, statOf } from "../store/disk.ts";
import { type Env, isWithin, pathFrom, type Reach, resolvePath } from "../store/paths.ts";
import type { Environment } from "./environment.ts";
import type { Layer } from "./layer.ts";
import {
  folderOf,
  isNotebook,
  isVault,
  nearestNotebook,
  recordPathOf,
  settingsFilesIn,
  userSettingsFiles,
} from "./locate.ts";

/** Where a notebook is, as far as can be told without running its own settings. */
export interface Location {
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

export async function locateNotebook({ options, cwd, env }: Environment): Promise<Location> {
  const read = async (files: string[]): Promise<Layer[]> =>
    files.length === 0 ? [] : (await import("./found_settings.ts")).readFiles(files, cwd);
  const user = await read(options.config === false ? [] : userSettingsFiles(env));
  const given = await read(options.config ? [resolvePath(cwd, options.config, env)] : []);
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

export async function loadSetup(environment: Environment): Promise<Setup> {
  const { options, cwd, env, warn } = environment;
  const { folder, home, dirs, named, isOwn } = await locateNotebook(environment);
  const files = options.config === undefined ? settingsFilesIn(home) : [];
  const record = recordPathOf(home, env);
  const found = files.length > 0 || (record && statOf(record))
    ? await (await import("./found_settings.ts")).readFound(home, files, environment)
    : { layers: [], trusted: false };
  const trusted = found.trusted || (isOwn && home === folder);

  const moved = dirs.length === 0 && home === folder ? rootOf(found.layers, env) : null;
  if (moved && !trusted && !isWithin(realPath(home), realPath(moved))) {
    throw new TrustError('The setting "root" leads outside the notebook', {
      file: pathFrom(cwd, files[0]),
      remedy: "If the notebook is yours, or you have read its settings, run `daybook trust`.",
    });
  }
  const root = moved ?? folder;
  // Paths in the settings of a notebook further up do not fit this folder.
  const isPart = home !== folder && rootOf(found.layers, env) !== folder;
  const own = isPart ? found.layers.map((layer) => without(layer, PATH_SETTINGS)) : found.layers;
  const layers = [...named, ...own];
  const config = layers.length === 0 ? {} : (await import("./merge.ts")).mergeLayers(layers);
  const vaultFolder = [root, home].find(isVault);
  const vault = vaultFolder === undefined
    ? null
    : (await import("./vault.ts")).readVault(vaultFolder, cwd, warn);
  const settings: Settings = {
    ...config,
    vault: vault && vaultFolder !== root
      ? { ...vault, templatePaths: [], periodicNotes: {} }
      : vault,
  };
  if (trusted || layers.length === 0) {
    return { root, dirs, settings, layers, reach: { trusted, named: dirs } };
  }
  const { namedPlaces, withholdPrograms } = await import("./untrusted.ts");
  return {
    root,
    dirs,
    settings: withholdPrograms(settings, own),
    layers,
    reach: { trusted, named: [...dirs, ...namedPlaces(named, root, env)] },
  };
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
