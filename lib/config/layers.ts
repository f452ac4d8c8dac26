/** How layers of settings add up, and what of them holds in a notebook that is not trusted. */
import { ConfigError, TrustError } from "../errors/errors.ts";
import type { Config } from "../model/config/config.ts";
import type { Settings } from "../model/settings.ts";
import { type Env, resolvePath } from "../store/paths.ts";
import { isTree, type Tree } from "./source.ts";

/** One file's or one recipe's share of the settings. Later layers win. */
export interface Layer {
  /** What `daybook config` shows as its source. */
  readonly name: string;
  readonly config: Omit<Config, "recipes">;
  /** The folder of the file that it came from, or that listed it. */
  readonly folder: string;
  readonly isRecipe: boolean;
  /** The name of the bundled recipe that was switched on. */
  readonly bundled?: string;
}

/** Settings whose entries are defined by name, each as a whole but for the journal's. */
const NAMED_SETTINGS = [
  "filters",
  "dashboards",
  "calendars",
  "captures",
  "commands",
  "checks",
  "formats",
  "computedDates",
  "languages",
] as const;

/** Whether a later layer replaces the value under these keys whole, rather than key by key. */
export function isWhole(keys: readonly string[]): boolean {
  return keys.length === 2 && (NAMED_SETTINGS as readonly string[]).includes(keys[0]);
}

/** Objects merge key by key; lists and all else are replaced. Event handlers all stay in layers. */
export function mergeLayers(layers: readonly Layer[]): Omit<Config, "recipes" | "on"> {
  refuseClashes(layers);
  let merged: Tree = {};
  for (const { config: { on: _on, name: _name, $schema: _schema, ...config } } of layers) {
    merged = mergeTrees(merged, config, []);
  }
  return merged;
}

function mergeTrees(lower: Tree, upper: Tree, above: readonly string[]): Tree {
  const merged = { ...lower };
  for (const [key, value] of Object.entries(upper)) {
    const keys = [...above, key];
    const under = merged[key];
    const deep = isTree(under) && isTree(value) && !isWhole(keys);
    if (value !== undefined) merged[key] = deep ? mergeTrees(under, value, keys) : value;
  }
  return merged;
}

/** What some settings define by name, such as `commands.count`. */
export function definedBy(config: Config): string[] {
  return [
    ...NAMED_SETTINGS.flatMap((key) => Object.keys(config[key] ?? {}).map((n) => `${key}.${n}`)),
    ...Object.keys(config.journal?.entries ?? {}).map((name) => `journal.entries.${name}`),
  ];
}

/** A settings file may override a recipe, but between two recipes no order is the obvious one. */
function refuseClashes(layers: readonly Layer[]): void {
  const owners = new Map<string, Layer>();
  for (const layer of layers.filter(({ isRecipe }) => isRecipe)) {
    for (const name of definedBy(layer.config)) {
      const owner = owners.get(name);
      // The user and a notebook may both switch on one bundled recipe.
      if (owner && !(owner.name === layer.name && owner.folder !== layer.folder)) {
        throw new ConfigError(`Two recipes define "${name}": ${owner.name} and ${layer.name}`, {
          remedy: "Rename it in one of them, or drop one from the recipes setting.",
        });
      }
      owners.set(name, layer);
    }
  }
}

/** The settings that hold paths. */
export const PATH_HOLDERS = ["files", "inbox", "journal", "captures", "blocks", "publish"] as const;

/** The places outside the notebook that the user's own settings name. */
export function namedPlaces(layers: readonly Layer[], root: string, env: Env): string[] {
  const values: unknown[] = layers.flatMap(({ config }) => PATH_HOLDERS.map((key) => config[key]));
  const places: string[] = [];
  for (const value of values) {
    if (Array.isArray(value) || isTree(value)) values.push(...Object.values(value));
    else if (
      typeof value === "string" && /^(~\/|\/[^/%*{]+\/|\.\.\/|[a-z]:[\\/])[^\n]*$/i.test(value)
    ) {
      // A pattern stands for the folder in which it starts to vary.
      places.push(resolvePath(root, value.replace(/[^/]*[%*?{[].*/, ""), env));
    }
  }
  return places;
}

/** Settings in which using a language that untrusted layers define is a `TrustError`. */
export function withholdPrograms(settings: Settings, untrusted: readonly Layer[]): Settings {
  if (!settings.languages) return settings;
  const languages = { ...settings.languages };
  for (const layer of untrusted) {
    for (const name of Object.keys(layer.config.languages ?? {})) {
      Object.defineProperty(languages, name, {
        enumerable: false,
        get() {
          throw new TrustError(`"languages.${name}" would start a program, which needs trust`, {
            file: layer.name,
            remedy: "Read the setting, then run `daybook trust`.",
          });
        },
      });
    }
  }
  return { ...settings, languages };
}
