/** What a `ScanFilter` means, for an item at hand and for one in the cache alike. */
import { agendaReach } from "../model/agenda_reach.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { DayRange } from "../time/civil.ts";
import type { ScanFilter } from "./types.ts";

export const OPEN = 1;
const CLOCKED = 2;
export const RUNNING = 4;

export function summaryOf(item: ParsedItem): ItemSummary {
  const reach = agendaReach(item);
  let flags = item.status === "open" ? OPEN : 0;
  for (const clock of item.clocks) flags |= clock.to ? CLOCKED : CLOCKED | RUNNING;
  return { flags, from: reach?.from ?? Infinity, to: reach?.to ?? -Infinity };
}

export function joinSummaries(a: ItemSummary | null, b: ItemSummary): ItemSummary {
  if (!a) return b;
  return { flags: a.flags | b.flags, from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) };
}

export function testOf({ open, clocked, running, days }: ScanFilter): SummaryTest {
  const mask = (open ? OPEN : 0) | (clocked ? CLOCKED : 0) | (running ? RUNNING : 0);
  return (flags, from, to) =>
    (flags & mask) === mask && (!days || (from <= days.to && to >= days.from));
}

/** What a scan can ask of an item, or of several at once, without decoding them. */
export interface ItemSummary extends DayRange {
  readonly flags: number;
}

export type SummaryTest = (flags: number, from: number, to: number) => boolean;
