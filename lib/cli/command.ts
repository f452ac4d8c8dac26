import type { Prompter } from "../model/config/context.ts";
import type { Host } from "../model/host.ts";
import type { OpenOptions } from "../model/open.ts";
import type { Notebook } from "../notebook/types.ts";
import type { Format } from "../render/formats.ts";
import type { Screen } from "../render/screen.ts";

/** The headings of `--help`, in their order. */
export const GROUPS = [
  "Reading",
  "Journal and dates",
  "Editing tasks",
  "Clocking",
  "Structure",
  "Source blocks and documents",
  "Checking and git hooks",
  "Setting up",
] as const;

export type Group = typeof GROUPS[number];

/** What shell completion offers for a value. */
export type Completion =
  | "path"
  | "when"
  | "tag"
  | "query"
  | "keyword"
  | "entry-type"
  | "dashboard"
  | "capture";

export interface Flag {
  readonly help: string;
  /** The value's name in the help, such as `WHEN`. A flag without one is a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
  /** The value is a whole number, 0 or above. */
  readonly number?: true;
  readonly repeatable?: true;
  /** One letter. */
  readonly short?: string;
  readonly complete?: Completion;
}

/** By name as typed, without the dashes. */
export type Flags = Readonly<Record<string, Flag>>;

type ValueOf<F extends Flag> = F extends { value: string }
  ? F extends { repeatable: true } ? readonly string[]
  : F extends { number: true } ? number | undefined
  : F extends { choices: readonly (infer Choice)[] } ? Choice | undefined
  : string | undefined
  : boolean;

export type FlagValues<F extends Flags> = { readonly [Name in keyof F]: ValueOf<F[Name]> };

/** Loads each built-in command by its name, in the order of `--help`. */
export type Commands = ReadonlyMap<string, () => Promise<Command>>;

/** One run of a command. */
export interface Call<F extends Flags = Flags> {
  /** The command's name. */
  readonly name: string;
  readonly args: readonly string[];
  readonly flags: FlagValues<F>;
  readonly format: Format;
  readonly dryRun: boolean;
  readonly quiet: boolean;
  readonly host: Host;
  readonly commands: Commands;
  /** Null when there is no terminal to ask on. */
  readonly prompter: Prompter | null;
  /** What the common flags ask for, `--dry-run` included. */
  readonly options: OpenOptions;
  /** Opens the notebook with those options, once; or afresh with `more`. */
  open(more?: OpenOptions): Promise<Notebook>;
  /** The width and colours of stdout. The `colors` setting applies once the notebook is open. */
  screen(): Promise<Screen>;
  /** Writes lines to stdout, and adds the final newline if it is missing. */
  print(text: string): void;
  /** Writes a remark to stderr, unless `--quiet` is given. Control characters are dropped. */
  say(text: string): void;
  /** Prints the help of a command, of the commands that start with a word, or for "" of all. */
  help(name: string): Promise<void>;
}

/** Each file of `commands/` exports a list of these, which `deno task generate` finds. */
export interface Command<F extends Flags = Flags> {
  /** As typed, such as `done` or `clock in`. */
  readonly name: string;
  readonly group: Group;
  /** Its place in the group. Those without one come last, file by file and as they are written. */
  readonly order?: number;
  /** One line, in the imperative, without a full stop. */
  readonly summary: string;
  /** The arguments, such as `REF WHEN…|none`. Without it the command takes none. */
  readonly usage?: string;
  /** The fewest and the most arguments. With a `usage`, any number by default. */
  readonly arity?: readonly [fewest: number, most?: number];
  /** Paragraphs for `--help` and the reference, as plain text with `code`. */
  readonly description?: string;
  /** What follows `daybook`, and what it does. */
  readonly examples: readonly (readonly [call: string, meaning: string])[];
  readonly flags?: F;
  /** What `--format` takes; `text`, `json` and `jsonl` by default. */
  readonly formats?: readonly Format[];
  /** Adds `--dry-run`. */
  readonly writes?: true;
  /** Reads no notebook, and so has none of the common flags. */
  readonly standalone?: true;
  /** Flags that it does not know are arguments. */
  readonly passesFlags?: true;
  /** Gets its words unparsed as `args`, and handles `--help` itself. */
  readonly raw?: true;
  /** What to complete for an argument: words, or kinds of value. */
  readonly complete?: {
    readonly words?: readonly string[];
    readonly kinds?: readonly Completion[];
  };
  /** Returns the exit status, where that is not 0. */
  run(call: Call<F>): Promise<number | void> | number | void;
}

export type Definition<F extends Flags> = Omit<Command<F>, "name" | "group">;

export function defineCommand<const F extends Flags = Record<never, Flag>>(
  name: string,
  group: Group,
  definition: Definition<F>,
): Command {
  return { name, group, ...definition } as unknown as Command;
}
