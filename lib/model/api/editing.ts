import type { DialectName } from "../item.ts";
import type { Clocking } from "./clocking.ts";
import type { EditResult, Ref, Refs } from "./edit_result.ts";
import type { Restructuring } from "./restructuring.ts";
import type { WriteOptions } from "./writing.ts";

/** Options of `add`. */
export interface AddOptions extends WriteOptions {
  /** The file to append to, from the working directory; today's journal entry by default. */
  readonly to?: string;
  /** The item whose last child it becomes. */
  readonly under?: Ref;
  /** When to work on it, such as `fri 14:00`. */
  readonly scheduled?: string;
  /** When it is due. */
  readonly deadline?: string;
  /** A repeater, such as `+1w` or `every week`. */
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

/** Options of the edits that can close a task. */
export interface CloseOptions extends WriteOptions {
  /** Close an md-agenda task although it is scheduled for later. */
  readonly force?: boolean;
}

/** A phrase such as `fri 14:00`, a shift of the present date such as `+2d`, or null for no date. */
export type DateChange = string | { readonly by: string } | null;

/** Options of `schedule` and `deadline`. */
export interface PlanOptions extends WriteOptions {
  /** A new repeater, or null to remove it. By default it stays. */
  readonly repeat?: string | null;
}

/** Options of `tag`. */
export interface TagOptions extends WriteOptions {
  /** Take the tags off. */
  readonly remove?: boolean;
}

/** Where an editor should open. */
export interface EditorPlace {
  /** The path from the working directory. */
  readonly path: string;
  /** The line, from 1. */
  readonly line: number;
}

/** Changing items. Each call is one step of the undo history, written in each item's dialect. */
export interface Editing extends Clocking, Restructuring {
  /** Adds a task. */
  add(title: string, options?: AddOptions): Promise<EditResult>;
  /** Fills in the capture template of this name, with `text` at its `%?`, and files it. */
  capture(name: string, text?: string, options?: CaptureOptions): Promise<EditResult>;
  /** Closes tasks as done. A repeating one is logged and moves to its next date. */
  done(refs: Refs, options?: CloseOptions): Promise<EditResult>;
  /** Closes tasks as cancelled. */
  cancel(refs: Refs, options?: WriteOptions): Promise<EditResult>;
  /** Opens closed tasks again. */
  reopen(refs: Refs, options?: WriteOptions): Promise<EditResult>;
  /** Moves repeating tasks to their next date without completing them. */
  skip(refs: Refs, options?: WriteOptions): Promise<EditResult>;
  /** Sets a keyword of the item's workflow, or `next`, `prev` or `none`. */
  state(refs: Refs, keyword: string, options?: CloseOptions): Promise<EditResult>;
  /** Sets the scheduled date. The repeater stays, and so does the time unless one is given. */
  schedule(refs: Refs, when: DateChange, options?: PlanOptions): Promise<EditResult>;
  /** Sets the deadline, as `schedule` sets its date. */
  deadline(refs: Refs, when: DateChange, options?: PlanOptions): Promise<EditResult>;
  /** Sets the priority, or removes it for null. */
  priority(refs: Refs, priority: string | null, options?: WriteOptions): Promise<EditResult>;
  /** Adds tags, or removes them. */
  tag(refs: Refs, tags: string | readonly string[], options?: TagOptions): Promise<EditResult>;
  /** Sets a property. */
  set(refs: Refs, key: string, value: string, options?: WriteOptions): Promise<EditResult>;
  /** Removes a property. */
  unset(refs: Refs, key: string, options?: WriteOptions): Promise<EditResult>;
  /** Changes the title, and keeps keyword, priority, tags and dates. */
  rename(refs: Refs, title: string, options?: WriteOptions): Promise<EditResult>;
  /** Sets how much is done. A string with a sign, such as `"+5"`, counts from the present amount. */
  progress(refs: Refs, amount: number | string, options?: WriteOptions): Promise<EditResult>;
  /** Ticks or clears the checkbox on each `FILE:LINE`. */
  toggle(refs: Refs, options?: WriteOptions): Promise<EditResult>;
  /** Adds a dated note to the logbook. */
  note(refs: Refs, text: string, options?: WriteOptions): Promise<EditResult>;
  /** Finds where an item or a note is, for an editor to open. Starts no program. */
  open(ref: Ref): Promise<EditorPlace>;
}
