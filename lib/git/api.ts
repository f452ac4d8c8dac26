import { isNotebook } from "../config/locate.ts";
import { resolve } from "../deps/path.ts";
import { DaybookError, RefError } from "../errors/errors.ts";
import type { Item } from "../model/item.ts";
import { findItem, UntypedRef } from "../query/refs.ts";
import type { Session } from "../session/session.ts";
import { toItem } from "../session/to_item.ts";
import { realPath, statOf, writePrivate } from "../store/disk.ts";
import { leavesRoot, pathFrom } from "../store/paths.ts";
import { inert } from "../text/inert.ts";
import { git } from "./git.ts";
import { Hooks } from "./hooks.ts";
import type { CommitResult, HookOptions, HookStatus } from "./types.ts";

export function hooksInstall(session: Session, options: HookOptions = {}): HookStatus[] {
  const { cwd, root } = session.paths;
  const hooks = new Hooks(cwd);
  const inTree = pathFrom(git(cwd, "rev-parse", "--show-toplevel"), realPath(root));
  // A notebook in the work tree goes by a relative path, so that each worktree uses its own.
  const isNamed = session.setup.dirs.length > 0;
  const folder = !leavesRoot(inTree) && isNotebook(root) ? inTree : "";
  const here = isNamed && folder === "" ? ["--dir", leavesRoot(inTree) ? root : `./${inTree}`] : [];
  const elsewhere = isNamed ? ["--dir", root] : [];
  hooks.install({ log: options.log ?? false, folder, here, elsewhere });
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
  const { item } = await findItem(session, new UntypedRef(ref, "commit"));
  if (item.status !== "none" && await session.notes.includes(item.file)) {
    session.paths.guard(item.file, "write");
    return toItem(session, item);
  }
  throw new RefError("That is no task of the notebook", {
    remedy: "Give id:ID, or words of one open task's title.",
  });
}

/** How many acts are remembered. Amending and picking reach back far less. */
const MOST_REMEMBERED = 500;

/** The commit at HEAD, and what has been done about it before. */
class LastCommit {
  readonly subject: string;
  /** The values of its `Closes-Task` trailers. */
  readonly closes: readonly string[];
  /** The name of the work tree's folder. */
  readonly repository: string;
  readonly inRebase: boolean;
  readonly #authored: string;
  readonly #parents: string;
  readonly #ledger: string;

  constructor(cwd: string) {
    const format = "%at %ae%x00%P%x00%s%x00%(trailers:key=Closes-Task,valueonly,unfold)";
    const [authored, parents, subject, trailers] = git(
      cwd,
      ...["log", "-1", "--no-show-signature", "--encoding=UTF-8", `--format=${format}`],
    ).split("\0");
    const [top, own, common] = git(
      cwd,
      ...["rev-parse", "--show-toplevel", "--git-dir", "--git-common-dir"],
    ).split("\n");
    this.subject = subject;
    this.closes = [...new Set(trailers.split("\n").map((ref) => ref.trim()).filter(Boolean))];
    this.repository = top.slice(top.lastIndexOf("/") + 1);
    this.inRebase = ["rebase-merge", "rebase-apply"].some((name) =>
      statOf(resolve(cwd, own, name))
    );
    this.#authored = authored;
    this.#parents = parents;
    this.#ledger = resolve(cwd, common, "daybook-acts");
  }

  /**
   * Does something unless it was done for this commit before, under this hash or another: an
   * amended commit keeps its author's time and its parents, a picked one that time and its subject.
   */
  async once(act: string, perform: () => Promise<void>): Promise<void> {
    const keys = [this.#parents, this.subject].map((mark) =>
      JSON.stringify([act, this.#authored, mark])
    );
    const done = statOf(this.#ledger) ? Deno.readTextFileSync(this.#ledger).split("\n") : [];
    if (keys.some((key) => done.includes(key))) return;
    await perform();
    const kept = [...done, ...keys].slice(-2 * MOST_REMEMBERED).join("\n");
    writePrivate(this.#ledger, [new TextEncoder().encode(kept)]);
  }
}
