/** Under `org.enforceDependencies`, a task is not closed before those that it waits for. */
import { RefusalError } from "../errors/errors.ts";
import { blockersOf } from "../model/blockers.ts";
import { isClosed } from "../model/item_facts.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { ItemChange } from "./changes.ts";

/** `changes` have been made to one note, which read as `old` before. Tasks may close together. */
export function refuseBlocked(old: ParsedNote, changes: readonly ItemChange[]): void {
  const closed = changes.filter(({ mark, next }) => {
    const after = mark.note.itemAt(mark);
    return next !== null || (after !== null && isClosed(after));
  });
  const blockers = blockersOf(old.items, new Set(closed.map(({ before }) => before)));
  for (const { before, mark: { note: { path } } } of closed) {
    const blocker = before.blocked && blockers.get(before);
    if (!blocker) continue;
    throw new RefusalError(`This task waits for "${blocker.title}" at ${path}:${blocker.line}`, {
      file: path,
      line: before.line,
      remedy: "Close that first or name them together, or add --force.",
    });
  }
}
