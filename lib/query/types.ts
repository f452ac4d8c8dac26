import type { Item } from "../model/item.ts";

/** Which items to give, and in what order. */
export interface ItemsOptions {
  /** A match in Org's syntax, such as `+work-boss`. It looks at every item. */
  readonly match?: string;
  /** Look at every item, not only at open tasks. */
  readonly all?: boolean;
  /** Keys such as `deadline,-priority`. By default: priority, date, file and line. */
  readonly sort?: string;
  /** The most items to give. */
  readonly limit?: number;
}

/** What `list` shows. */
export interface ListOptions extends ItemsOptions, FilterOptions {
  /** What to group by, such as `file`, `tag`, `state`, `priority` or `date`. */
  readonly group?: string;
  /**
   * The inside of an Obsidian Tasks block, such as `not done`. It looks at every checklist line that
   * `where` and `match` pick, and does its own sorting and grouping.
   */
  readonly tasksQuery?: string;
}

/** The items that share a file, a tag or another value. */
export interface ItemGroup {
  /** The value; null for the items without one, and for a list that is not grouped. */
  readonly key: string | null;
  /** Its items. One with two tags is in the groups of both. */
  readonly items: readonly Item[];
}

/** What `list` found. */
export interface ItemList {
  /** The items, each once, group by group. */
  readonly items: readonly Item[];
  /** How many there were before `limit`. */
  readonly total: number;
  /** What they are grouped by: a key, or the `group by` lines of a Tasks query. */
  readonly group: string | null;
  /** The groups; a single one when `group` is null. */
  readonly groups: readonly ItemGroup[];
  /** The Tasks query that made the list, if one did. Each group's `key` is then its whole name. */
  readonly tasksQuery?: string;
}

/** Why a `tasks` block could not be run. */
export interface TasksBlockError {
  /** The block's note, as a path from the working directory. */
  readonly file: string;
  /** The line of the first bad instruction, or the block's first if that is in the global query. */
  readonly line: number;
  /** The instruction, and what is wrong with it. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy: string;
}

/** An item with its text. */
export interface ItemDetails extends Item {
  /** Its lines as written, with everything beneath it. */
  readonly text: string;
}

/** A tag, and how much it is used. */
export interface TagCount {
  /** The tag, without `#`. */
  readonly tag: string;
  /** The items that have or inherit it. */
  readonly count: number;
  /** How many of those are open tasks. */
  readonly open: number;
}

/** What `outline` shows. */
export interface OutlineOptions extends FilterOptions {
  /** One file or folder, from the working directory; by default the whole notebook. */
  readonly file?: string;
  /** How many levels to show. */
  readonly depth?: number;
}

/** An item in its file's tree. */
export interface OutlineRow extends Item {
  /** 1 for an item without a parent, 2 for its children, and so on. */
  readonly depth: number;
  /** False for an item that is only there as the ancestor of a match. */
  readonly matched: boolean;
}

/** The views that a query gives. */
export interface Queries {
  /**
   * The open tasks that a query picks, most urgent first. As with `list`, a query that asks for
   * closed items, such as `is:done`, looks at every item.
   */
  items(query?: string, options?: ItemsOptions): Promise<Item[]>;
  /** The same items as `items`, with their groups and their number before `limit`. */
  list(options?: ListOptions): Promise<ItemList>;
  /** One item in full, by a REF or by a row from an earlier call. */
  show(ref: Ref): Promise<ItemDetails>;
  /** The tags in use, by name. */
  tags(options?: FilterOptions): Promise<TagCount[]>;
  /** The tree of items, by file and line. With a filter, its matches and their ancestors. */
  outline(options?: OutlineOptions): Promise<OutlineRow[]>;
}

/**
 * Names one item: `FILE:LINE`, `FILE:LINE@HASH`, `id:ID`, words of its title, or the item itself.
 * An item is found again after lines have moved, and is refused once its own text has changed.
 */
export type Ref = string | Pick<Item, "file" | "line" | "hash">;

/** The items of an edit: one, several, or what `items(where)` gives. All change, or none does. */
export type Refs = Ref | readonly Ref[] | { readonly where: string };

/** Picks items. */
export interface FilterOptions {
  /** A query, such as `tag:work priority<=B`. */
  readonly where?: string;
  /** A match in Org's syntax, such as `+work-boss`. */
  readonly match?: string;
}
