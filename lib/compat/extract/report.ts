import type { Context } from "./context.ts";
import { scan } from "./scan/scan.ts";
import type { ExtractDay, ExtractEntry, ExtractOptions } from "./types.ts";
import { buildAgenda } from "./views/agenda.ts";
import { listTasks } from "./views/tasks.ts";
import { timeFrameOf } from "./views/time_frame.ts";

export type Report = { readonly tasks: ExtractEntry[] } | { readonly days: ExtractDay[] };

/** Checks every option before it reads a file. */
export async function buildReport(options: ExtractOptions, context: Context): Promise<Report> {
  const frame = timeFrameOf(options, context.env);
  const entries = await scan(options, context);
  return frame
    ? { days: await buildAgenda(entries, frame, context) }
    : { tasks: listTasks(entries, options) };
}
