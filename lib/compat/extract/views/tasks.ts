import { type FoundTask, rowOf } from "../entry.ts";
import { byDate, byPlace, byPriority, byTime } from "../order.ts";
import type { ExtractEntry, ExtractOptions } from "../types.ts";

export function listTasks(entries: readonly FoundTask[], options: ExtractOptions): ExtractEntry[] {
  const listed = {
    TODO: true,
    DONE: options.tasksIncludeDone,
    CANCELLED: options.tasksIncludeCancelled,
    CANCELED: options.tasksIncludeCancelled,
  };
  return entries.filter(({ fields }) => fields.task_type && listed[fields.task_type])
    .map((entry) => rowOf(entry))
    .sort((a, b) => byPriority(a, b) || byDate(a, b) || byTime(a, b) || byPlace(a, b));
}
