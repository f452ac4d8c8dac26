import type { OpenSession } from "../notebook/create_session.ts";
import type { HistoryEntry, UndoOptions, UndoResult } from "./types.ts";
import { listHistory, undo as undoLatest } from "./undo.ts";

export function undo(session: OpenSession, options: UndoOptions = {}): Promise<UndoResult> {
  const dryRun = Boolean(session.environment.options.dryRun || options.dryRun);
  return undoLatest(session.store, dryRun, options.forget ?? false);
}

export function history(session: OpenSession): HistoryEntry[] {
  return listHistory(session.store);
}
