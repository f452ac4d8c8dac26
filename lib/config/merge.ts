import { ConfigError } from "../errors/errors.ts";
import type { Config } from "../model/config/config.ts";
import { type Layer, NAMED_SETTINGS } from "./layer.ts";

type Tree = Record<string, unknown>;

export function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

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

/** A settings file may override a recipe, but between two recipes no order is the obvious one. */
function refuseClashes(layers: readonly Layer[]): void {
  const owners = new Map<string, Layer>();
  for (const layer of layers.filter(({ isRecipe }) => isRecipe)) {
    const { config } = layer;
    const names = [
      ...NAMED_SETTINGS.flatMap((key) => Object.keys(config[key] ?? {}).map((n) => `${key}.${n}`)),
      ...Object.keys(config.journal?.entries ?? {}).map((name) => `journal.entries.${name}`),
    ];
    for (const name of names) {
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
