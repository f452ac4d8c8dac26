import type { Item } from "../model/item.ts";
import type { WriteOptions, WriteResult } from "../model/write.ts";
import type { Ref, Refs } from "../query/types.ts";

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

/** Changing the state, dates and fields of items. */
export interface ItemEditing {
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

/** What an edit did to one item. */
export interface ItemEdit {
  /** The item as it was; null for a new one. */
  readonly before: Item | null;
  /** The item as it is now; null when the edit removed it. */
  readonly after: Item | null;
  /** False when it was so already. */
  readonly changed: boolean;
  /** The next date of a repeating task that moved on. */
  readonly next: string | null;
  /** Sentences for the user, such as that a series has ended. */
  readonly notices: readonly string[];
}

/** What every edit returns. */
export interface EditResult extends WriteResult {
  /** The items as they are now, without those that the edit removed. */
  readonly items: readonly Item[];
  /** What happened to each item. */
  readonly edits: readonly ItemEdit[];
}
