/** The agenda as a pure function of items, a window and today. */
import { RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { AgendaReason } from "./types.ts";
import { isClosed } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Day } from "../time/civil.ts";
import type { AgendaContext, DatedRow } from "./entry.ts";
import { isDated, itemEntries } from "./item_entries.ts";
import { countsWorkdays } from "./series.ts";

/** The order of a day's rows that have no time. */
const URGENCY: Record<AgendaReason, number> = {
  "event": 0,
  "deadline-past": 1,
  "deadline": 2,
  "scheduled-past": 3,
  "scheduled": 4,
  "deadline-soon": 5,
  "scheduled-soon": 6,
  "completed": 8,
};
const CLOSED_URGENCY = 7;

/**
 * Whether a scan must keep an item. It asks nothing of the calendar and knows no replacements, so
 * the few items that depend on either are kept unseen.
 */
export function mayShow(item: ParsedItem, context: AgendaContext): boolean {
  if (!isDated(item)) return false;
  if (countsWorkdays(item) || (item.id !== null && item.repeat !== null)) return true;
  return !itemEntries(item, context).next().done;
}

/** The rows of `items` in order. `replacements` may take occurrences away from them. */
export function agendaEntries(
  items: readonly ParsedItem[],
  replacements: readonly ParsedItem[],
  context: AgendaContext,
): DatedRow[] {
  const replaced = new Map<string | null, Day[]>();
  for (const { replaces } of replacements) {
    if (!replaces) continue;
    if (!replaced.has(replaces.id)) replaced.set(replaces.id, []);
    replaced.get(replaces.id)!.push(replaces.day);
  }
  const entries: DatedRow[] = [];
  for (const item of items) {
    for (const entry of itemEntries(item, context, replaced.get(item.id))) {
      if (entries.push(entry) > LIMITS.agendaRows) {
        throw new RefusalError(`The agenda has more than ${LIMITS.agendaRows} rows`, {
          remedy: "Ask for fewer days, or pick items with --where.",
        });
      }
    }
  }
  return entries.sort(compareEntries);
}

/** Ties keep the order of files and lines. */
function compareEntries(a: DatedRow, b: DatedRow): number {
  return a.day - b.day || startOf(a) - startOf(b) || urgencyOf(a) - urgencyOf(b) ||
    (a.offset > 0 ? a.offset - b.offset : 0) || a.item.priorityRank - b.item.priorityRank ||
    a.offset - b.offset;
}

/** The last day of a range has run since midnight. Rows without any time come last. */
function startOf({ time, endTime }: DatedRow): number {
  return time ?? (endTime === null ? Number.MAX_SAFE_INTEGER : -1);
}

function urgencyOf({ item, reason }: DatedRow): number {
  return reason !== "completed" && isClosed(item) ? CLOSED_URGENCY : URGENCY[reason];
}
