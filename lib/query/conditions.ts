/** What `is:` can ask. */
import { stampOf } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Day } from "../time/civil.ts";
import type { Predicate, QuerySession } from "./predicate.ts";

type Condition = (session: QuerySession) => Predicate | Promise<Predicate>;

export const CONDITIONS: ReadonlyMap<string, Condition> = new Map(Object.entries<Condition>({
  open: () => (item) => item.status === "open",
  done: () => (item) => item.status === "done",
  cancelled: () => (item) => item.status === "cancelled",
  task: () => (item) => item.status !== "none",
  overdue(session) {
    const { today } = session.now();
    return (item) => isOverdue(item, today);
  },
  repeating: () => (item) =>
    item.stamps.some((stamp) => stamp.rule !== null) || repeatsUndated(item),
  habit: () => (item) => item.habit,
  async blocked(session) {
    const open = await session.notes.items({ open: true }, (item) => item.id !== null);
    const ids = new Set(open.filter((item) => item.status === "open").map((item) => item.id));
    return (item) => item.status === "open" && item.dependsOn.some((id) => ids.has(id));
  },
  clocked: () => (item) => item.clocks.length > 0,
  running: () => (item) => item.clocks.some((clock) => clock.to === null),
  stuck: () => (item) => item.status === "open" && item.subtasks > 0 && item.openSubtasks === 0,
  archived: () => (item) => item.shelved,
}));

/** As on the agenda, a scheduled date is late too, once its delay is over. */
function isOverdue(item: ParsedItem, today: Day): boolean {
  if (item.status !== "open") return false;
  const scheduled = stampOf(item, "scheduled");
  if (scheduled && scheduled.day + Math.max(1, scheduled.delayDays) <= today) return true;
  return (stampOf(item, "deadline")?.day ?? Infinity) < today;
}

/** A checklist's rule needs no date to count from. */
function repeatsUndated(item: ParsedItem): boolean {
  return item.repeat !== null && item.stamps.length === 0;
}
