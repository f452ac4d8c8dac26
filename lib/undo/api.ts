import { type DaybookError, FileError, RefusalError } from "../errors/errors.ts";
import type { WriteOptions, WriteResult } from "../model/write.ts";
import type { Session } from "../session/session.ts";
import { discard } from "../store/disk.ts";
import type { Direction, StoredStep } from "../store/history.ts";
import type { Step } from "../store/history_record.ts";
import { Overlay } from "../store/overlay.ts";
import { temporaryOf } from "../store/replace_files.ts";
import { historyOf, runPlan, writeStep } from "../store/transaction.ts";
import { revert } from "./revert.ts";
import type { HistoryEntry, RedoResult, UndoOptions, UndoResult } from "./types.ts";

export function history(session: Session): HistoryEntry[] {
  const entries: HistoryEntry[] = [];
  for (const { path, step } of historyOf(session.notes).steps("undo")) {
    if (step === "newer") throw newer(path);
    if (step !== "damaged") entries.push(entryOf(session, step));
    else {
      session.environment.warn({
        file: path,
        rule: "damaged-history",
        message: "This step of the undo history is damaged, so it is left out",
        remedy: "When undo reaches it, drop it with `daybook undo --forget`.",
      });
    }
  }
  return entries;
}

/** Takes back the latest step. With `forget` it is only dropped, which uncovers the one before. */
export async function undo(session: Session, options: UndoOptions = {}): Promise<UndoResult> {
  const { entry, ...written } = await takeBack(session, "undo", options);
  return { undone: entry, ...written };
}

export async function redo(session: Session, options: WriteOptions = {}): Promise<RedoResult> {
  const { entry, ...written } = await takeBack(session, "redo", { dryRun: options.dryRun });
  return { redone: entry, ...written };
}

/** Stands for a damaged step while it is forgotten. */
const DAMAGED: Step = { time: "", label: "a damaged step", folders: [], files: [], renames: [] };

/** Reverts the latest step of one list, and records that in the other. */
async function takeBack(
  session: Session,
  direction: Direction,
  options: UndoOptions,
): Promise<WriteResult & { entry: HistoryEntry }> {
  const { notes: store } = session;
  const { forget } = options;
  const dryRun = Boolean(session.environment.options.dryRun || options.dryRun);
  if (store instanceof Overlay && !dryRun) {
    throw new RefusalError(`${direction} cannot be part of a transaction`, {
      remedy: "Call it before or after. To drop the transaction's own edits, throw.",
    });
  }
  const plan = async (overlay: Overlay): Promise<{ path: string; step: Step }> => {
    const [latest] = historyOf(store).steps(direction);
    if (!latest) throw nothingTo(direction);
    const step = forget && latest.step === "damaged" ? DAMAGED : readable(latest, direction);
    if (!forget) await revert(overlay, step, direction);
    return { path: latest.path, step };
  };
  const { value, ...written } = await runPlan(
    store,
    { dryRun, readsHistory: true },
    plan,
    (writes, renames, { path, step }) => {
      const opposite = direction === "undo" ? "redo" : "undo";
      return writeStep(store, opposite, { ...step, writes, renames }, () => {
        discard(path);
        // A step that was killed has left these.
        step.files.map(temporaryOf).forEach(discard);
        if (!forget) step.folders.toReversed().forEach(discard);
      });
    },
  );
  // The record of an undo lists its files backwards.
  const { step } = value;
  const files = direction === "redo" ? step.files.toReversed() : step.files;
  return { entry: entryOf(session, { ...step, files }), ...written };
}

function entryOf({ paths }: Session, { time, label, files, renames }: Step): HistoryEntry {
  const reals = new Set([...renames.map(({ from }) => from), ...files.map(({ real }) => real)]);
  return { time, label, paths: Array.from(reals, (real) => paths.shown(paths.resolve(real))) };
}

function readable({ path, step }: StoredStep, direction: Direction): Step {
  if (step === "newer") throw newer(path);
  if (step !== "damaged") return step;
  throw new FileError(`The record of the step to ${direction} is damaged, so nothing was written`, {
    file: path,
    remedy: direction === "undo"
      ? "Change the notes back by hand. `daybook undo --forget` drops this step from the history."
      : "Make the edit again.",
  });
}

function newer(path: string): DaybookError {
  return new FileError("A newer daybook wrote this undo history", {
    file: path,
    remedy: "Upgrade daybook to use it.",
  });
}

function nothingTo(direction: Direction): DaybookError {
  return new RefusalError(`There is nothing to ${direction} in this notebook`, {
    remedy: direction === "undo"
      ? "Each notebook has its own history: run undo where you made the edit."
      : "Only what undo took back can be redone, and only until the next edit.",
  });
}
