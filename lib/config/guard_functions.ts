import { type Place, RecipeError } from "../errors/errors.ts";
import { computedMoment } from "../model/computed_dates.ts";
import type { Item } from "../model/item.ts";
import { recipeError } from "./recipe_error.ts";
import { keyName, type KeyPath } from "./source.ts";

type Result = readonly [keys: RegExp, expected: string, fits: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === "string";

function isItemList(value: unknown): boolean {
  return Array.isArray(value) &&
    value.every((item: Partial<Item> | null) =>
      [item?.ref, item?.hash, item?.file, item?.title].every(isText) &&
      [item?.tags, item?.dates, item?.path].every(Array.isArray)
    );
}

/** What the functions under some keys must return. */
const RESULTS: readonly Result[] = [
  [/^filters\./, "true or false", (value) => !(value instanceof Promise)],
  [/^computedDates\./, "a date", (value) => computedMoment(value) !== null],
  [/^journal\.(.+\.)?(root|path|template)$/, "text", isText],
  [/^captures\..+\.template$/, "text", isText],
  [/^dashboards\..+\.run$/, "items or text", (value) => isText(value) || isItemList(value)],
];

/** Keys whose functions are called in a scan, where nothing can be awaited. */
const SYNCHRONOUS = /^(filters|computedDates)\./;

/** A copy of some settings whose functions fail as a `RecipeError` that says where they are. */
export function guardFunctions<T>(
  value: T,
  cwd: string,
  locate: (keys: KeyPath) => Place,
  keys: KeyPath = [],
): T {
  const inner = (child: unknown, key: string | number): unknown =>
    guardFunctions(child, cwd, locate, [...keys, key]);
  if (Array.isArray(value)) return value.map(inner) as T;
  if (typeof value === "object" && value !== null) {
    return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, inner(v, k)])) as T;
  }
  if (typeof value !== "function") return value;

  const name = keyName(keys);
  const [, expected, fits] = RESULTS.find(([pattern]) => pattern.test(name)) ?? [];
  const fail = (error: unknown): never => {
    throw recipeError(`"${name}" failed`, error, cwd, () => locate(keys));
  };
  const check = (result: unknown): unknown => {
    if (!fits || fits(result)) return result;
    const found = result instanceof Promise ? "a promise" : Deno.inspect(result, { depth: 0 });
    throw new RecipeError(`"${name}" must return ${expected}, not ${found.slice(0, 60)}`, {
      ...locate(keys),
      remedy: result instanceof Promise ? "It cannot be async." : "Change what it returns.",
    });
  };
  return ((...args: unknown[]): unknown => {
    let result: unknown;
    try {
      result = value(...args);
    } catch (error) {
      fail(error);
    }
    if (!(result instanceof Promise)) return check(result);
    if (!SYNCHRONOUS.test(name)) return result.then(check, fail);
    result.catch(() => {});
    return check(result);
  }) as T;
}
