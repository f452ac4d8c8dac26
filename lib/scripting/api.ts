import { defaultExportOf, placeOfExport, recipeError } from "../config/code.ts";
import { describeSetup } from "../config/describe.ts";
import { requireSource } from "../config/source.ts";
import { RecipeError, UsageError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { CommandContext, SettingRow } from "../model/config/config.ts";
import { recipeContext } from "../session/recipe_context.ts";
import type { Session } from "../session/session.ts";
import { resolvePath } from "../store/paths.ts";
import type { RunOptions } from "./types.ts";

export function config({ setup, environment: { options }, zone }: Session): SettingRow[] {
  const given: SettingRow[] = [];
  if (setup.dirs.length > 0) given.push({ key: "root", value: setup.root, source: "--dir" });
  if (options.timeZone ?? !setup.settings.timeZone) {
    const value = zone ?? Temporal.Now.timeZoneId();
    given.push({ key: "timeZone", value, source: options.timeZone ? "--tz" : "default" });
  }
  return describeSetup(setup, given);
}

export async function run(
  session: Session,
  script: string,
  options: RunOptions = {},
): Promise<void> {
  const { cwd, env } = session.environment;
  const source = requireSource(resolvePath(cwd, script, env), cwd);
  const main = await defaultExportOf([source], cwd);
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
  session: Session,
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

function contextOf(session: Session, { args = [], print }: RunOptions): CommandContext {
  return { ...recipeContext(session), args, print: print ?? ((text) => console.log("%s", text)) };
}
