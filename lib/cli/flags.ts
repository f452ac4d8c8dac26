import { UsageError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Command, Flag, Flags } from "./command.ts";

/** The flags of every command that reads notes. */
export const COMMON_FLAGS = {
  "dir": {
    help: "A folder or file to read in place of the notebook",
    value: "PATH",
    repeatable: true,
    complete: "path",
  },
  "config": {
    help: "Use these settings in place of the notebook's",
    value: "FILE",
    complete: "path",
  },
  "no-config": { help: "Ignore all settings files" },
  "now": { help: "Pretend that it is this time, such as 2026-03-10T09:30", value: "TIME" },
  "tz": { help: "The time zone, such as Europe/Berlin", value: "ZONE" },
  "color": { help: "When to use colour", value: "MODE", choices: ["auto", "always", "never"] },
  "no-cache": { help: "Read every note afresh" },
  "quiet": { help: "Print no warnings or remarks", short: "q" },
  "debug": { help: "Show the stack of an error" },
} as const satisfies Flags;

/** The flags that a command's help lists: its own, and those that follow from what it is. */
export function ownFlags(command: Command): Flags {
  const choices = command.formats ?? ["text", "json", "jsonl"];
  return {
    ...command.flags,
    ...command.writes && { "dry-run": { help: "Print a diff, and write nothing" } },
    ...!command.standalone && { format: { help: "The output format", value: "FORMAT", choices } },
  };
}

export function allFlags(command: Command): Flags {
  const common = command.standalone ? { debug: COMMON_FLAGS.debug } : COMMON_FLAGS;
  return { ...common, ...ownFlags(command) };
}

export type Values = Readonly<Record<string, unknown>>;

type GivenFlag = readonly [name: string, value: string | undefined];

export interface Words {
  readonly args: string[];
  readonly flags: GivenFlag[];
  readonly help: boolean;
  readonly runs?: readonly Run[];
}

const PHRASES = ["WHEN", "SHIFT", "RULE"] as const;

/** The arguments that directly follow a flag whose value may have several words. */
export interface Run {
  readonly name: string;
  readonly kind: typeof PHRASES[number];
  readonly start: number;
  end: number;
}

/**
 * Tells flags from arguments. A flag takes the next word whatever it looks like (`--match -work`).
 * With `lenient`, unknown flags are arguments.
 */
export function splitWords(words: readonly string[], known: Flags, lenient = false): Words {
  const result = { args: [] as string[], flags: [] as GivenFlag[], help: false, runs: [] as Run[] };
  let run: Run | undefined;
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (word === "--") return { ...result, args: result.args.concat(words.slice(i + 1)) };
    const [, long, inline, short] = /^--([a-z][\w-]*)(?:=(.*))?$|^-([a-z])$/is.exec(word) ?? [];
    const name = long ?? (short && Object.keys(known).find((key) => known[key].short === short));
    if (name && Object.hasOwn(known, name)) {
      const takesValue = known[name].value !== undefined;
      result.flags.push([name, takesValue ? inline ?? words[++i] : inline]);
      const kind = PHRASES.find((kind) => kind === known[name].value);
      const isWhole = inline !== undefined || (kind === "RULE" && /\s/.test(words[i]));
      const start = result.args.length;
      run = kind && !isWhole ? { name, kind, start, end: start } : undefined;
    } else if (word === "--help" || word === "-h") result.help = true;
    else if (lenient || !(long ?? short)) {
      result.args.push(word);
      if (run && run.end++ === run.start) result.runs.push(run);
    } else throw unknownFlag(word.split("=")[0], known);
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
export function parseFlags(given: readonly GivenFlag[], known: Flags): Values {
  return Object.fromEntries(
    Object.entries(known).map(([name, flag]) => {
      const values = given.filter(([key]) => key === name).map(([, value]) =>
        valueOf(name, flag, value)
      );
      if (flag.repeatable) return [name, values];
      if (values.length > 1) {
        throw new UsageError(`--${name} is given twice`, { remedy: "Give it once." });
      }
      return [name, values[0] ?? (flag.value ? undefined : false)];
    }),
  );
}

function valueOf(name: string, flag: Flag, value: string | undefined): string | number | boolean {
  const { choices, number } = flag;
  if (flag.value === undefined) {
    if (value === undefined) return true;
    throw new UsageError(`--${name} takes no value`, { remedy: `Write --${name} alone.` });
  }
  if (value === undefined) {
    throw new UsageError(`--${name} needs a value`, { remedy: `Write --${name} ${flag.value}.` });
  }
  if (choices && !choices.includes(value)) {
    throw new UsageError(`--${name} cannot be "${value}" here`, {
      remedy: didYouMean(value, choices) ?? `It takes ${choices.join(", ")}.`,
    });
  }
  if (!number) return value;
  if (/^\d{1,15}$/.test(value)) return Number(value);
  throw new UsageError(`--${name} cannot be "${value}"`, { remedy: "It takes a whole number." });
}

/** Reads the values of `--var KEY=VALUE`. */
export function readVariables(pairs: readonly string[]): Record<string, string> {
  return Object.fromEntries(pairs.map((pair) => {
    const equals = pair.indexOf("=");
    if (equals > 0) return [pair.slice(0, equals).trim(), pair.slice(equals + 1)];
    throw new UsageError(`Cannot read "${pair}" as a variable`, {
      remedy: "Write --var KEY=VALUE.",
    });
  }));
}
