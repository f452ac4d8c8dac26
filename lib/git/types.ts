import type { Item } from "../model/item.ts";

/** The state of one git hook. */
export interface HookStatus {
  /** `pre-commit` or `post-commit`. */
  readonly name: string;
  /** Its path from the working directory. */
  readonly path: string;
  /** Whether the hook there is daybook's, and git runs it. */
  readonly installed: boolean;
  /** Whether it logs commits in the journal. */
  readonly logs: boolean;
  /** Whether it first runs a hook that was there before. */
  readonly chained: boolean;
  /** Whether the hook is daybook's, but git ignores it because it is not executable. */
  readonly ignored: boolean;
  /** Whether its folder is one that other repositories use too, as with a global `core.hooksPath`. */
  readonly shared: boolean;
}

/** What to do after a commit. */
export interface HookOptions {
  /** Also log the commit's subject in today's journal entry. */
  readonly log?: boolean;
}

/** What `afterCommit` did. */
export interface CommitResult {
  /** The tasks that `Closes-Task` trailers marked done. */
  readonly done: readonly Item[];
  /** The journal entry that the commit was logged in. */
  readonly loggedIn: string | null;
}

/** Git hooks, for the repository around the working directory. */
export interface GitHooks {
  /** Installs the hooks. Those that were there keep running. */
  hooksInstall(options?: HookOptions): Promise<HookStatus[]>;
  /** Removes the hooks, and restores those that were there. */
  hooksUninstall(): Promise<HookStatus[]>;
  /** Says which hooks are installed. */
  hooksStatus(): Promise<HookStatus[]>;
  /**
   * Does what the post-commit hook does for the commit at HEAD: once, and not during a rebase.
   * A trailer that names no task, or several, is a warning.
   */
  afterCommit(options?: HookOptions): Promise<CommitResult>;
}
