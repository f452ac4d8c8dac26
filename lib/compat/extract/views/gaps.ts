import type { Day } from "../../../time/civil.ts";
import { dayAt } from "../../../time/iso.ts";
import type { Context } from "../context.ts";
import type { FoundTask } from "../entry.ts";
import type { Gaps } from "./series.ts";

/** Matches replacements with their series across all entries, and gives each entry's gaps. */
export function findGaps(
  entries: readonly FoundTask[],
  context: Context,
): (entry: FoundTask) => Gaps {
  const replaced = new Map(entries.map(({ fields }) => [fields.properties?.ID, new Set<Day>()]));
  for (const { fields: { file, line, series_id: id, recurrence_id: occurrence } } of entries) {
    if (id === undefined) continue;
    const days = replaced.get(id);
    if (days && occurrence) days.add(dayAt(occurrence, 0)!);
    if (days) continue;
    context.warn({
      file,
      line,
      rule: "unknown-series",
      message: `SERIES_ID "${id}" is the ID of no entry`,
      remedy: "Correct it, or scan the folder that holds the series too.",
    });
  }
  return ({ fields }) => ({
    cancelled: new Set(fields.excluded_dates?.map((date) => dayAt(date, 0)!)),
    replaced: replaced.get(fields.properties?.ID)!,
  });
}
