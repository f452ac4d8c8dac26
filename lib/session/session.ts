import type { Environment } from "../config/environment.ts";
import type { Setup } from "../config/load.ts";
import type { Events, Prompter } from "../model/config/context.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Item } from "../model/item.ts";
import type { Settings } from "../model/settings.ts";
import type { WriteOptions } from "../model/write.ts";
import type { Notebook } from "../notebook/types.ts";
import { Overlay } from "../store/overlay.ts";
import type { MovingOverlay } from "../store/moving_overlay.ts";
import type { Paths } from "../store/paths.ts";
import type { Plan, Transaction } from "../store/transaction.ts";
import type { NoteStore } from "../store/types.ts";
import type { Now, Zone } from "../time/now.ts";
import type { WorkCalendar } from "../time/recurrence.ts";

/** One call of the notebook: the outside world, as features get it. They take the parts they need. */
export interface Session {
  readonly setup: Setup;
  readonly environment: Environment;
  readonly settings: Settings;
  readonly zone: Zone;
  /** A path that the user names is granted for this call alone. */
  readonly paths: Paths;
  readonly notes: NoteStore;
  /** Null when there is no one to ask. */
  readonly prompter: Prompter | null;
  /** The public face of the notebook, for recipes. */
  readonly notebook: Notebook;
  /** The script's transaction that this call is part of. */
  readonly joined?: JoinedTransaction;
  /** Reads the clock. Do so once for a command. */
  now(): Now;
  env(name: string): string | undefined;
  calendar(): Promise<WorkCalendar>;
  /** Here `diagnostic.file` is a path from the root. */
  warn(diagnostic: Diagnostic): void;
  /**
   * Runs a plan and writes its changes: every file or none, as one step of the undo history, which
   * shows `label`. Files are written in the order in which the plan first changed them, so a move
   * changes its destination first.
   */
  transact<T>(label: string, options: WriteOptions, plan: Plan<T>): Promise<Transaction<T>>;
  /** Runs a function once, and writes what all its calls of the notebook changed as one step. */
  transaction<T>(
    run: (session: Session) => T | Promise<T>,
    options: WriteOptions & { readonly label?: string },
  ): Promise<Transaction<T>>;
  /**
   * Runs the recipes' handlers after a write. Never throws. `before` is the event's item before the
   * edit, by which a transaction follows an item through several.
   */
  emit<Name extends keyof Events>(
    name: Name,
    event: Events[Name],
    before?: Item | null,
  ): Promise<void>;
  /** The same call on an overlay: it reads from that, writes into it, and fires no event. */
  over(overlay: Overlay): Session;
}

/** What a batch of edits needs, to change a transaction's overlay without a plan for each. */
export interface JoinedTransaction {
  readonly overlay: MovingOverlay;
  readonly dryRun: boolean;
  /** Whether it is long enough to gain by that, and no handler needs each edited item. */
  readonly takesBatches: boolean;
  /** Those of the writes that changed something. */
  readonly labels: string[];
  /** They run before it ends, and throw to stop its write. */
  readonly checks: Set<() => Promise<void>>;
  /** Runs a write once those before it have ended. */
  inTurn<T>(write: () => Promise<T>): Promise<T>;
}
