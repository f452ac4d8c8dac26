/** What a language must supply for its blocks to run. */
import { RefusalError } from "../../errors/errors.ts";
import type { HeaderArgs } from "../header_args.ts";
import type { BlockRunner } from "../run/block_runner.ts";
import type { Exit } from "../run/program.ts";
import { printedTable, type ResultOptions, type Value } from "../value.ts";

export type Variables = ReadonlyMap<string, Value>;

export interface Job {
  /** With the prologue, the assignments and the epilogue. */
  readonly code: string;
  readonly args: HeaderArgs;
  readonly results: ResultOptions;
  readonly variables: Variables;
  readonly extension: string;
  /** The absolute path of the folder to run in. */
  readonly folder: string;
  /** The absolute path of `:file`, and its extension. A drawing always has one. */
  readonly file: { readonly path: string; readonly type: string } | null;
  /** The absolute path of a program on the PATH. */
  findProgram(name: string): string | null;
  /** A path with `~` spelled out. */
  expandHome(path: string): string;
  /** From the `languages` setting, in place of the usual program. */
  readonly command: readonly string[] | undefined;
  readonly blockRunner: BlockRunner;
  /** Runs a program to its end, with the block's folder, `:stdin` and `:cmdline`. */
  start(
    command: readonly string[],
    more?: {
      readonly env?: Record<string, string>;
      readonly stdin?: string;
      readonly cmdline?: string;
    },
  ): Promise<Exit>;
  /** Tells sessions apart. Null when the block has none. */
  readonly session: string | null;
  /** Sends a line to the session, which `command` starts if need be. See `Program.ask`. */
  ask(command: readonly string[], request: (marker: string) => string): Promise<Exit>;
}

export interface Outcome extends Exit {
  /** The result as the language prints it. Standard output by default. */
  readonly text?: string;
  /** The result as data. */
  read(): Value;
}

/** The outcome of a program whose result is what it prints. */
export function printed(exit: Exit): Outcome {
  return { ...exit, read: () => printedTable(exit.stdout) };
}

/** The code that gives a variable its value. */
export type Assign = (name: string, value: Value, args: HeaderArgs) => string;

/** The code that a block's variables and other arguments stand for. */
export type Declare = (variables: Variables, args: HeaderArgs) => Surround;

export interface LanguageRunner {
  /** Its lines are a part of the job's code. */
  readonly assign?: Assign;
  /** For tangling, where the runner itself puts the variables into the code. */
  readonly declare?: Declare;
  readonly hasSessions: boolean;
  /** It makes a picture, and so needs `:file`. */
  readonly draws?: boolean;
  /** The command without which a block is skipped. */
  readonly program?: (args: HeaderArgs) => readonly string[];
  run(job: Job): Promise<Outcome>;
}

/** The lines that go before and after a block's code. */
export interface Surround {
  readonly before: string[];
  readonly after: string[];
}

/** A line before the code for each variable. */
export function assigning(assign: Assign | undefined): Declare {
  return (variables, args) => ({
    before: [...variables].flatMap(([name, value]) => assign?.(name, value, args) ?? []),
    after: [],
  });
}

/** Adds `:prologue` and `:epilogue`. */
export function surroundOf(args: HeaderArgs, declared?: Surround): Surround {
  const part = (name: string) => args.get(name) || [];
  return {
    before: [part("prologue"), declared?.before ?? []].flat(),
    after: [declared?.after ?? [], part("epilogue")].flat(),
  };
}

export function surrounded(code: string, { before, after }: Surround): string {
  return [...before, code, ...after].join("\n");
}

/** A name is code in every language, so it is held to what they all accept. */
export function checkName(
  name: string,
  args: HeaderArgs,
  pattern = /^[\p{L}_][\p{L}\p{N}_]*$/u,
): string {
  if (pattern.test(name)) return name;
  throw new RefusalError(`"${name}" cannot be the name of a variable here`, {
    ...args.place,
    remedy: "Use letters, digits and underscores.",
  });
}

/** The command with the script in place of `{{file}}`, or else after it. */
export function withScript(command: readonly string[], script: string): string[] {
  if (!command.some((word) => word.includes("{{file}}"))) return [...command, script];
  return command.map((word) => word.split("{{file}}").join(script));
}
