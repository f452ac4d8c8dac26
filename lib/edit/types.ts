import type { Item } from "../model/item.ts";
import type { FileRename, WriteOptions, WriteResult } from "../model/write.ts";
import type { Ref, Refs } from "../query/types.ts";

/** Options of the edits that can close a task, or that must know its keyword. */
export interface CloseOptions extends WriteOptions {
  /**
   * Go ahead although the heading starts with an undeclared keyword, the task is blocked, its
   * repeater cannot be read, or md-agenda has it scheduled for later.
   */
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
  cancel(refs: Refs, options?: CloseOptions): Promise<EditResult>;
  /** Opens closed tasks again. */
  reopen(refs: Refs, options?: CloseOptions): Promise<EditResult>;
  /** Moves repeating tasks to their next date without completing them. */
  skip(refs: Refs, options?: CloseOptions): Promise<EditResult>;
  /** Sets a keyword of the item's workflow, or `next`, `prev` or `none`. */
  state(refs: Refs, keyword: string, options?: CloseOptions): Promise<EditResult>;
  /** Sets the scheduled date. The repeater stays, and so does the time unless one is given. */
  schedule(refs: Refs, when: DateChange, options?: PlanOptions): Promise<EditResult>;
  /** Sets the deadline, as `schedule` sets its date. */
  deadline(refs: Refs, when: DateChange, options?: PlanOptions): Promise<EditResult>;
  /** Sets the priority, or removes it for null. */
  priority(refs: Refs, priority: string | null, options?: CloseOptions): Promise<EditResult>;
  /** Adds tags, or removes them. */
  tag(refs: Refs, tags: string | readonly string[], options?: TagOptions): Promise<EditResult>;
  /** Sets a property. */
  set(refs: Refs, key: string, value: string, options?: WriteOptions): Promise<EditResult>;
  /** Removes a property. */
  unset(refs: Refs, key: string, options?: WriteOptions): Promise<EditResult>;
  /** Changes the title, and keeps keyword, priority, tags and dates. */
  rename(refs: Refs, title: string, options?: CloseOptions): Promise<EditResult>;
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
  /** The clock that it started, stopped or added. `to` is null while that runs. */
  readonly clock?: { readonly from: string; readonly to: string | null };
}

/** What every edit returns. */
export interface EditResult extends WriteResult {
  /** The items as they are now, without those that the edit removed. */
  readonly items: readonly Item[];
  /** What happened to each item. */
  readonly edits: readonly ItemEdit[];
}

/** Options of `clockIn` and `clockOut`. */
export interface ClockOptions extends WriteOptions {
  /** When it happened, such as `9:15` or `yesterday 18:00`; now by default. */
  readonly at?: string;
}

/** An item whose clock is running. */
export interface RunningClock extends Item {
  /** When the clock started, such as `2026-03-10T09:30`. */
  readonly since: string;
  /** How long it has run. `clockedMinutes` holds the time before that. */
  readonly runningMinutes: number;
}

/** Recording the time spent on items. */
export interface Clocking {
  /** Starts a clock on one item, and stops the one that is running. */
  clockIn(ref: Refs, options?: ClockOptions): Promise<EditResult>;
  /** Stops the running clock. */
  clockOut(options?: ClockOptions): Promise<EditResult>;
  /** Removes the running clock, as if it had never started. */
  clockCancel(options?: WriteOptions): Promise<EditResult>;
  /** Records time that has passed. A `to` that is only a time lies on the day of `from`. */
  clockAdd(ref: Refs, from: string, to: string, options?: WriteOptions): Promise<EditResult>;
  /** The running clock. If an editor has left others running, they follow, latest first. */
  clockStatus(): Promise<RunningClock[]>;
}

/** Options of `promote` and `demote`. */
export interface ShiftOptions extends WriteOptions {
  /** Leave the children at their level. */
  readonly only?: boolean;
}

/** Options of `delete`. */
export interface DeleteOptions extends WriteOptions {
  /** Delete items that have others beneath them, without asking. */
  readonly force?: boolean;
}

/** What `mv` returns. Its `changes` have the paths from before the move. */
export interface MoveResult extends EditResult {
  /** The file or folder that moved; none for a heading. */
  readonly renames: readonly FileRename[];
  /** How many links and link definitions were changed. */
  readonly links: number;
}

/** Changing the shape of notes. An item takes everything beneath it along. */
export interface Restructuring {
  /** Moves items one level out. */
  promote(refs: Refs, options?: ShiftOptions): Promise<EditResult>;
  /** Moves items one level in. */
  demote(refs: Refs, options?: ShiftOptions): Promise<EditResult>;
  /** Swaps items with the sibling above or below. */
  move(refs: Refs, direction: "up" | "down", options?: WriteOptions): Promise<EditResult>;
  /** Orders the children of items, or a file's top level, by keys such as `priority,title`. */
  sort(refs: Refs, by: string, options?: WriteOptions): Promise<EditResult>;
  /** Makes items the last children of another, or appends them to a file. */
  refile(refs: Refs, target: Ref, options?: WriteOptions): Promise<EditResult>;
  /** Moves items to their archive. */
  archive(refs: Refs, options?: WriteOptions): Promise<EditResult>;
  /** Removes items. One that has items beneath it needs `force`, or a yes from the user. */
  delete(refs: Refs, options?: DeleteOptions): Promise<EditResult>;
  /**
   * Moves a note, attachment or folder, or gives the heading at `FILE:LINE` or `id:ID` a new title.
   * Every link leads to the same place afterwards. Paths are from the working directory.
   */
  mv(from: Ref, to: string, options?: WriteOptions): Promise<MoveResult>;
}
