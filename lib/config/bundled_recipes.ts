/** The recipes that settings can switch on by name, and the options that each takes. */
import * as recipes from "../../recipes/mod.ts";
import * as v from "../deps/valibot.ts";
import { ConfigError, type Place } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Config } from "../model/config/config.ts";
import { isTree, type KeyPath } from "./source.ts";

interface BundledRecipe {
  readonly summary: string;
  readonly options: Readonly<Record<string, Option<unknown>>>;
  readonly make: (options: object) => Config;
}

type Option<Value> = readonly [schema: v.GenericSchema<Value>, expected: string];

const TEXT: Option<string> = [v.string(), "text"];
const WORDS: Option<string[]> = [v.array(v.string()), "a list of words"];
const COUNT: Option<number> = [
  v.pipe(v.number(), v.integer(), v.minValue(1)),
  "a whole number above 0",
];

/** The compiler holds `options` against the recipe's own type. */
function bundled<Options extends object>(
  make: (options?: Options) => Config,
  summary: string,
  options: NoInfer<{ [Name in keyof Options]-?: Option<Options[Name]> }>,
): BundledRecipe {
  return { summary, options, make: (given) => make(given as Options) };
}

export const BUNDLED_RECIPES: ReadonlyMap<string, BundledRecipe> = new Map(Object.entries({
  "eisenhower": bundled(recipes.eisenhower, "Open tasks by urgency and importance", {
    urgent: TEXT,
    important: TEXT,
  }),
  "house-rules": bundled(recipes.houseRules, "Checks that keep tasks from being forgotten", {
    inProgress: WORDS,
    staleAfterDays: COUNT,
  }),
  "meeting": bundled(recipes.meeting, "A note for each meeting", { path: TEXT, bringUp: TEXT }),
  "on-this-day": bundled(recipes.onThisDay, "This date in earlier years", {}),
  "reschedule": bundled(recipes.reschedule, "Spread late tasks over the next working days", {
    where: TEXT,
    perDay: COUNT,
  }),
  "standup": bundled(recipes.standup, "A note of what was done and what is planned", {
    where: TEXT,
    path: TEXT,
  }),
  "timesheet": bundled(recipes.timesheet, "The hours clocked on each day and task", {
    where: TEXT,
    roundTo: COUNT,
  }),
  "weekly-review": bundled(recipes.weeklyReview, "What was finished, slipped or is stuck", {
    where: TEXT,
    week: TEXT,
  }),
}));

/** The settings of an entry of `recipes` that is a name, or a name with options. */
export function bundledSettings(
  entry: string | readonly unknown[],
  locate: (keys: KeyPath) => Place,
): Config {
  const fault = (message: string, remedy: string, ...keys: KeyPath): ConfigError =>
    new ConfigError(message, { ...locate(["recipes", ...keys]), remedy });
  const [name, options = {}, ...more] = typeof entry === "string" ? [entry] : entry;
  if (typeof name !== "string" || !isTree(options) || more.length > 0) {
    throw fault(
      'A list in the setting "recipes" must hold a name and its options',
      'Write ["timesheet", { "roundTo": 15 }].',
    );
  }
  const recipe = BUNDLED_RECIPES.get(name);
  if (!recipe) {
    const names = [...BUNDLED_RECIPES.keys()];
    throw fault(
      `The setting "recipes" names "${name}", which is no bundled recipe`,
      didYouMean(name, names) ??
        `Bundled: ${names.join(", ")}. Import your own in daybook.config.ts.`,
    );
  }
  const known = Object.keys(recipe.options);
  for (const [key, value] of Object.entries(options)) {
    if (!known.includes(key)) {
      const remedy = didYouMean(key, known) ?? `It takes ${known.join(", ") || "none"}.`;
      throw fault(`The recipe ${name} has no option "${key}"`, remedy, key);
    }
    const [schema, expected] = recipe.options[key];
    if (value === undefined || v.safeParse(schema, value).success) continue;
    throw fault(
      `The option "${key}" of the recipe ${name} must be ${expected}, not ${JSON.stringify(value)}`,
      "Correct it, or remove it to use the default.",
      key,
    );
  }
  return recipe.make(options);
}
