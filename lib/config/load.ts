/** Gathers a notebook's settings from the user's own, those of `--config`, and its folder's. */
import { ConfigError, TrustError } from "../errors/errors.ts";
import type { TrustResult } from "../model/open.ts";
import type { Settings } from "../model/settings.ts";
import { realPath, statOf } from "../store/disk.ts";
import { type Env, isWithin, pathFrom, type Reach, resolvePath } from "../store/paths.ts";
import type { Environment } from "./environment.ts";
import { type Layer, mergeLayers, namedPlaces, PATH_HOLDERS, withholdPrograms } from "./layers.ts";
import {
  hasRecord,
  hasSettings,
  isGraph,
  isVault,
  locate,
  type Location,
  settingsFilesIn,
  userSettingsFiles,
} from "./locate.ts";

export interface Setup {
  readonly root: string;
  /** See `Paths.outerRoot`. */
  readonly outerRoot: string;
  readonly dirs: readonly string[];
  readonly settings: Settings;
  readonly layers: readonly Layer[];
  /** Those of the layers that are neither the user's own nor trusted. */
  readonly untrusted?: readonly Layer[];
  readonly reach: Reach;
}

/** What can be told about a notebook without running its own settings. */
interface Located extends Location {
  /** The user's own settings, then those of `--config`. */
  readonly named: readonly Layer[];
  /** One of those names this folder as its `root`. */
  readonly isOwn: boolean;
}

/** Most notebooks have neither code nor a trust record. */
const loadTrust = () => import("./trust.ts");

async function locateNotebook(environment: Environment): Promise<Located> {
  const { options: { config }, cwd, env } = environment;
  const user = await layersOf(config === false ? [] : userSettingsFiles(env), environment);
  const given = await layersOf(config ? [resolvePath(cwd, config, env)] : [], environment);
  const { logseq } = [...user, ...given].findLast(({ config }) => "logseq" in config)?.config ?? {};
  const { folder, home, dirs } = locate(
    environment,
    (name) => rootOf({ user, given }[name], env),
    logseq,
  );
  const names = ({ config, folder: from }: Layer): boolean =>
    config.root !== undefined && realPath(resolvePath(from, config.root, env)) === realPath(folder);
  // The user's `files` describe their own notebook, not every folder that they stand in.
  const elsewhere = !user.some(names) &&
    (user.some(({ config }) => config.root) || dirs.length > 0 || hasSettings(home));
  const base = elsewhere ? without(user, ["root", "files"]) : user;
  return { folder, home, dirs, named: [...base, ...given], isOwn: [...user, ...given].some(names) };
}

/** Trusts the notebook as it is now, or takes the trust back. */
export async function setTrust(
  environment: Environment,
  trusted: boolean,
): Promise<TrustResult> {
  const { home } = await locateNotebook(environment);
  const { grantTrust, revokeTrust, watchedFiles } = await loadTrust();
  const sources = await watchedFiles(settingsFilesIn(home), environment.cwd);
  if (trusted) await grantTrust(home, sources, environment.env);
  else revokeTrust(home, environment.env);
  return { folder: home, trusted, paths: sources.map(({ path }) => path) };
}

export async function loadSetup(environment: Environment): Promise<Setup> {
  const { options, cwd, env, warn } = environment;
  const { folder, home, dirs, named, isOwn } = await locateNotebook(environment);
  const files = options.config === undefined ? settingsFilesIn(home) : [];
  const json = files.filter((file) => file.endsWith(".json"));
  const isGranted = (json.length < files.length || hasRecord(home, env)) &&
    await (await loadTrust()).checkTrust(home, files, environment);
  const trusted = isGranted || (isOwn && home === folder);
  const inHome = await layersOf(isGranted ? files : json, environment);

  const moved = dirs.length === 0 && home === folder ? rootOf(inHome, env) : null;
  if (moved && !trusted && !isWithin(realPath(home), realPath(moved))) {
    throw new TrustError('The setting "root" leads outside the notebook', {
      file: pathFrom(cwd, files[0]),
      remedy: "If the notebook is yours, or you have read its settings, run `daybook trust`.",
    });
  }
  const root = moved ?? folder;
  // Paths in the settings of a notebook further up do not fit this folder.
  const isPart = home !== folder && rootOf(inHome, env) !== folder;
  const own = isPart ? without(inHome, ["root", "exclude", ...PATH_HOLDERS]) : inHome;
  const layers = [...named, ...own];
  const vaultFolder = [root, home].find(isVault);
  let vault = vaultFolder
    ? await (await import("./vault.ts")).readVault(vaultFolder, cwd, warn)
    : null;
  if (vault && vaultFolder !== root) {
    vault = { ...vault, templatePaths: [], templateNames: [], periodicNotes: {}, templater: null };
  }
  const config = mergeLayers(layers);
  const graphFolder = config.logseq !== false &&
    ((isPart ? [root, home] : [root]).find(isGraph) ?? (config.logseq && root));
  const graph = graphFolder &&
    (await import("./graph.ts")).readGraph(graphFolder, root, config, environment);
  const merged: Settings = { ...config, vault, ...graph && { graph } };
  const settings = trusted ? merged : withholdPrograms(merged, own);
  const reach = { trusted, named: trusted ? dirs : [...dirs, ...namedPlaces(named, root, env)] };
  const outer = namedRoot(inHome, env)?.root ?? home;
  const outerRoot = trusted || isWithin(realPath(home), realPath(outer)) ? outer : home;
  return { root, outerRoot, dirs, settings, layers, untrusted: trusted ? [] : own, reach };
}

async function layersOf(
  files: readonly string[],
  environment: Environment,
): Promise<Layer[]> {
  const layers: Layer[] = [];
  for (const file of files) {
    layers.push(...await (await import("./read_layers.ts")).readLayers(file, environment));
  }
  return layers;
}

/** Layers without some settings, and without `agenda.files`, which fits no other notebook either. */
function without(layers: readonly Layer[], keys: readonly string[]): Layer[] {
  return layers.map((layer) => {
    const { files, ...agenda } = layer.config.agenda ?? {};
    const kept = Object.entries(files ? { ...layer.config, agenda } : layer.config).filter((
      [key],
    ) => !keys.includes(key));
    return { ...layer, config: Object.fromEntries(kept) };
  });
}

function namedRoot(layers: readonly Layer[], env: Env): { layer: Layer; root: string } | null {
  const layer = layers.findLast(({ config }) => config.root !== undefined);
  return layer ? { layer, root: resolvePath(layer.folder, layer.config.root!, env) } : null;
}

function rootOf(layers: readonly Layer[], env: Env): string | null {
  const named = namedRoot(layers, env);
  if (!named) return null;
  const { layer, root } = named;
  if (statOf(root)?.isDirectory) return root;
  throw new ConfigError(`The setting "root" names "${layer.config.root}", which is no folder`, {
    file: layer.name,
    remedy: "Correct it, or create the folder.",
  });
}
