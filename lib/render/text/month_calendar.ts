import type { AgendaRow, AgendaWindow } from "../../agenda/types.ts";
import { startOfWeek } from "../../time/civil.ts";
import { formatDay, parseDay } from "../../time/iso.ts";
import type { Screen } from "../screen.ts";
import { padStart, truncate } from "../../text/width.ts";
import { dayName } from "./day_names.ts";
import { type Cell, paintCells } from "./rows.ts";

/** The window's weeks: today in brackets, a dot for each row, and `!` for an open deadline. */
export function monthCalendar(
  rows: readonly AgendaRow[],
  window: AgendaWindow,
  screen: Screen,
): string {
  const { from, to, today, locale } = window;
  const marks = (screen.width ?? Infinity) < 58 ? 1 : 3;
  const cellWidth = marks === 1 ? 5 : 8;
  const byDate = Map.groupBy(rows, (row) => row.date);

  function cell(date: string): Cell[] {
    if (date < from || date > to) return [];
    const own = byDate.get(date) ?? [];
    const due = own.some((row) =>
      (row.reason === "deadline" || row.reason === "deadline-past") &&
      row.status !== "done" && row.status !== "cancelled"
    );
    const number = date.slice(8).replace(/^0/, " ");
    return [
      date === today
        ? { text: `[${number}]`, role: "today" }
        : { text: ` ${number} `, role: own.length > 0 ? "title" : "muted" },
      { text: due ? "!" : "", role: "late" },
      { text: "•".repeat(Math.min(own.length, marks) - Number(due)), role: "time" },
    ];
  }

  const line = (start: number, cells: (date: string) => Cell[]) =>
    Array.from({ length: 7 }, (_, i) => paintCells(cells(formatDay(start + i)), screen, cellWidth))
      .join("").trimEnd();
  const first = startOfWeek(parseDay(from)!, window.weekStart);
  const lines = [line(first + 7, (date) => [
    { text: padStart(truncate(dayName(date, "%a", locale), 4), 3), role: "muted" },
  ])];
  for (let week = first; week <= parseDay(to)!; week += 7) lines.push(line(week, cell));
  lines.push(screen.paint("muted", "• planned   ! due"));
  return [screen.paint("heading", dayName(from, "%B %Y", locale)), ...lines].join("\n  ");
}
