import { RESERVED_COMMANDS } from "../config/reserved_commands.ts";
import { UsageError } from "../errors/errors.ts";
import type { RecipeCommand } from "../model/config/config.ts";
import type { Host } from "../model/host.ts";
import { VERSION } from "../model/version.ts";
import { createCall, loadNotebook, wantsColor } from "./call.ts";
import type { Call, Command, Commands } from "./command.ts";
import { COMMAND_NAMES } from "./command_names.ts";
import { allFlags, parseFlags, splitWords, type Words } from "./flags.ts";
import { Reporter } from "./reporter.ts";
import {
  FORMATTED_BY_RECIPES,
  LEADING_FLAGS,
  subcommandsOf,
  takeName,
  unknownCommand,
  unknownSubcommand,
  withRecipeFormats,
} from "./route.ts";

export const COMMANDS: Commands = new Map(
  COMMAND_NAMES.flatMap(({ load, names }) =>
    names.map((name) => [name, async () => (await load()).default.find((c) => c.name === name)!])
  ),
);

/** Runs a command line, and returns its exit status. */
export async function main(words: readonly string[], host: Host): Promise<number> {
  const reporter = new Reporter(host);
  reporter.color = wantsColor(host, "stderr", "auto");
  reporter.debug = words.includes("--debug");
  try {
    return await dispatch(words, host, reporter) ?? 0;
  } catch (error) {
    return await reporter.fail(error);
  } finally {
    reporter.finish();
  }
}

async function dispatch(
  words: readonly string[],
  host: Host,
  reporter: Reporter,
): Promise<number | void> {
  let [name, rest] = takeName(words);
  const callOf = ({ args, flags }: Words, known = LEADING_FLAGS, earlier?: Call): Call => {
    const values = parseFlags(flags, known);
    reporter.quiet = values.quiet === true;
    reporter.color = wantsColor(host, "stderr", values.color);
    return createCall([name ?? "", ...args], values, host, reporter, COMMANDS, earlier);
  };

  // A recipe's command wins over a built-in one whose name is not reserved.
  if (name === null || !RESERVED_COMMANDS.has(name)) {
    const split = splitWords(rest, LEADING_FLAGS, true);
    if (name === null && split.args.some((word) => word === "--version" || word === "-V")) {
      return host.stdout(`daybook ${VERSION}\n`);
    }
    if (name === "help") return callOf(split).help(split.args.join(" "));
    const whole = `${name} ${split.args[0]}`;
    if (split.help) return callOf(split).help(COMMANDS.has(whole) ? whole : name ?? "");
    if (name !== null) {
      const call = callOf(split);
      const recipe = await findRecipeCommand(name, call);
      if (recipe) {
        const command = (await import("./recipe_command.ts")).recipeCommand(name, recipe);
        const known = { ...LEADING_FLAGS, ...command.flags };
        return command.run(recipe.flags ? callOf(splitWords(rest, known), known, call) : call);
      }
    }
  }
  name ??= "agenda";
  const [second, after] = takeName(rest);
  // `calendars` is a command, and so is `calendars sync`.
  if (!COMMANDS.has(name) || (second !== null && subcommandsOf(COMMANDS, name).length > 0)) {
    if (second === null && splitWords(rest, LEADING_FLAGS, true).help) {
      return callOf(NO_WORDS).help(name);
    }
    if (second === null || !subcommandsOf(COMMANDS, name).includes(second)) {
      throw unknownSubcommand(COMMANDS, name, second);
    }
    [name, rest] = [`${name} ${second}`, after];
  }

  // Loading the notebook's code beside the command's is quicker than loading it afterwards.
  const mayOpen = !rest.includes("--help") && !rest.includes("-h");
  const [command] = await Promise.all([COMMANDS.get(name)!(), mayOpen && loadNotebook()]);
  if (command.raw) return command.run(callOf({ ...NO_WORDS, args: rest }));
  let known = allFlags(command);
  const split = splitWords(rest, known, command.passesFlags);
  let earlier: Call | undefined;
  const format = split.flags.find(([flag]) => flag === "format")?.[1];
  if (
    format && FORMATTED_BY_RECIPES.includes(name) && !command.formats?.some((f) => f === format)
  ) {
    earlier = callOf(split, { ...known, format: LEADING_FLAGS.format });
    known = allFlags(withRecipeFormats(command, (await earlier.open()).settings));
  }
  let call = callOf(split, known, earlier);
  if (split.help) return call.help(name);
  if (split.runs?.length) {
    call = await (await import("./phrase_flags.ts")).withPhrases(call, command, split.runs);
  }
  checkArity(command, call.args);
  return command.run(call);
}

const NO_WORDS: Words = { args: [], flags: [], help: false };

function checkArity({ name, usage, arity }: Command, args: readonly string[]): void {
  const [fewest, most = Infinity] = arity ?? (usage ? [0] : [0, 0]);
  if (args.length >= fewest && args.length <= most) return;
  const cause = args.length < fewest ? "An argument is missing" : `"${args[most]}" is one too many`;
  throw new UsageError(cause, {
    remedy: `Usage: daybook ${name}${usage ? ` ${usage}` : ""}. --help has examples.`,
  });
}

/** Null for a built-in command that no recipe has taken over. */
async function findRecipeCommand(name: string, call: Call): Promise<RecipeCommand | null> {
  const { commands = {} } = (await call.open()).settings;
  if (Object.hasOwn(commands, name)) return commands[name];
  if (COMMANDS.has(name) || subcommandsOf(COMMANDS, name).length > 0) return null;
  throw unknownCommand(COMMANDS, name, Object.keys(commands));
}
