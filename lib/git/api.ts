import { isNotebook } from "../config/locate.ts";
import { DaybookError, RefError } from "../errors/errors.ts";
import type { Item } from "../model/item.ts";
import { findItem } from "../query/refs.ts";
import type { Session } from "../session/session.ts";
import { toItem } from "../session/to_item.ts";
import { realPath } from "../store/disk.ts";
import { leavesRoot, pathFrom } from "../store/paths.ts";
import { inert } from "../text/inert.ts";
import { git } from "./git.ts";
import { Hooks } from "./hooks.ts";
import { LastCommit } from "./last_commit.ts";
import type { CommitResult, HookOptions, HookStatus } from "./types.ts";

export function hooksInstall(session: Session, options: HookOptions = {}): HookStatus[] {
  const { cwd, root } = session.paths;
  const hooks = new Hooks(cwd);
  const inTree = pathFrom(git(cwd, "rev-parse", "--show-toplevel"), realPath(root));
  // A notebook in the work tree goes by a relative path, so that each worktree uses its own.
  const isNamed = session.setup.dirs.length > 0;
  const folder = !leavesRoot(inTree) && isNotebook(root) ? inTree : "";
  const dirs = isNamed && folder === "" ? ["--dir", leavesRoot(inTree) ? root : `./${inTree}`] : [];
  hooks.install((name) => {
    const log = name === "post-commit" && options.log ? ["--log"] : [];
    return ["hooks", "run", name, ...log, ...dirs];
  }, folder);
  return hooks.status();
}

export function hooksUninstall({ paths }: Session): HookStatus[] {
  const hooks = new Hooks(paths.cwd);
  hooks.uninstall();
  return hooks.status();
}

export function hooksStatus({ paths }: Session): HookStatus[] {
  return new Hooks(paths.cwd).status();
}

export async function afterCommit(
  session: Session,
  options: HookOptions = {},
): Promise<CommitResult> {
  const commit = new LastCommit(session.paths.cwd);
  const result = { done: [] as Item[], loggedIn: null as string | null };
  if (commit.inRebase) return result;

  /** The commit is made, so nothing here may fail it, nor keep the next act from happening. */
  async function attempt(act: string, perform: () => Promise<void>): Promise<void> {
    try {
      await (session.environment.options.dryRun ? perform() : commit.once(act, perform));
    } catch (error) {
      if (!(error instanceof DaybookError)) throw error;
      const message = `${act}: ${error.message}`;
      session.environment.warn({
        ...error.place,
        rule: "hook",
        message,
        remedy: error.remedy ?? "",
      });
    }
  }

  for (const ref of commit.closes) {
    await attempt(`Closes-Task: ${ref}`, async () => {
      const item = await taskOf(session, ref);
      if (item.status !== "open") return;
      await session.notebook.done(item);
      result.done.push(item);
    });
  }
  if (options.log) {
    await attempt("Logging the commit", async () => {
      const append = `- Commit in ${inert(commit.repository)}: ${inert(commit.subject)}`;
      result.loggedIn = (await session.notebook.journal("today", { append })).path;
    });
  }
  return result;
}

/** A commit may be someone else's, so its message can name nothing but the notebook's own tasks. */
async function taskOf(session: Session, ref: string): Promise<Item> {
  const { item } = await findItem(session, ref);
  if (item.status !== "none" && await session.notes.includes(item.file)) {
    return toItem(session, item);
  }
  throw new RefError("That is no task of the notebook", {
    remedy: "Give id:ID, or words of one open task's title.",
  });
}
