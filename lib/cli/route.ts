import { UsageError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Config } from "../model/config/config.ts";
import type { Format } from "../render/formats.ts";
import type { Command, Commands, Flags } from "./command.ts";
import { COMMON_FLAGS } from "./flags.ts";

/** The flags that may stand before the command. */
export const LEADING_FLAGS: Flags = {
  ...COMMON_FLAGS,
  "format": { help: "", value: "FORMAT" },
  "dry-run": { help: "" },
};

/** The commands that take a recipe's formats. */
export const FORMATTED_BY_RECIPES: readonly string[] = ["agenda", "list", "dashboard", "habits"];

export function withRecipeFormats(command: Command, { formats = {} }: Config): Command {
  return { ...command, formats: [...command.formats!, ...Object.keys(formats) as Format[]] };
}

/** Splits off the first word that is no flag or flag's value; null when another flag comes first. */
export function takeName(words: readonly string[]): [name: string | null, rest: string[]] {
  for (let i = 0; i < words.length; i++) {
    if (!words[i].startsWith("-")) return [words[i], words.toSpliced(i, 1)];
    const name = words[i].replace(/^--|=.*/gs, "");
    if (words[i] === "-q") continue;
    if (!Object.hasOwn(LEADING_FLAGS, name)) break;
    if (LEADING_FLAGS[name].value && !words[i].includes("=")) i++;
  }
  return [null, [...words]];
}

/** The second words of the commands that start with this one, such as `in` for `clock`. */
export function subcommandsOf(commands: Commands, name: string): string[] {
  return [...commands.keys()].filter((key) => key.startsWith(`${name} `))
    .map((key) => key.slice(name.length + 1));
}

export function unknownCommand(
  commands: Commands,
  name: string,
  others: readonly string[],
): UsageError {
  const names = [...commands.keys()];
  const asSecondWord = names.filter((key) => key.endsWith(` ${name}`));
  return new UsageError(`Unknown command "${name}"`, {
    remedy: asSecondWord.length > 0
      ? `Did you mean ${asSecondWord.map((key) => `"${key}"`).join(" or ")}?`
      : didYouMean(name, [...names.map((key) => key.split(" ")[0]), ...others]) ??
        "`daybook --help` lists the commands.",
  });
}

export function unknownSubcommand(
  commands: Commands,
  name: string,
  second: string | null,
): UsageError {
  const choices = subcommandsOf(commands, name);
  const usage = `Write daybook ${name} ${choices.join("|")}.`;
  return second === null
    ? new UsageError(`"${name}" needs a second word`, { remedy: usage })
    : new UsageError(`Unknown command "${name} ${second}"`, {
      remedy: didYouMean(second, choices) ?? usage,
    });
}
