import { ConflictError, RefusalError } from "../errors/errors.ts";
import type { Session } from "../session/session.ts";
import { discard, statOf } from "../store/disk.ts";
import { sameBytes } from "../store/encoding.ts";
import { History, type Step, type StoredStep } from "../store/history.ts";
import type { Overlay } from "../store/overlay.ts";
import { isWithin } from "../store/paths.ts";
import { isTaken, shownRename } from "../store/rename.ts";
import { replaceFiles } from "../store/replace_files.ts";
import { TextFile } from "../store/text_file.ts";
import { runPlan, stateFolderOf } from "../store/transaction.ts";
import type { NoteStore } from "../store/types.ts";
import type { HistoryEntry, UndoOptions, UndoResult } from "./types.ts";

function historyOf(store: NoteStore): History {
  return new History(stateFolderOf(store), store.context.paths.root);
}

export function history({ notes: store }: Session): HistoryEntry[] {
  return Array.from(historyOf(store).steps(), (step) => entryOf(store, step));
}

function entryOf({ context: { paths } }: NoteStore, step: Step): HistoryEntry {
  const { time, label, files, renames } = step;
  const reals = new Set([...renames.map(({ from }) => from), ...files.map(({ real }) => real)]);
  return { time, label, paths: Array.from(reals, (real) => paths.shown(paths.resolve(real))) };
}

/** Takes back the latest step. With `forget` it is only dropped, which uncovers the one before. */
export async function undo(session: Session, options: UndoOptions = {}): Promise<UndoResult> {
  const { notes: store } = session;
  const { forget } = options;
  const dryRun = Boolean(session.environment.options.dryRun || options.dryRun);
  const plan = async (overlay: Overlay): Promise<StoredStep> => {
    const [step] = historyOf(store).steps();
    if (!step) {
      throw new RefusalError("There is nothing to undo in this notebook", {
        remedy: "Each notebook has its own history: run undo where you made the edit.",
      });
    }
    if (forget) return step;
    renameBack(overlay, step);
    // Backwards, so that a move returns to its source before it leaves its destination.
    for (const file of step.files.toReversed()) {
      const moved = overlay.renames.find(({ to }) => isWithin(to, file.real));
      const real = moved ? moved.from + file.real.slice(moved.to.length) : file.real;
      await revert(store, overlay, { ...file, real }, step);
    }
    return step;
  };
  const { value, ...written } = await runPlan(store, dryRun, plan, (writes, renames, step) => {
    replaceFiles(writes, renames);
    step.forget();
    if (!forget) step.folders.toReversed().forEach(discard);
  });
  return { undone: entryOf(store, value), ...written };
}

function renameBack(overlay: Overlay, step: Step): void {
  const { paths } = overlay.context;
  for (const rename of step.renames.toReversed()) {
    const [isMoved, isBack] = [statOf(rename.to), isTaken({ from: rename.to, to: rename.from })];
    if (isMoved && !isBack) overlay.rename(paths.named(rename.to), paths.named(rename.from));
    // As for a file's text, it may be back already.
    else if (isMoved || !isBack) {
      const { from, to } = shownRename(paths, rename);
      const cause = isMoved ? "another file has taken the old path" : "this has gone since";
      throw new ConflictError(`Cannot undo "${step.label}": ${cause}`, {
        file: isMoved ? from : to,
        remedy: `${isMoved ? "Move that file away" : "Put it back"} first. ` +
          "`daybook undo --forget` drops this step from the history.",
      });
    }
  }
}

async function revert(
  { context: { paths } }: NoteStore,
  overlay: Overlay,
  { real, before, after, mode }: Step["files"][number],
  step: Step,
): Promise<void> {
  const file = paths.named(real);
  const present = overlay.bytes(file);
  if (sameBytes(present, after)) {
    return before ? overlay.write(file, before, { mode: mode ?? undefined }) : overlay.remove(file);
  }
  // A crash came before the write, or the user has undone it by hand.
  if (sameBytes(present, before)) return;
  const path = paths.shown(file);
  let line: number | undefined;
  if (present && before && after) {
    const { rebase } = await import("./rebase.ts");
    const textOf = (bytes: Uint8Array): string => new TextFile(bytes, path).text;
    const merged = rebase(textOf(after), textOf(before), textOf(present));
    if (typeof merged !== "number") return overlay.splice(file, merged);
    line = merged;
  }
  throw new ConflictError(`Undoing "${step.label}" would overwrite what was changed since`, {
    file: path,
    line,
    remedy: "Change it back by hand. `daybook undo --forget` drops this step from the history.",
  });
}
