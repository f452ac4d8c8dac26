import type { Diagnostic } from "../model/diagnostic.ts";
import type { ReadContext } from "../model/dialect.ts";
import type { Day } from "../time/civil.ts";
import type { GuardedPaths } from "./paths.ts";
import type { Scope } from "./walk.ts";

/** A notebook on disk: all that reading and writing it depends on. */
export interface Store {
  readonly paths: GuardedPaths;
  /** Works out which files are notes; an edit by `FILE:LINE` never asks. */
  readonly scope: () => Promise<Scope>;
  readonly reading: Omit<ReadContext, "file">;
  /** Null for no cache. */
  readonly cacheFolder: string | null;
  /** For locks and the undo history; null for a user without a home. */
  readonly stateFolder: string | null;
  readonly today: () => Day;
  readonly warn: (diagnostic: Diagnostic) => void;
  readonly progress: (done: number, total: number) => void | Promise<void>;
}
