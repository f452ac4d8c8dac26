import { buildAgenda } from "./agenda.ts";
import { byDate, byPlace, byPriority, byTime, type FoundTask, rowOf } from "./entry.ts";
import type { Context } from "./log.ts";
import { scan } from "./scan.ts";
import { timeFrameOf } from "./time_frame.ts";
import type { ExtractDay, ExtractEntry, ExtractOptions } from "./types.ts";

export type Report = { readonly tasks: ExtractEntry[] } | { readonly days: ExtractDay[] };

/** Checks every option before it reads a file. */
export async function buildReport(options: ExtractOptions, context: Context): Promise<Report> {
  const frame = timeFrameOf(options, context.env);
  const entries = await scan(options, context);
  return frame
    ? { days: await buildAgenda(entries, frame, context) }
    : { tasks: listTasks(entries, options) };
}

function listTasks(entries: readonly FoundTask[], options: ExtractOptions): ExtractEntry[] {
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
