/** The time that closed clocks spent inside a window. A window's ends may be infinite. */
import { hasClocks, secondsOf } from "../model/item_facts.ts";
import type { ClockEntry, ParsedItem } from "../model/parsed.ts";
import { type Day, type DayRange, minuteOf, MINUTES_PER_DAY, momentAt } from "../time/civil.ts";
import type { Zone } from "../time/now.ts";

interface ClockedItem {
  readonly item: ParsedItem;
  readonly ownMinutes: number;
  /** With everything beneath it. */
  readonly minutes: number;
}

/** An item's own time. */
export function ownMinutes(item: ParsedItem, window: DayRange, zone: Zone): number {
  return minutesBetween(item, inMinutes(window), zone);
}

/** The same, from one wall-clock minute until another. */
export function minutesBetween(item: ParsedItem, window: [number, number], zone: Zone): number {
  // A clock without a date is in no window but that of all time.
  let seconds = window.some(Number.isFinite) ? 0 : item.undatedMinutes * 60;
  for (const clock of item.clocks) seconds += secondsWithin(clock, window, zone);
  return Math.floor(seconds / 60);
}

/** An item's own time, split at midnight. A day comes once for each of its clocks. */
export function* dailyMinutes(
  item: ParsedItem,
  window: DayRange,
  zone: Zone,
): Generator<[Day, number]> {
  // The seconds of each day that make no whole minute yet.
  const left = new Map<Day, number>();
  for (const clock of item.clocks) {
    const last = Math.min(clock.to?.day ?? -Infinity, window.to);
    for (let day = Math.max(clock.from.day, window.from); day <= last; day++) {
      const seconds = secondsWithin(clock, inMinutes({ from: day, to: day }), zone) +
        (left.get(day) ?? 0);
      left.set(day, seconds % 60);
      if (seconds >= 60) yield [day, Math.floor(seconds / 60)];
    }
  }
}

/**
 * The items that have time, and their ancestors, in order. `items` are all those of one note;
 * only the clocks of those that `counts` picks are added up.
 */
export function clockedItems(
  items: readonly ParsedItem[],
  window: DayRange,
  zone: Zone,
  counts: (item: ParsedItem) => boolean = () => true,
): ClockedItem[] {
  const rows = items.map((item) => {
    const own = hasClocks(item) && counts(item) ? ownMinutes(item, window, zone) : 0;
    return { item, ownMinutes: own, minutes: own };
  });
  // A parent comes before its children, so one pass from the end adds up every subtree.
  for (const { item, minutes } of rows.toReversed()) {
    if (item.parent >= 0) rows[item.parent].minutes += minutes;
  }
  return rows.filter((row) => row.minutes > 0);
}

function inMinutes({ from, to }: DayRange): [number, number] {
  return [from * MINUTES_PER_DAY, (to + 1) * MINUTES_PER_DAY];
}

/** The part of a closed clock that lies in a window of wall-clock minutes. */
function secondsWithin(clock: ClockEntry, [start, end]: [number, number], zone: Zone): number {
  if (!clock.to) return 0;
  const [from, to] = [minuteOf(clock.from), minuteOf(clock.to)];
  if (from >= end || to < Math.max(from, start)) return 0;
  const [first, last] = clock.seconds ?? [0, 0];
  return Math.max(
    0,
    secondsOf({
      from: momentAt(Math.max(from, start)),
      to: momentAt(Math.min(to, end)),
      seconds: [from < start ? 0 : first, to >= end ? 0 : last],
    }, zone),
  );
}
