import type { Item } from "../item.ts";
import type { WriteResult } from "./writing.ts";

/**
 * Names one item: `FILE:LINE`, `FILE:LINE@HASH`, `id:ID`, words of its title, or the item itself.
 * An item is found again after lines have moved, and is refused once its own text has changed.
 */
export type Ref = string | Pick<Item, "file" | "line" | "hash">;

/** The items of an edit: one, several, or what `items(where)` gives. All change, or none does. */
export type Refs = Ref | readonly Ref[] | { readonly where: string };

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
