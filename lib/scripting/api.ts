import { defaultExportOf, placeOfExport } from "../config/code.ts";
import { describeSetup } from "../config/describe.ts";
import { sourcesOf } from "../config/found_settings.ts";
import { recipeError } from "../config/recipe_error.ts";
import { RecipeError, UsageError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { RunOptions, SettingRow } from "./types.ts";
import type { CommandContext } from "../model/config/config.ts";
import { recipeContext } from "../session/recipe_context.ts";
import { resolvePath } from "../store/user_folders.ts";
import type { OpenSession } from "../notebook/create_session.ts";

export function config({ setup, environment: { options }, zone }: OpenSession): SettingRow[] {
  const given: SettingRow[] = [];
  if (setup.dirs.length > 0) given.push({ key: "root", value: setup.root, source: "--dir" });
  if (options.timeZone ?? !setup.settings.timeZone) {
    const value = zone ?? Temporal.Now.timeZoneId();
    given.push({ key: "timeZone", value, source: options.timeZone ? "--tz" : "default" });
  }
  return describeSetup(setup, given);
}

export async function run(
  session: OpenSession,
  script: string,
  options: RunOptions = {},
): Promise<void> {
  const { cwd, env } = session.environment;
  const [source] = sourcesOf([resolvePath(cwd, script, env)], cwd);
  const main = await defaultExportOf(source, cwd);
  if (typeof main !== "function") {
    throw new RecipeError("A script's default export must be a function", {
      ...placeOfExport(source),
      remedy: "Write `export default async ({ notebook, args, print }) => { … }`.",
    });
  }
  try {
    await main(contextOf(session, options));
  } catch (error) {
    throw recipeError("The script failed", error, cwd, () => placeOfExport(source));
  }
}

export async function command(
  session: OpenSession,
  name: string,
  options: RunOptions = {},
): Promise<void> {
  const commands = session.settings.commands ?? {};
  if (!Object.hasOwn(commands, name)) {
    throw new UsageError(`No recipe defines a command "${name}"`, {
      remedy: didYouMean(name, Object.keys(commands)) ?? "`daybook --help` lists the commands.",
    });
  }
  await commands[name].run(contextOf(session, options));
}

function contextOf(session: OpenSession, { args = [], print }: RunOptions): CommandContext {
  return { ...recipeContext(session), args, print: print ?? ((text) => console.log("%s", text)) };
}
