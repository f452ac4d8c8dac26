import { dirname } from "../deps/path.ts";
import { ConfigError, type Place, RecipeError } from "../errors/errors.ts";
import type { Config } from "../model/config/config.ts";
import { userFolder } from "../store/paths.ts";
import { checkedOnce } from "./checked_settings.ts";
import type { Environment } from "./environment.ts";
import type { Layer } from "./layers.ts";
import { type KeyPath, parseJson, placeOfKey, requireSource, type Source } from "./source.ts";

/** Where a layer's settings are written. */
interface Origin {
  readonly name: string;
  readonly isRecipe: boolean;
  readonly bundled?: string;
  /** The files that may hold its keys, likeliest first. */
  readonly sources: readonly Source[];
}

const MOST_NESTED = 16;

/** Plain JSON settings do without. */
const loadCode = () => import("./code.ts");

/** A settings file as layers: its recipes in order, then its own settings. It must be trusted. */
export async function readLayers(
  file: string,
  { cwd, env, options }: Environment,
): Promise<Layer[]> {
  const cacheFolder = options.cache === false ? null : userFolder("cache", env);
  const source = requireSource(file, cwd);
  const loaded = /\.jsonc?$/i.test(file)
    ? null
    : await (await loadCode()).loadSettings(source, cwd);
  const sources = loaded?.modules ?? [source];
  const folder = dirname(source.absolute);
  const layers: Layer[] = [];
  const seen = new Set<unknown>();

  async function add(value: unknown, origin: Origin, depth: number): Promise<void> {
    const locate = (keys: KeyPath): Place => placeIn(origin, keys);
    const code = loaded || origin.isRecipe ? await loadCode() : null;
    const check = () =>
      checked(code ? code.settingsOf(value, origin.name, origin.sources[0], cwd) : value, origin);
    const { recipes = [], ...own } =
      await (code || cacheFolder === null ? check() : checkedOnce(cacheFolder, source, check));
    const name = own.name ?? origin.name;
    // Validation copies objects, and a recipe is told by its identity.
    const listed = (value as Config).recipes ?? recipes;
    for (const [index, recipe] of listed.entries()) {
      if (seen.has(recipe)) continue;
      seen.add(recipe);
      if (depth === MOST_NESTED) {
        throw new RecipeError("Recipes list each other without end", {
          ...locate(["recipes"]),
          remedy: "Remove the recipe that lists itself.",
        });
      }
      if (typeof recipe === "string" || Array.isArray(recipe)) {
        const given = (await import("./bundled_recipes.ts")).bundledSettings(recipe, locate);
        const bundled = given.name;
        await add(
          given,
          { name: `recipe ${bundled}`, isRecipe: true, bundled, sources },
          depth + 1,
        );
        continue;
      }
      const home = loaded?.homes.get(recipe);
      await add(recipe, {
        name: home?.path ?? `recipes[${index}] of ${name}`,
        isRecipe: true,
        sources: home ? [home, ...sources] : [...sources.slice(1), source],
      }, depth + 1);
    }
    const config = code ? code.guardFunctions(own, cwd, locate) : own;
    layers.push({ name, config, folder, isRecipe: origin.isRecipe, bundled: origin.bundled });
  }

  const origin = { name: source.path, isRecipe: false, sources };
  await add(loaded ? loaded.value : parseJson(source), origin, 0);
  return layers;
}

function placeIn({ sources }: Origin, keys: KeyPath): Place {
  for (const source of sources) {
    const place = placeOfKey(source, keys);
    if (place) return place;
  }
  return { file: sources[0].path };
}

async function checked(value: unknown, origin: Origin): Promise<Config> {
  const [{ safeParse }, { configSchema }] = await Promise.all([
    import("../deps/valibot.ts"),
    import("./schema.ts"),
  ]);
  const result = safeParse(configSchema, Array.isArray(value) ? null : value, { abortEarly: true });
  if (result.success) return result.output as Config;
  const { keys, message, remedy } = (await import("./fault.ts")).faultOf(result.issues[0]);
  const cause = origin.isRecipe ? `${message} (in ${origin.name})` : message;
  throw new ConfigError(cause, { ...placeIn(origin, keys), remedy });
}
