import { buildApplication, buildCommand, run, text_en } from "../deps/stricli.ts";
import { UsageError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Flag, Flags } from "./command.ts";

export type Values = Readonly<Record<string, unknown>>;

export interface Words {
  readonly args: string[];
  /** Each as `--name` or `--name=JSON`. */
  readonly flags: string[];
  readonly help: boolean;
}

/**
 * Tells flags from arguments. A flag takes the next word whatever it looks like (`--match -work`),
 * and its value travels as JSON, since the parser takes neither an empty one nor several lines.
 * With `lenient`, unknown flags are arguments.
 */
export function splitWords(words: readonly string[], known: Flags, lenient = false): Words {
  const result = { args: [] as string[], flags: [] as string[], help: false };
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (word === "--") return { ...result, args: result.args.concat(words.slice(i + 1)) };
    const [, long, inline, short] = /^--([a-z][\w-]*)(?:=(.*))?$|^-([a-z])$/is.exec(word) ?? [];
    const name = long ?? (short && Object.keys(known).find((key) => known[key].short === short));
    const flag = name && Object.hasOwn(known, name) ? known[name] : undefined;
    if (flag?.value !== undefined) {
      const value = inline ?? words[++i];
      result.flags.push(value === undefined ? `--${name}` : `--${name}=${JSON.stringify(value)}`);
    } else if (flag) result.flags.push(long ? word : `--${name}`);
    else if (word === "--help" || word === "-h") result.help = true;
    else if (lenient || !(long ?? short)) result.args.push(word);
    else throw unknownFlag(word.split("=")[0], known);
  }
  return result;
}

function unknownFlag(typed: string, known: Flags): UsageError {
  const names = [...Object.keys(known), "help"].map((name) => `--${name}`);
  return new UsageError(`Unknown flag ${typed}`, {
    remedy: didYouMean(typed, names) ??
      "--help lists the flags. Put -- before text that starts with a dash.",
  });
}

/** The value of every known flag. */
export async function parseFlags(words: readonly string[], known: Flags): Promise<Values> {
  let values: Values = {};
  let failure: unknown;
  const given = Object.entries(known).filter(([name]) =>
    words.some((word) => word === `--${name}` || word.startsWith(`--${name}=`))
  );
  const command = buildCommand<Values>(
    {
      func: (parsed) => void (values = parsed),
      parameters: { flags: Object.fromEntries(given.map((entry) => [entry[0], specOf(...entry)])) },
      docs: { brief: "" },
    } as Parameters<typeof buildCommand<Values>>[0],
  );
  const text = {
    ...text_en,
    exceptionWhileParsingArguments: (error: unknown) => String(failure ??= error),
  };
  const silent = { write: () => {} };
  await run(
    buildApplication(command, { name: "daybook", localization: { loadText: () => text } }),
    words,
    { process: { stdout: silent, stderr: silent } },
  );
  if (failure) throw usageErrorOf(failure, known);
  const unset = Object.entries(known)
    .map(([name, flag]) => [name, flag.repeatable ? [] : flag.value ? undefined : false]);
  return { ...Object.fromEntries(unset), ...values };
}

function specOf(name: string, flag: Flag): unknown {
  if (flag.value === undefined) return { kind: "boolean", brief: "", withNegated: false };
  const parse = (json: string): unknown => valueOf(name, flag, JSON.parse(json));
  return { kind: "parsed", brief: "", parse, variadic: flag.repeatable };
}

function valueOf(name: string, { choices, number }: Flag, value: string): string | number {
  if (choices && !choices.includes(value)) {
    throw new UsageError(`--${name} cannot be "${value}" here`, {
      remedy: didYouMean(value, choices) ?? `It takes ${choices.join(", ")}.`,
    });
  }
  if (!number) return value;
  if (/^\d{1,15}$/.test(value)) return Number(value);
  throw new UsageError(`--${name} cannot be "${value}"`, { remedy: "It takes a whole number." });
}

function usageErrorOf(failure: unknown, known: Flags): UsageError {
  const { exception, previousInput, externalFlagName, externalFlagNameOrPlaceholder } =
    failure as Record<string, unknown>;
  if (exception instanceof UsageError) return exception;
  const name = String(externalFlagName ?? externalFlagNameOrPlaceholder);
  if (previousInput !== undefined) {
    return new UsageError(`--${name} is given twice`, { remedy: "Give it once." });
  }
  const value = known[name]?.value;
  return new UsageError(`--${name} ${value ? "needs a value" : "takes no value"}`, {
    remedy: `Write --${name}${value ? ` ${value}` : " alone"}.`,
  });
}
