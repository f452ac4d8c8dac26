/** What a scan's `Need` means, for an item at hand and for one in the cache alike. */
import { agendaReach } from "../agenda/reach.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Need } from "../session/session.ts";
import type { Traits, Wants } from "./cache_file.ts";

export const OPEN = 1;
const CLOCKED = 2;
export const RUNNING = 4;

export function traitsOf(item: ParsedItem): Traits {
  const reach = agendaReach(item);
  let flags = item.status === "open" ? OPEN : 0;
  for (const clock of item.clocks) flags |= clock.to ? CLOCKED : CLOCKED | RUNNING;
  return { flags, from: reach?.from ?? Infinity, to: reach?.to ?? -Infinity };
}

export function joinTraits(a: Traits | null, b: Traits): Traits {
  if (!a) return b;
  return { flags: a.flags | b.flags, from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) };
}

export function wantsOf({ open, clocked, running, days }: Need): Wants {
  const mask = (open ? OPEN : 0) | (clocked ? CLOCKED : 0) | (running ? RUNNING : 0);
  return (flags, from, to) =>
    (flags & mask) === mask && (!days || (from <= days.to && to >= days.from));
}
