import type { HistoryEntry, UndoOptions, UndoResult } from "../model/api/writing.ts";
import { listHistory, undo as undoLatest } from "../notebook/undo.ts";
import type { OpenSession } from "./session.ts";

export function undo(session: OpenSession, options: UndoOptions = {}): Promise<UndoResult> {
  const dryRun = Boolean(session.surroundings.options.dryRun || options.dryRun);
  return undoLatest(session.store, dryRun, options.forget ?? false);
}

export function history(session: OpenSession): HistoryEntry[] {
  return listHistory(session.store);
}
