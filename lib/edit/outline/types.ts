import type { WriteOptions } from "../../model/write.ts";
import type { Ref, Refs } from "../../query/types.ts";
import type { EditResult } from "../types.ts";

/** Options of `promote` and `demote`. */
export interface ShiftOptions extends WriteOptions {
  /** Leave the children at their level. */
  readonly only?: boolean;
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
}
