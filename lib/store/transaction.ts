import { FileError } from "../errors/errors.ts";
import type { WriteResult } from "../model/write.ts";
import { statOf } from "./disk.ts";
import { History } from "./history.ts";
import { Locks } from "./locks.ts";
import { changeOf, type FileWrite, Overlay } from "./overlay.ts";
import {
  changedMeanwhile,
  HalfWrittenError,
  missingFolders,
  replaceFiles,
} from "./replace_files.ts";
import type { NoteStore } from "./types.ts";

/** After the first, attempts hold the locks, so only a program that ignores them can foil one. */
const MOST_ATTEMPTS = 5;

/** Makes changes in an overlay. If a file changes meanwhile it runs again, so it does nothing else. */
export type Plan<T> = (overlay: Overlay) => T | Promise<T>;

export interface Transaction<T> extends WriteResult {
  /** What the plan returned. */
  readonly value: T;
}

export function stateFolderOf({ context }: NoteStore): string {
  if (context.stateFolder) return context.stateFolder;
  throw new FileError("There is no folder for locks and the undo history", {
    remedy: "Set HOME or XDG_STATE_HOME.",
  });
}

/**
 * Runs a plan on an overlay of the store, and commits that unless this is a dry run. On disk the
 * plan runs until it has seen the files as they are, and `commit` is called while they are locked.
 */
export async function runPlan<T>(
  store: NoteStore,
  dryRun: boolean,
  plan: Plan<T>,
  commit: (writes: readonly FileWrite[], value: T) => void,
): Promise<Transaction<T>> {
  using locks = dryRun || store instanceof Overlay ? null : new Locks(stateFolderOf(store));
  for (let attempt = 1;; attempt++) {
    const overlay = new Overlay(store);
    const value = await plan(overlay);
    const writes = overlay.writes();
    if (locks) {
      await locks.hold(writes.length > 0 ? overlay.reals() : []);
      const outdated = overlay.outdated();
      if (outdated !== null && attempt < MOST_ATTEMPTS) continue;
      if (outdated !== null) throw changedMeanwhile(outdated);
      commit(writes, value);
      store.forget();
    } else if (!dryRun && store instanceof Overlay) store.adopt(overlay);
    return { value, changes: writes.map(changeOf), dryRun };
  }
}

/** See `Session.transact`. */
export function transact<T>(
  store: NoteStore,
  step: { readonly label: string; readonly time: string; readonly dryRun: boolean },
  plan: Plan<T>,
): Promise<Transaction<T>> {
  return runPlan(store, step.dryRun, plan, (writes) => {
    if (writes.length === 0) return;
    const history = new History(stateFolderOf(store), store.context.paths.root);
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
