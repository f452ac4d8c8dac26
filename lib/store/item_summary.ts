/** What a `ScanFilter` means, for an item at hand and for one in the cache alike. */
import { extraDays, isClosed } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Day, DayRange } from "../time/civil.ts";
import { diaryBounds } from "../time/diary.ts";
import type { ScanFilter } from "./types.ts";

const OPEN = 1;
const CLOCKED = 2;
const RUNNING = 4;
const UNDECLARED = 8;
const HABIT = 16;
/** It has a date that is announced as early as the settings say. */
const ANNOUNCED = 32;

/** An item with any of these flags is wanted however old it is. */
export const LIVE = OPEN | RUNNING | UNDECLARED | HABIT;

export function summaryOf(item: ParsedItem): ItemSummary {
  const reach = agendaReach(item, 0);
  let flags = item.status === "open" ? OPEN : 0;
  if (item.undeclared !== null) flags |= UNDECLARED;
  if (item.undatedMinutes > 0) flags |= CLOCKED;
  for (const clock of item.clocks) flags |= clock.to ? CLOCKED : CLOCKED | RUNNING;
  if (!isClosed(item)) {
    if (item.habit || item.repeat !== null) flags |= HABIT;
    if (item.stamps.some(({ kind }) => kind !== "event")) flags |= ANNOUNCED;
  }
  return { flags, from: reach?.from ?? Infinity, to: reach?.to ?? -Infinity };
}

export function testOf(filter: ScanFilter): SummaryTest {
  const { open, clocked, running, habits, days, warningDays = Infinity, undeclared } = filter;
  const mask = (open ? OPEN : 0) | (clocked ? CLOCKED : 0) | (running ? RUNNING : 0) |
    (habits ? HABIT : 0);
  const also = undeclared ? UNDECLARED : 0;
  return (flags, from, to) =>
    (flags & also) !== 0 ||
    ((flags & mask) === mask &&
      (!days || (to >= days.from && from <= days.to + (flags & ANNOUNCED ? warningDays : 0))));
}

/** What a scan can ask of an item without decoding it. */
export interface ItemSummary extends DayRange {
  readonly flags: number;
}

export type SummaryTest = (flags: number, from: number, to: number) => boolean;

const ALWAYS: DayRange = { from: -Infinity, to: Infinity };

/**
 * The days outside which no agenda needs an item, whatever today is. `usualWarning` is for dates
 * without a warning period of their own. An open end is infinite. Null when no agenda ever does.
 */
export function agendaReach(item: ParsedItem, usualWarning = Infinity): DayRange | null {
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
    // It is carried to any later day.
    else cover(day - (warningDays ?? usualWarning), Infinity);
  }
  for (const { rule } of item.diary) {
    const bounds = diaryBounds(rule);
    cover(bounds.from, bounds.to);
  }
  for (const { day } of item.log) cover(day, day);
  if (item.closed) cover(item.closed.day, item.closed.day);
  return from <= to ? { from, to } : null;
}
