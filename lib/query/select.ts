import type { ParsedItem } from "../model/parsed.ts";
import { compileFilter } from "./filter.ts";
import type { QuerySession } from "./predicate.ts";
import { byUrgency } from "./sort.ts";

export interface Selection {
  readonly where?: string;
  readonly match?: string;
  readonly all?: boolean;
}

/** What `list` picks, in its default order. */
export async function selectItems(
  session: QuerySession,
  selection: Selection,
): Promise<ParsedItem[]> {
  const { test, everything } = await compileFilter(session, selection);
  const items = selection.all || everything
    ? await session.notes.items({}, test)
    : await session.notes.items({ open: true }, (item) => isPending(item) && test(item));
  // The sort is stable, and a scan is by file and line.
  return items.sort(byUrgency);
}

/** As in Org's list of tasks, commented and archived trees are left out. */
export function isPending(item: ParsedItem): boolean {
  return item.status === "open" && !item.shelved;
}
