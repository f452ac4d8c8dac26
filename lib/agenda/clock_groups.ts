import { RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { ClockGroupRow } from "./types.ts";
import { propertyOf } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Day, DayRange } from "../time/civil.ts";
import { parseDuration } from "../time/duration.ts";
import { formatDay } from "../time/iso.ts";
import type { Zone } from "../time/now.ts";
import { dailyMinutes, ownMinutes } from "./clocked_time.ts";

/** The items' time by file or by tag, the most first. Time without a tag comes last. */
export function clockGroups(
  items: readonly ParsedItem[],
  by: "file" | "tag",
  window: DayRange,
  zone: Zone,
): ClockGroupRow[] {
  const groups = new Map<string | null, ClockGroupRow>();
  for (const item of items) {
    const minutes = ownMinutes(item, window, zone);
    const effort = parseDuration(propertyOf(item, "Effort") ?? "");
    for (const key of by === "file" ? [item.file] : item.tags.length > 0 ? item.tags : [null]) {
      const sum = groups.get(key) ?? { minutes: 0, effortMinutes: null };
      const effortMinutes = effort === null ? sum.effortMinutes : effort + (sum.effortMinutes ?? 0);
      groups.set(key, { key, minutes: sum.minutes + minutes, effortMinutes });
    }
  }
  return [...groups.values()]
    .sort((a, b) => Number(a.key === null) - Number(b.key === null) || b.minutes - a.minutes);
}

/** The items' time on each day that has some, in order. */
export function clockDays(
  items: readonly ParsedItem[],
  window: DayRange,
  zone: Zone,
): ClockGroupRow[] {
  const days = new Map<Day, number>();
  for (const item of items) {
    for (const [day, minutes] of dailyMinutes(item, window, zone)) {
      days.set(day, (days.get(day) ?? 0) + minutes);
      if (days.size <= LIMITS.windowDays) continue;
      throw new RefusalError(`The clocks cover more than ${LIMITS.windowDays} days`, {
        remedy: "Give --from and --to, or look for a mistyped year with --by item.",
      });
    }
  }
  return [...days].filter(([, minutes]) => minutes > 0).sort(([a], [b]) => a - b)
    .map(([day, minutes]) => ({ key: formatDay(day), minutes, effortMinutes: null }));
}
