import type { EditResult } from "../edit/types.ts";
import type { DialectName } from "../model/item.ts";
import type { WriteOptions } from "../model/write.ts";
import type { Ref } from "../query/types.ts";

/** Options of `add`. */
export interface AddOptions extends WriteOptions {
  /** The file to append to, from the working directory; by default the `inbox`, or today's entry. */
  readonly to?: string;
  /** The item whose last child it becomes. */
  readonly under?: Ref;
  /** The heading of that file or entry to add it under. It is made if it is missing. */
  readonly heading?: string;
  /**
   * Reads dates, tags, a priority and a rule from the end of the title, as in
   * `Call the bank fri 14:00 #money !A every week`. By default as the setting `add.quick` says.
   */
  readonly quick?: boolean;
  /** When to work on it, such as `fri 14:00`. */
  readonly scheduled?: string;
  /** When it is due. */
  readonly deadline?: string;
  /** A repeat rule, such as `weekly`, `every other friday` or `+1w`. */
  readonly repeat?: string;
  /** `A`, `B`, … or a number. */
  readonly priority?: string;
  /** Its tags. */
  readonly tags?: readonly string[];
  /** The syntax to write; by default the one that the file already uses. */
  readonly dialect?: DialectName;
}

/** Options of `capture`. */
export interface CaptureOptions extends WriteOptions {
  /** Answers to the template's prompts, and values of its `%:name` escapes, by name. */
  readonly variables?: Readonly<Record<string, string>>;
  /** What `%i` stands for. */
  readonly initial?: string;
  /** The address that `%a`, `%A`, `%l` and `%L` link to. */
  readonly link?: string;
  /** The date for the template and the date tree, such as `yesterday`; now by default. */
  readonly date?: string;
}

/** Writing new tasks down. */
export interface Capturing {
  /** Adds a task. */
  add(title: string, options?: AddOptions): Promise<EditResult>;
  /** Fills in the capture template of this name, with `text` at its `%?`, and files it. */
  capture(name: string, text?: string, options?: CaptureOptions): Promise<EditResult>;
}
