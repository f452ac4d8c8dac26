import type { Day, DayRange } from "../time/civil.ts";
import { diaryBounds } from "../time/diary.ts";
import { extraDays, isClosed } from "./item_facts.ts";
import type { ParsedItem } from "./parsed.ts";

const ALWAYS: DayRange = { from: -Infinity, to: Infinity };

/**
 * The days outside which no agenda needs an item, whatever today and the settings are.
 * An open end is infinite. Null when no agenda ever does.
 */
export function agendaReach(item: ParsedItem): DayRange | null {
  if (item.replaces) return ALWAYS;
  if (item.shelved) return null;
  let from = Infinity;
  let to = -Infinity;
  function cover(first: Day, last: Day) {
    from = Math.min(from, first);
    to = Math.max(to, last);
  }

  for (const stamp of item.stamps) {
    const { day, rule, until, warningDays } = stamp;
    if (stamp.kind === "event") {
      cover(day, (rule ? Math.max(day, until ?? Infinity) : day) + extraDays(stamp));
    } else if (isClosed(item)) cover(day, day);
    // It is carried to any later day, and a setting can announce it on any earlier one.
    else cover(day - (warningDays ?? Infinity), Infinity);
  }
  for (const { rule } of item.diary) {
    const bounds = diaryBounds(rule);
    cover(bounds.from, bounds.to);
  }
  for (const { day } of item.log) cover(day, day);
  if (item.closed) cover(item.closed.day, item.closed.day);
  return from <= to ? { from, to } : null;
}
