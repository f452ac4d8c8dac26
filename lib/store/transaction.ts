import { FileError } from "../errors/errors.ts";
import type { Transaction } from "./types.ts";
import { statOf } from "./disk.ts";
import { changeOf, FileDraft, type FileWrite } from "./draft.ts";
import { History } from "./history.ts";
import { Locks } from "./locks.ts";
import {
  changedMeanwhile,
  HalfWrittenError,
  missingFolders,
  replaceFiles,
} from "./replace_files.ts";
import type { Store } from "./store.ts";

/** After the first, attempts hold the locks, so only a program that ignores them can foil one. */
const MOST_ATTEMPTS = 5;

type Plan<T> = (draft: FileDraft) => T | Promise<T>;

export function stateFolderOf(store: Store): string {
  if (store.stateFolder) return store.stateFolder;
  throw new FileError("There is no folder for locks and the undo history", {
    remedy: "Set HOME or XDG_STATE_HOME.",
  });
}

/** Runs a plan until it has seen the files as they are, and commits it while they are locked. */
export async function runPlan<T>(
  store: Store,
  dryRun: boolean,
  plan: Plan<T>,
  commit: (writes: readonly FileWrite[], value: T) => void,
): Promise<Transaction<T>> {
  using locks = dryRun ? null : new Locks(stateFolderOf(store));
  for (let attempt = 1;; attempt++) {
    const draft = new FileDraft(store);
    const value = await plan(draft);
    const writes = draft.writes();
    if (locks) {
      await locks.hold(writes.length > 0 ? draft.reals() : []);
      const outdated = draft.outdated();
      if (outdated !== null && attempt < MOST_ATTEMPTS) continue;
      if (outdated !== null) throw changedMeanwhile(outdated);
      commit(writes, value);
    }
    return { value, changes: writes.map(changeOf), dryRun };
  }
}

/** Runs a plan as one step of the undo history. See `Transact`. */
export function transact<T>(
  store: Store,
  step: { readonly label: string; readonly time: string; readonly dryRun: boolean },
  plan: Plan<T>,
): Promise<Transaction<T>> {
  return runPlan(store, step.dryRun, plan, (writes) => {
    if (writes.length === 0) return;
    const history = new History(stateFolderOf(store), store.paths.root);
    const takeBack = history.record({
      label: step.label,
      time: step.time,
      folders: missingFolders(writes),
      files: writes.map((write) => ({ ...write, mode: modeToRestore(write) })),
    });
    try {
      replaceFiles(writes);
    } catch (error) {
      if (!(error instanceof HalfWrittenError)) takeBack();
      throw error;
    }
    history.trim();
  });
}

function modeToRestore({ real, mode, after }: FileWrite): number | null {
  if (mode === null && after !== null) return null;
  const present = statOf(real)?.mode ?? mode;
  return present && present & 0o7777;
}
