import type { Session } from "../session/session.ts";
import type { HistoryEntry, UndoOptions, UndoResult } from "./types.ts";
import { listHistory, undo as undoLatest } from "./undo.ts";

export function undo(session: Session, options: UndoOptions = {}): Promise<UndoResult> {
  const dryRun = Boolean(session.environment.options.dryRun || options.dryRun);
  return undoLatest(session.notes, dryRun, options.forget ?? false);
}

export function history(session: Session): HistoryEntry[] {
  return listHistory(session.notes);
}
