import { clockDays, clockGroups } from "../../agenda/clock_groups.ts";
import { clockedItems, ownMinutes } from "../../agenda/clocked_time.ts";
import { UsageError } from "../../errors/errors.ts";
import type { ClockItemRow, ClockReport, ClockReportOptions } from "../../model/api/agenda.ts";
import type { Session } from "../../model/session.ts";
import { toItem } from "../../model/to_item.ts";
import { formatDay } from "../../time/iso.ts";
import { pickerOf } from "./filter.ts";
import { askedDays, checkedWindow } from "./window.ts";

export async function clockReport(
  session: Session,
  options: ClockReportOptions = {},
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
  const picks = await pickerOf(session, options);
  const items = await notes.scan(
    { clocked: true },
    (item) => item.clocks.length > 0 && ownMinutes(item, window, zone) > 0 && picks(item),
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
    const note = await notes.parse(file, notes.readText(file) ?? "");
    for (const { item, ...time } of clockedItems(note.items, window, zone, picks)) {
      rows.push({ ...toItem(session, item), ...time });
    }
  }
  return { by, ...totals, rows };
}
