import { RefusalError, UsageError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { hasClocks, propertyOf } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { compileFilter } from "../../query/filter.ts";
import { allOf, type Predicate } from "../../query/predicate.ts";
import type { Session } from "../../session/session.ts";
import { toItem, toRow } from "../../session/to_item.ts";
import type { Day, DayRange } from "../../time/civil.ts";
import { parseDuration } from "../../time/duration.ts";
import { formatDay } from "../../time/iso.ts";
import type { Zone } from "../../time/now.ts";
import { clockedItems, dailyMinutes, ownMinutes } from "../../query/clocked_time.ts";
import type { ClockGroupRow, ClockItemRow, ClockReport, ClockReportOptions } from "../types.ts";
import { askedDays, checkedWindow } from "../window.ts";

/** The clock report of the items that `options` pick among those of `scope`. */
export async function reportOf(
  session: Session,
  options: ClockReportOptions,
  scope: Predicate,
): Promise<ClockReport> {
  const { by = "item" } = options;
  if (!["item", "file", "tag", "day"].includes(by)) {
    throw new UsageError(`Cannot report by "${by}"`, { remedy: "Use item, file, tag or day." });
  }
  const { zone, notes } = session;
  const { from, to } = await askedDays(session, options, session.now().today, "back");
  const window = from !== null && to !== null
    ? checkedWindow(from, to)
    : { from: from ?? -Infinity, to: to ?? Infinity };
  const picks = allOf([scope, (await compileFilter(session, options)).test]);
  const items = await notes.items(
    { clocked: true },
    (item) => hasClocks(item) && ownMinutes(item, window, zone) > 0 && picks(item),
  );
  const totals = {
    from: from === null ? null : formatDay(window.from),
    to: to === null ? null : formatDay(window.to),
    minutes: items.reduce((sum, item) => sum + ownMinutes(item, window, zone), 0),
  };
  if (by === "day") return { by, ...totals, rows: clockDays(items, window, zone) };
  if (by !== "item") return { by, ...totals, rows: clockGroups(items, by, window, zone) };

  // Ancestors have rows too, and the scan gives only the items with a clock.
  const rows: ClockItemRow[] = [];
  for (const file of new Set(items.map((item) => item.file))) {
    const note = await notes.note(file);
    for (const { item, ...time } of clockedItems(note?.items ?? [], window, zone, picks)) {
      rows.push(toRow(toItem(session, item), time));
    }
  }
  return { by, ...totals, rows };
}

/** The items' time by file or by tag, the most first. Time without a tag comes last. */
function clockGroups(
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
function clockDays(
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
