import type { Item } from "./item.ts";

/** An event about one item. */
export interface ItemEvent {
  /** The item as it is now, or as it last was if it is gone. */
  readonly item: Item;
}

/** An event about a journal entry. */
export interface EntryEvent {
  /** The entry's path from the working directory. */
  readonly path: string;
  /** The entry's type, such as `day`. */
  readonly type: string;
  /** The first day of its period. */
  readonly date: string;
}

/** What recipes can listen to. Each fires after the write, and never in a dry run. */
export interface Events {
  /** A task was added or captured. */
  readonly taskAdded: ItemEvent;
  /** A task, or one occurrence of it, was done. */
  readonly taskDone: ItemEvent;
  /** A task, or one occurrence of it, was cancelled. */
  readonly taskCancelled: ItemEvent;
  /** A closed task was opened again. */
  readonly taskReopened: ItemEvent;
  /** Any edit changed an item. */
  readonly itemChanged: ItemEvent;
  /** A clock started. */
  readonly clockIn: ItemEvent;
  /** A clock stopped. */
  readonly clockOut: ItemEvent;
  /** A journal entry was created. */
  readonly entryCreated: EntryEvent;
}
