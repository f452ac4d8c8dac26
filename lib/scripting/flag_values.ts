import { UsageError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { RecipeFlag, RecipeFlagValues } from "../model/config/recipe_parts.ts";

/** The value of each flag that a command declares: the one given, or else its default. */
export function flagValues(
  declared: Readonly<Record<string, RecipeFlag>>,
  given: RecipeFlagValues,
): RecipeFlagValues {
  const names = Object.keys(declared);
  const values = new Map(Object.entries(given));
  for (const name of values.keys().filter((name) => !names.includes(name))) {
    throw new UsageError(`Unknown flag --${name}`, {
      remedy: didYouMean(name, names) ?? `The command takes ${names.join(", ") || "none"}.`,
    });
  }
  return Object.fromEntries(names.map((name) => {
    const { type, default: usual = type === "boolean" ? false : undefined } = declared[name];
    const value = values.get(name) ?? usual;
    if (value === undefined || type === typeof value) return [name, value];
    throw new UsageError(`--${name} cannot be ${JSON.stringify(value)}`, {
      remedy: `It takes a ${type}.`,
    });
  }));
}
