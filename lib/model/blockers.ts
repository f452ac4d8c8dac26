import { isSet } from "./item_facts.ts";
import type { ParsedItem } from "./parsed.ts";

/**
 * For each blocked task among the items of one note, an open task that it waits for: one beneath
 * it, an earlier one under its `ORDERED` parent, or one that its parent task waits for in that
 * second way. The tasks of `closing` block none.
 */
export function blockersOf(
  items: readonly ParsedItem[],
  closing: ReadonlySet<ParsedItem> = new Set(),
): Map<ParsedItem, ParsedItem> {
  const firstOpenBelow: (ParsedItem | undefined)[] = new Array(items.length);
  for (let i = items.length - 1; i >= 0; i--) {
    const item = items[i];
    const first = item.status === "open" && !closing.has(item) ? item : firstOpenBelow[i];
    if (first && item.parent >= 0) firstOpenBelow[item.parent] = first;
  }
  const ordered = items.map((item) => item.subtasks > 0 && isSet(item, "ORDERED"));
  const earlier: (ParsedItem | undefined)[] = new Array(items.length);
  const blockers = new Map<ParsedItem, ParsedItem>();
  items.forEach((item, i) => {
    if (item.status !== "open") return;
    const first = ordered[item.parent] ? firstOpenBelow[item.parent] : undefined;
    earlier[i] = first && first.start < item.start ? first : earlier[item.parent];
    const blocker = firstOpenBelow[i] ?? earlier[i];
    if (blocker && !isSet(item, "NOBLOCKING")) blockers.set(item, blocker);
  });
  return blockers;
}
