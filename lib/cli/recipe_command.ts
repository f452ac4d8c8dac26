/** A recipe's command, in the terms of the built-in ones. */
import { UsageError } from "../errors/errors.ts";
import type { RecipeCommand } from "../model/config/config.ts";
import type { RecipeFlag, RecipeFlagValues } from "../model/config/recipe_parts.ts";
import type { WriteResult } from "../model/write.ts";
import type { Notebook } from "../notebook/types.ts";
import { plain, plainLines } from "../text/plain.ts";
import type { Command, Flag } from "./command.ts";
import type { Values } from "./flags.ts";
import { diffOf, type Printing } from "./print.ts";

const VALUE_NAMES = { string: "TEXT", number: "N", boolean: undefined };

export function recipeCommand(name: string, recipe: RecipeCommand): Command {
  const declared = Object.entries(recipe.flags ?? {});
  return {
    name,
    group: "Setting up",
    summary: plain(recipe.summary),
    usage: plain(recipe.usage ?? (recipe.flags ? "" : "[ARGUMENTS]")),
    examples: [],
    flags: Object.fromEntries(declared.flatMap(([name, flag]) => flagsFor(name, flag))),
    formats: ["text"],
    writes: true,
    run(call) {
      const flags = declared.map(([name, flag]) => [name, valueOf(name, flag, call.flags)]);
      const options = { args: call.args, flags: Object.fromEntries(flags) };
      return runRecipe(call, (notebook, print) => notebook.command(name, { ...options, print }));
    },
  };
}

function flagsFor(name: string, { type, summary, default: usual }: RecipeFlag): [string, Flag][] {
  const help = plain(
    usual === undefined || usual === false ? summary : `${summary} (default: ${usual})`,
  );
  const flag: [string, Flag] = [name, { help, value: VALUE_NAMES[type] }];
  return usual === true ? [flag, [`no-${name}`, { help: `Switch --${name} off` }]] : [flag];
}

function valueOf(name: string, flag: RecipeFlag, values: Values): RecipeFlagValues[string] {
  const value = values[name] as string | boolean | undefined;
  if (flag.default === true) {
    if (!(value && values[`no-${name}`])) return !values[`no-${name}`];
    throw new UsageError(`--${name} and --no-${name} are both given`, { remedy: "Give one." });
  }
  if (flag.type !== "number" || typeof value !== "string") return value;
  const isNumber = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(value);
  if (isNumber && Number.isFinite(Number(value))) return Number(value);
  throw new UsageError(`--${name} cannot be "${value}"`, { remedy: "It takes a number." });
}

/** Runs the user's own code. A dry run ends with the diff of each edit that it would have made. */
export async function runRecipe(
  call: Printing,
  run: (notebook: Notebook, print: (text: string) => void) => Promise<void>,
): Promise<void> {
  const writes: WriteResult[] = [];
  const notebook = await call.open(
    call.dryRun ? { onWrite: (write) => void writes.push(write) } : undefined,
  );
  // A recipe prints titles from notes, so its lines are as plain as ours.
  await run(notebook, (text) => call.print(`${plainLines(String(text))}\n`));
  const changes = writes.flatMap((write) => write.changes);
  const renames = writes.flatMap((write) => write.renames ?? []);
  if (changes.length + renames.length > 0) call.print(await diffOf(call, changes, renames));
}
