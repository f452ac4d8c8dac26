/** What a `ScanFilter` means, for an item at hand and for one in the cache alike. */
import { extraDays, isClosed } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Day, DayRange } from "../time/civil.ts";
import { diaryBounds } from "../time/diary.ts";
import type { ScanFilter } from "./types.ts";

export const OPEN = 1;
const CLOCKED = 2;
export const RUNNING = 4;
export const UNDECLARED = 8;

export function summaryOf(item: ParsedItem): ItemSummary {
  const reach = agendaReach(item);
  let flags = item.status === "open" ? OPEN : 0;
  if (item.undeclared !== null) flags |= UNDECLARED;
  if (item.undatedMinutes > 0) flags |= CLOCKED;
  for (const clock of item.clocks) flags |= clock.to ? CLOCKED : CLOCKED | RUNNING;
  return { flags, from: reach?.from ?? Infinity, to: reach?.to ?? -Infinity };
}

export function joinSummaries(a: ItemSummary | null, b: ItemSummary): ItemSummary {
  if (!a) return b;
  return { flags: a.flags | b.flags, from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) };
}

export function testOf({ open, clocked, running, days, undeclared }: ScanFilter): SummaryTest {
  const mask = (open ? OPEN : 0) | (clocked ? CLOCKED : 0) | (running ? RUNNING : 0);
  const also = undeclared ? UNDECLARED : 0;
  return (flags, from, to) =>
    (flags & also) !== 0 ||
    ((flags & mask) === mask && (!days || (from <= days.to && to >= days.from)));
}

/** What a scan can ask of an item, or of several at once, without decoding them. */
export interface ItemSummary extends DayRange {
  readonly flags: number;
}

export type SummaryTest = (flags: number, from: number, to: number) => boolean;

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
