/** Running the user's TypeScript. The caller has made sure that it is trusted. */
import { type Place, RecipeError } from "../errors/errors.ts";
import { digestOf } from "../store/bytes.ts";
import { fileUrlOf, importedPath, localModules } from "./modules.ts";
import type { Origin } from "./read_layers.ts";
import { recipeError } from "./recipe_error.ts";
import { placeAt, type Source } from "./source.ts";

export { guardFunctions } from "./guard_functions.ts";

const DEFAULT_IMPORT = /^import (?!type\b)[\w$]+[^;"']{0,200}from ["'](\.{0,2}\/[^"'\n]+)["']/gm;

export interface LoadedSettings {
  readonly value: unknown;
  readonly modules: readonly Source[];
  /** The module that a recipe is the default export of. */
  homeOf(recipe: unknown): Source | undefined;
}

export async function defaultExportOf(source: Source, cwd: string): Promise<unknown> {
  let module: { default?: unknown };
  try {
    // The query makes a long-running program see a file that has changed.
    module = await import(`${fileUrlOf(source.absolute)}?${digestOf(source.text)}`);
  } catch (error) {
    throw recipeError("Cannot load it", error, cwd, () => placeOfImport(error, source, cwd));
  }
  if (module.default !== undefined) return module.default;
  throw new RecipeError("The file has no default export", {
    file: source.path,
    line: 1,
    remedy: "Add one: `export default …`.",
  });
}

/** Deno names a module that is missing, but not the line that imports it. */
function placeOfImport(error: unknown, entry: Source, cwd: string): Place {
  const name = /not found "[^"]*(\/[^"/]+)"/.exec(String(error))?.[1];
  for (const source of name ? localModules(entry, cwd) : []) {
    const at = source.text.search(new RegExp(`${RegExp.escape(name!)}["']`));
    if (at >= 0) return placeAt(source, at + 1, name!.length - 1);
  }
  return { file: entry.path };
}

export async function loadSettings(source: Source, cwd: string): Promise<LoadedSettings> {
  const value = await defaultExportOf(source, cwd);
  const modules = localModules(source, cwd);
  const homes = new Map<unknown, Source>();
  for (const [, specifier] of source.text.matchAll(DEFAULT_IMPORT)) {
    const path = importedPath(specifier, source.absolute);
    const home = modules.find((module) => module.absolute === path);
    // These have run already, so this only looks them up.
    const module = home && await import(fileUrlOf(home.absolute)).catch(() => null);
    if (home && module) homes.set(module.default, home);
  }
  return { value, modules, homeOf: (recipe) => homes.get(recipe) };
}

export function placeOfExport(source: Source): Place {
  const at = source.text.search(/^export default/m);
  return at < 0 ? { file: source.path, line: 1 } : placeAt(source, at, "export default".length);
}

/** The settings that a recipe stands for: itself, or what it returns without options. */
export function settingsOf(recipe: unknown, origin: Origin, cwd: string): unknown {
  const place = (): Place => placeOfExport(origin.sources[0]);
  let settings: unknown;
  try {
    settings = typeof recipe === "function" ? recipe() : recipe;
  } catch (error) {
    throw recipeError(`${origin.name} failed`, error, cwd, place);
  }
  const isObject = typeof settings === "object" && settings !== null;
  if (isObject && !Array.isArray(settings) && !(settings instanceof Promise)) return settings;
  if (settings instanceof Promise) settings.catch(() => {});
  const found = settings instanceof Promise ? "a promise" : Deno.inspect(settings).slice(0, 60);
  throw new RecipeError(`${origin.name} must give an object of settings, not ${found}`, {
    ...place(),
    remedy: "Export an object, or a function that returns one at once.",
  });
}
