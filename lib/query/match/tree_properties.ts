/** The special properties that depend on an item's neighbours, and so need a scan of their own. */
import { propertyOf } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { minuteOf, momentAt } from "../../time/civil.ts";
import { formatDuration } from "../../time/iso.ts";
import { elapsedMinutes } from "../../time/now.ts";
import type { QuerySession } from "../predicate.ts";
import type { PropertyReader } from "./special_properties.ts";

type Values = (string | null)[];

export async function treeProperty(
  session: QuerySession,
  name: "BLOCKED" | "CLOCKSUM" | "CLOCKSUM_T",
): Promise<PropertyReader> {
  const values = new Map<string, string>();
  for (const [file, items] of Map.groupBy(await session.notes.items(), (item) => item.file)) {
    const found = name === "BLOCKED"
      ? blocked(items)
      : clockSums(session, items, name === "CLOCKSUM_T");
    found.forEach((value, i) => value && values.set(`${file}:${items[i].line}`, value));
  }
  return (item) => values.get(`${item.file}:${item.line}`) ?? null;
}

/** An open task is blocked by open subtasks, and by an open task before it under `ORDERED`. */
function blocked(items: readonly ParsedItem[]): Values {
  const hasOpenChild = new Set<number>();
  const waits: boolean[] = [];
  return items.map((item, i) => {
    const parent = items[item.parent];
    const ordered = parent !== undefined && (propertyOf(parent, "ORDERED") ?? "nil") !== "nil";
    waits[i] = (ordered && hasOpenChild.has(item.parent)) ||
      (parent?.status === "open" && waits[item.parent]);
    if (item.status !== "open") return null;
    hasOpenChild.add(item.parent);
    return waits[i] || item.openSubtasks > 0 ? "t" : null;
  });
}

function clockSums(session: QuerySession, items: readonly ParsedItem[], today: boolean): Values {
  const day = session.now().today;
  const first = today ? minuteOf({ day, time: 0 }) : -Infinity;
  const last = today ? minuteOf({ day: day + 1, time: 0 }) : Infinity;
  const sums = items.map(() => 0);
  for (let i = items.length - 1; i >= 0; i--) {
    for (const { from, to } of items[i].clocks) {
      const start = Math.max(first, minuteOf(from));
      const end = to ? Math.min(last, minuteOf(to)) : start;
      if (start < end) sums[i] += elapsedMinutes(momentAt(start), momentAt(end), session.zone);
    }
    if (items[i].parent >= 0) sums[items[i].parent] += sums[i];
  }
  return sums.map((minutes) => minutes > 0 ? formatDuration(minutes) : null);
}
