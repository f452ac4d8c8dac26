import type { ClockGroupReport, ClockItemReport, ClockReport } from "../../agenda/types.ts";
import { formatDuration } from "../../time/iso.ts";
import { clockRowName } from "../item_words.ts";
import type { Screen } from "../screen.ts";
import { displayWidth, padEnd, truncate } from "../../text/width.ts";
import { daysInWords } from "../day_words.ts";
import { type Cell, paintCells, widest } from "./cells.ts";
import { type ItemLine, layoutRows } from "./rows.ts";

const LONGEST_BAR = 20;

/** The time of each row with its estimate beside it, and the total. */
export function renderClockReport(report: ClockReport, screen: Screen): string {
  const days = daysInWords(report.from, report.to);
  if (report.rows.length === 0) return `${`No time was clocked ${days}`.trimEnd()}.`;
  const total = formatDuration(report.minutes);
  const lines = report.by === "item"
    ? layoutRows(clockLines(report), screen)
    : groupLines(report, screen);
  return [
    screen.paint("heading", `Time clocked ${days}`.trimEnd()),
    ...lines,
    `  ${screen.paint("muted", "─".repeat(total.length))}`,
    `  ${screen.paint("heading", `${total}  Total`)}`,
  ].join("\n");
}

/** A duration, as wide as the total. */
function timeCell(minutes: number, total: number): Cell {
  return { text: formatDuration(minutes).padStart(formatDuration(total).length), role: "time" };
}

export function clockLines({ rows, minutes }: ClockItemReport): ItemLine[] {
  return rows.map((row) => ({
    item: row,
    bare: true,
    lead: timeCell(row.minutes, minutes),
    depth: row.path.length,
    note: effortNote(row),
  }));
}

function groupLines({ by, rows, minutes: total }: ClockGroupReport, screen: Screen): string[] {
  const time = (minutes: number): Cell => timeCell(minutes, total);
  const names = rows.map(({ key }) => clockRowName(by, key));
  const noteWidth = widest(rows, (row) => effortNote(row).text.length);
  const room = (screen.width ?? Infinity) - time(0).text.length - noteWidth - 8;
  const nameWidth = Math.min(widest(names, displayWidth), Math.max(12, room));
  const barWidth = Math.max(0, Math.min(LONGEST_BAR, room - nameWidth));
  const most = widest(rows, (row) => row.minutes);
  return rows.map((row, i) => {
    const bar = "▇".repeat(Math.ceil(row.minutes / most * barWidth));
    return [
      "",
      paintCells([time(row.minutes)], screen),
      padEnd(truncate(names[i], nameWidth), nameWidth),
      paintCells([{ text: bar, role: "time" }], screen, barWidth),
      paintCells([effortNote(row)], screen),
    ].join("  ").trimEnd();
  });
}

/** `75% of 2:00` */
function effortNote(row: { minutes: number; effortMinutes: number | null }): Cell {
  const { minutes, effortMinutes: effort } = row;
  if (!effort) return { text: "", role: "muted" };
  const text = `${Math.round(minutes / effort * 100)}% of ${formatDuration(effort)}`;
  return { text, role: minutes > effort ? "late" : "muted" };
}
