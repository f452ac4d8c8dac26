import type { SettingRow } from "../model/config/config.ts";
import type { RecipeContext } from "../model/config/context.ts";
import type { RecipeFlagValues } from "../model/config/recipe_parts.ts";
import type { Item } from "../model/item.ts";
import type { WriteOptions, WriteResult } from "../model/write.ts";

/** What a script or a recipe's command is run with. */
export interface RunOptions {
  /** Its arguments. */
  readonly args?: readonly string[];
  /** Gets each line that it prints; by default `console.log`. */
  readonly print?: (text: string) => void;
  /** Runs it as one transaction. */
  readonly atomic?: boolean;
}

/** What a recipe's command is run with. */
export interface CommandOptions extends RunOptions {
  /** Values for the flags that it declares. */
  readonly flags?: RecipeFlagValues;
}

/** Options of `transaction`. */
export interface TransactionOptions extends WriteOptions {
  /** What `history` calls the step; by default it is named after its first edit. */
  readonly label?: string;
}

/** What `transaction` returns. */
export interface TransactionResult<Value> extends WriteResult {
  /** What the function returned. */
  readonly value: Value;
}

/** A note, as `read` gives it. */
export interface NoteContents {
  /** The path from the notebook's root, with `/`. */
  readonly file: string;
  /** Its text, with `\n` line ends and a final newline, whatever the file has. */
  readonly text: string;
  /** The title that it states, else the `#` heading that it starts with, else its file's name. */
  readonly title: string;
  /** Its front matter, or an Org file's keywords, in upper case, and its top drawer. */
  readonly properties: Readonly<Record<string, unknown>>;
  /** All of its items, in the order of their lines. */
  readonly items: readonly Item[];
}

/** A bundled recipe, or one that the settings import. */
export interface RecipeRow {
  /** A bundled recipe's name; for another, its `name` or its file. */
  readonly name: string;
  /** Whether it comes with daybook. */
  readonly bundled: boolean;
  /** Whether the settings switch it on. */
  readonly enabled: boolean;
  /** What a bundled recipe is for. */
  readonly summary: string | null;
  /** What it defines, such as `commands.timesheet`. */
  readonly defines: readonly string[];
  /** The names of a bundled recipe's options. */
  readonly options: readonly string[];
}

/** Transactions, the text of notes, settings, scripts and recipes. */
export interface Scripting {
  /**
   * Runs a function once, and writes all of its edits at the end, as one step of `undo`. Each read
   * inside sees the edits so far. If it throws, nothing is written; nor if a file that it changed
   * was changed on disk meanwhile, which is a `ConflictError`.
   */
  transaction<Value>(
    run: (notebook: RecipeContext["notebook"]) => Value | Promise<Value>,
    options?: TransactionOptions,
  ): Promise<TransactionResult<Value>>;
  /** A note's text, title, properties and items. `path` is from the root. */
  read(path: string): Promise<NoteContents>;
  /**
   * Creates or changes a note, which keeps its encoding and line ends. `path` is from the root. A
   * function gets the present text, or `""` for a new note, and is called again if another program
   * saves the note meanwhile.
   */
  write(
    path: string,
    text: string | ((text: string) => string | Promise<string>),
    options?: WriteOptions,
  ): Promise<WriteResult>;
  /** The settings in force, and where each came from. */
  config(): Promise<SettingRow[]>;
  /** Calls a script's default export. Naming the script is trusting it. */
  run(script: string, options?: RunOptions): Promise<void>;
  /** Runs a command that the settings or a recipe define. */
  command(name: string, options?: CommandOptions): Promise<void>;
  /** The bundled recipes, then the notebook's own. */
  recipes(): Promise<RecipeRow[]>;
  /** A bundled recipe's source, ready to be saved beside the settings. */
  recipeSource(name: string): Promise<string>;
}
