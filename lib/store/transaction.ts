import { ConflictError, FileError } from "../errors/errors.ts";
import type { WriteResult } from "../model/write.ts";
import { discard, fileError, statOf } from "./disk.ts";
import { digestOf } from "./encoding.ts";
import { type Direction, History } from "./history.ts";
import type { Step } from "./history_record.ts";
import { changeOf, type FileWrite, Overlay } from "./overlay.ts";
import { type Rename, shownRename } from "./rename.ts";
import {
  changedMeanwhile,
  HalfWrittenError,
  missingFolders,
  replaceFiles,
} from "./replace_files.ts";
import { holdingSignals } from "./signals.ts";
import type { NoteStore } from "./types.ts";

/** After the first, attempts hold the locks, so only a program that ignores them can foil one. */
const MOST_ATTEMPTS = 5;

/** Makes changes in an overlay. If a file changes meanwhile it runs again, so it does nothing else. */
export type Plan<T> = (overlay: Overlay) => T | Promise<T>;

export interface Transaction<T> extends WriteResult {
  /** What the plan returned. */
  readonly value: T;
}

function stateFolderOf({ context }: NoteStore): string {
  if (context.stateFolder) return context.stateFolder;
  throw new FileError("There is no folder for locks and the undo history", {
    remedy: "Set HOME or XDG_STATE_HOME.",
  });
}

export function historyOf(store: NoteStore): History {
  return new History(stateFolderOf(store), store.context.paths);
}

/**
 * Runs a plan on an overlay of the store, and commits that unless this is a dry run. On disk the
 * plan runs until it has seen the files as they are, and `commit` is called while they and the
 * history are locked. A plan that `readsHistory` has run under those locks too.
 */
export async function runPlan<T>(
  store: NoteStore,
  { dryRun, readsHistory }: { readonly dryRun: boolean; readonly readsHistory?: boolean },
  plan: Plan<T>,
  commit: (writes: readonly FileWrite[], renames: readonly Rename[], value: T) => Promise<void>,
): Promise<Transaction<T>> {
  using locks = dryRun || store instanceof Overlay ? null : new Locks(stateFolderOf(store));
  for (let attempt = 1;; attempt++) {
    const overlay = new Overlay(store);
    const value = await plan(overlay);
    const writes = overlay.writes();
    const { renames } = overlay;
    const moved = renames.map((rename) => shownRename(store.context.paths, rename));
    if (locks) {
      const isIdle = writes.length + renames.length === 0 && !readsHistory;
      const wereHeld = await locks.hold(isIdle ? [] : [historyOf(store).root, ...overlay.reals()]);
      if (readsHistory && !wereHeld) continue;
      const outdated = overlay.outdated();
      if (outdated !== null && attempt < MOST_ATTEMPTS) continue;
      if (outdated !== null) throw changedMeanwhile(outdated);
      await commit(writes, renames, value);
      store.forget();
    } else if (!dryRun && store instanceof Overlay) store.adopt(overlay);
    return {
      value,
      changes: writes.map(changeOf),
      dryRun,
      ...moved.length > 0 && { renames: moved },
    };
  }
}

/** See `Session.transact`. */
export function transact<T>(
  store: NoteStore,
  step: { readonly label: string; readonly time: string; readonly dryRun: boolean },
  plan: Plan<T>,
): Promise<Transaction<T>> {
  return runPlan(store, step, plan, async (writes, renames) => {
    if (writes.length + renames.length === 0) return;
    await writeStep(store, "undo", { ...step, writes, renames }, () => historyOf(store).trim());
  });
}

interface PlannedStep extends Pick<Step, "label" | "time" | "renames"> {
  readonly writes: readonly FileWrite[];
}

/**
 * Records a step for `direction` to take back, writes it, and calls `finish`, with no signal coming
 * between them. The caller holds the locks.
 */
export function writeStep(
  store: NoteStore,
  direction: Direction,
  { label, time, writes, renames }: PlannedStep,
  finish: () => void,
): Promise<void> {
  const { paths, warn } = store.context;
  const write = (): void => {
    if (writes.length + renames.length === 0) return finish();
    const folders = missingFolders(writes, renames);
    const files = writes.map((write) => ({ ...write, mode: modeToRestore(write) }));
    const step = { label, time, folders, renames, files };
    const record = historyOf(store).record(direction, step);
    let reowned: FileWrite[];
    try {
      reowned = replaceFiles(writes, renames);
    } catch (error) {
      if (!(error instanceof HalfWrittenError)) discard(record);
      else if (error.left) narrow(store, record, step, error.left);
      throw error;
    }
    finish();
    for (const { real } of reowned) {
      warn({
        file: paths.resolve(real),
        rule: "owner-changed",
        message: "The file was written, but its owner or group could not be kept",
        remedy: "If that matters, have it given back with chown.",
      });
    }
  };
  return holdingSignals(write, (signal) =>
    warn({
      rule: "interrupted",
      message: `Stopped by ${signal} after the notes were written`,
      remedy: `\`daybook ${direction}\` takes that back.`,
    }));
}

/** Keeps a file that was saved in place of being written from stopping the undo of the others. */
function narrow(store: NoteStore, record: string, step: Step, left: readonly FileWrite[]): void {
  const reals = new Set(left.map(({ real }) => real));
  const files = step.files.filter(({ real }) => reals.has(real));
  try {
    historyOf(store).replace(record, { ...step, files, renames: [] });
  } catch { /* The whole step is still recorded. */ }
}

function modeToRestore({ real, mode, after }: FileWrite): number | null {
  if (mode === null && after !== null) return null;
  const present = statOf(real)?.mode ?? mode;
  return present && present & 0o7777;
}

const RETRY_MS = 5;
const MOST_WAIT_MS = 60_000;

/**
 * Locks on files, held by the operating system, so that a process that dies leaves none behind.
 * Paths share 256 lock files, which bounds both the state folder and the open files.
 */
export class Locks implements Disposable {
  readonly #folder: string;
  readonly #held = new Map<string, Deno.FsFile>();

  constructor(stateFolder: string) {
    this.#folder = `${stateFolder}/locks`;
  }

  /**
   * Holds the locks of these files afterwards, and returns whether it did before. Taking them in
   * order rules out a deadlock.
   */
  async hold(reals: readonly string[]): Promise<boolean> {
    // Two spellings may be one file on macOS and Windows.
    const names = reals.map((real) => digestOf(real.normalize().toLowerCase()).slice(-2));
    if (names.every((name) => this.#held.has(name))) return true;
    this[Symbol.dispose]();
    try {
      Deno.mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      for (const name of [...new Set(names)].sort()) {
        const options = { write: true, create: true, mode: 0o600 };
        const file = Deno.openSync(`${this.#folder}/${name}`, options);
        this.#held.set(name, file);
        await lock(file);
      }
      return false;
    } catch (error) {
      throw fileError("take a lock", this.#folder, error);
    }
  }

  [Symbol.dispose](): void {
    for (const file of this.#held.values()) file.close();
    this.#held.clear();
  }
}

/** Polls, since waiting on a thread would let many writers of one process use up the threads. */
async function lock(file: Deno.FsFile): Promise<void> {
  for (let waited = 0; !file.tryLockSync(true); waited += RETRY_MS) {
    if (waited >= MOST_WAIT_MS) {
      throw new ConflictError(
        "Another daybook has been writing for a minute, so nothing was written",
        {
          remedy: "Resume or end it, if it was stopped, and try again.",
        },
      );
    }
    await new Promise((resume) => setTimeout(resume, RETRY_MS));
  }
}
