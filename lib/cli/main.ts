import { RESERVED_COMMANDS } from "../config/reserved_commands.ts";
import { UsageError } from "../errors/errors.ts";
import type { Host } from "../model/host.ts";
import { VERSION } from "../model/version.ts";
import { createCall, loadNotebook, runRecipe, wantsColor } from "./call.ts";
import type { Call, Command, Commands } from "./command.ts";
import { COMMAND_NAMES } from "./command_names.ts";
import { allFlags, parseFlags, splitWords, type Words } from "./flags.ts";
import { Reporter } from "./reporter.ts";
import {
  LEADING_FLAGS,
  subcommandsOf,
  takeName,
  unknownCommand,
  unknownSubcommand,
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
  const callOf = ({ args, flags }: Words, known = LEADING_FLAGS): Call => {
    const values = parseFlags(flags, known);
    reporter.quiet = values.quiet === true;
    reporter.color = wantsColor(host, "stderr", values.color);
    return createCall(args, values, host, reporter, COMMANDS);
  };
  let [name, rest] = takeName(words);

  // A recipe's command wins over a built-in one whose name is not reserved.
  if (name === null || !RESERVED_COMMANDS.has(name)) {
    const split = splitWords(rest, LEADING_FLAGS, true);
    if (name === null && split.args.some((word) => word === "--version" || word === "-V")) {
      return host.stdout(`daybook ${VERSION}\n`);
    }
    if (name === "help") return callOf(split).help(split.args.join(" "));
    if (split.help) return callOf(split).help(name ?? "");
    if (name !== null && await runRecipeCommand(name, callOf(split))) return;
  }
  name ??= "agenda";
  if (!COMMANDS.has(name)) {
    const [second, after] = takeName(rest);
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
  const known = allFlags(command);
  const split = splitWords(rest, known, command.passesFlags);
  const call = callOf(split, known);
  if (split.help) return call.help(name);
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

/** Returns false for a built-in command that no recipe has taken over. */
async function runRecipeCommand(name: string, call: Call): Promise<boolean> {
  const commands = Object.keys((await call.open()).settings.commands ?? {});
  if (commands.includes(name)) {
    await runRecipe(call, (notebook, print) => notebook.command(name, { args: call.args, print }));
    return true;
  }
  if (COMMANDS.has(name) || subcommandsOf(COMMANDS, name).length > 0) return false;
  throw unknownCommand(COMMANDS, name, commands);
}
