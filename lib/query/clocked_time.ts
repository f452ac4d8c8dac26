/** The time that closed clocks spent inside a window. A window's ends may be infinite. */
import { hasClocks } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { type Day, type DayRange, minuteOf, MINUTES_PER_DAY, momentAt } from "../time/civil.ts";
import { elapsedMinutes, type Zone } from "../time/now.ts";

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
  let minutes = window.some(Number.isFinite) ? 0 : item.undatedMinutes;
  for (const [from, to] of spansOf(item, window)) minutes += elapsed(from, to, zone);
  return minutes;
}

/** An item's own time, split at midnight. A day comes once for each of its clocks. */
export function* dailyMinutes(
  item: ParsedItem,
  window: DayRange,
  zone: Zone,
): Generator<[Day, number]> {
  for (const [from, to] of spansOf(item, inMinutes(window))) {
    for (let { day } = momentAt(from); day * MINUTES_PER_DAY < to; day++) {
      const start = day * MINUTES_PER_DAY;
      yield [day, elapsed(Math.max(from, start), Math.min(to, start + MINUTES_PER_DAY), zone)];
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

/** The closed clocks as wall-clock minutes, clipped to the window. */
function* spansOf(item: ParsedItem, [start, end]: [number, number]): Generator<[number, number]> {
  for (const clock of item.clocks) {
    if (!clock.to) continue;
    const from = Math.max(minuteOf(clock.from), start);
    const to = Math.min(minuteOf(clock.to), end);
    if (from < to) yield [from, to];
  }
}

function elapsed(from: number, to: number, zone: Zone): number {
  return Math.max(0, elapsedMinutes(momentAt(from), momentAt(to), zone));
}
