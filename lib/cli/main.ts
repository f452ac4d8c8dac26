import { UsageError } from "../errors/errors.ts";
import type { Host } from "../model/host.ts";
import { VERSION } from "../model/version.ts";
import { createCall, wantsColor } from "./call.ts";
import type { Call, Command } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { allFlags } from "./common_flags.ts";
import { parseFlags, splitWords, type Words } from "./parse_args.ts";
import { Reporter } from "./reporter.ts";
import { isOpenName, LEADING_FLAGS, subcommandsOf, takeName, unknownSubcommand } from "./route.ts";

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
    return createCall(args, values, host, reporter);
  };
  let [name, rest] = takeName(words);

  if (name === null || isOpenName(name)) {
    const split = splitWords(rest, LEADING_FLAGS, true);
    if (name === null && split.args.some((word) => word === "--version" || word === "-V")) {
      return host.stdout(`daybook ${VERSION}\n`);
    }
    if (name !== null || split.help) {
      const { runUnlisted } = await import("./unlisted.ts");
      const handled = await runUnlisted(name, callOf(split), split.help);
      if (handled) return;
    }
  }
  name ??= "agenda";
  if (!COMMANDS.has(name)) {
    const [second, after] = takeName(rest);
    if (second === null && splitWords(rest, LEADING_FLAGS, true).help) {
      return (await import("./help.ts")).printHelp(callOf(NO_WORDS), [name]);
    }
    if (second === null || !subcommandsOf(name).includes(second)) {
      throw unknownSubcommand(name, second);
    }
    [name, rest] = [`${name} ${second}`, after];
  }

  const command = (await COMMANDS.get(name)!()).default;
  if (command.raw) return command.run(callOf({ ...NO_WORDS, args: rest }));
  const known = allFlags(command);
  const split = splitWords(rest, known, command.passesFlags);
  const call = callOf(split, known);
  if (split.help) return (await import("./help.ts")).printHelp(call, [name]);
  checkArity(name, command, call.args);
  return command.run(call);
}

const NO_WORDS: Words = { args: [], flags: [], help: false };

function checkArity(name: string, { usage, arity }: Command, args: readonly string[]): void {
  const [fewest, most = Infinity] = arity ?? (usage ? [0] : [0, 0]);
  if (args.length >= fewest && args.length <= most) return;
  const cause = args.length < fewest ? "An argument is missing" : `"${args[most]}" is one too many`;
  throw new UsageError(cause, {
    remedy: `Usage: daybook ${name}${usage ? ` ${usage}` : ""}. --help has examples.`,
  });
}
