import { DaybookError, RefError } from "../../errors/errors.ts";
import { LastCommit } from "../../git/last_commit.ts";
import type { CommitResult, HookOptions } from "../../model/api/hooks.ts";
import { inert } from "../../model/inert.ts";
import type { Item } from "../../model/item.ts";
import { toItem } from "../../model/to_item.ts";
import { findItem } from "../../tasks/refs.ts";
import type { OpenSession } from "../session.ts";

export async function afterCommit(
  session: OpenSession,
  options: HookOptions = {},
): Promise<CommitResult> {
  const commit = new LastCommit(session.paths.cwd);
  const result = { done: [] as Item[], loggedIn: null as string | null };
  if (commit.inRebase) return result;

  /** The commit is made, so nothing here may fail it, nor keep the next act from happening. */
  async function attempt(act: string, perform: () => Promise<void>): Promise<void> {
    try {
      await (session.surroundings.options.dryRun ? perform() : commit.once(act, perform));
    } catch (error) {
      if (!(error instanceof DaybookError)) throw error;
      const message = `${act}: ${error.message}`;
      session.surroundings.warn({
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
async function taskOf(session: OpenSession, ref: string): Promise<Item> {
  const { item } = await findItem(session, ref);
  if (item.status !== "none" && await session.notes.includes(item.file)) {
    return toItem(session, item);
  }
  throw new RefError("That is no task of the notebook", {
    remedy: "Give id:ID, or words of one open task's title.",
  });
}
