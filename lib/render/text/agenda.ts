import type { AgendaRow, AgendaWindow } from "../../agenda/types.ts";
import { count, plain } from "../../text/plain.ts";
import type { Screen } from "../screen.ts";
import { agendaNote } from "./agenda_note.ts";
import { dayName, daysInWords, timesOf } from "./day_names.ts";
import { monthCalendar } from "./month_calendar.ts";
import { type Cell, type ItemLine, layoutRows } from "./rows.ts";
import { withTimeGrid } from "./time_grid.ts";

/** Rows with a long note have no time, so the two share a column and leave the titles more room. */
export function agendaLine(row: AgendaRow): ItemLine {
  const times = timesOf(row);
  const note = agendaNote(row);
  const time: Cell = { text: times && note.text ? `${times} ` : times, role: "time" };
  return { item: row, lead: [time, note], title: row.label };
}

/** A heading for today and each day with rows. A day has a time grid, and a month a calendar. */
export function renderAgenda(
  rows: readonly AgendaRow[],
  window: AgendaWindow,
  screen: Screen,
): string {
  const lines = layoutRows(rows.map(agendaLine), screen);
  const days = Map.groupBy(rows.keys(), (i) => rows[i].date);
  const { from, to, today, span } = window;
  if (from <= today && today <= to && !days.has(today)) days.set(today, []);

  const blocks = [...days.keys()].sort().map((date) => {
    const own = days.get(date)!.map((i) => ({ row: rows[i], line: lines[i] }));
    const body = own.length === 0
      ? [`  ${screen.paint("muted", "Nothing planned")}`]
      : span === "day"
      ? withTimeGrid(own, date === today ? window.time : null, screen)
      : own.map(({ line }) => line);
    return `${dayHeading(date, window, screen)}\n${body.join("\n")}`;
  });
  if (span === "month") blocks.unshift(monthCalendar(rows, window, screen));
  return blocks.join("\n\n");
}

function dayHeading(date: string, window: AgendaWindow, screen: Screen): string {
  const name = dayName(date, "%A %-d %B %Y", window.locale);
  return date === window.today
    ? screen.paint("today", `${name} · today`)
    : screen.paint("heading", name);
}

/** Where an empty agenda looked. */
export interface Searched {
  readonly root: string;
  readonly notes: number;
  /** The query or match, if any. */
  readonly filter: string | null;
}

export function renderEmptyAgenda(
  window: AgendaWindow,
  searched: Searched,
  screen: Screen,
): string {
  const { root, notes, filter } = searched;
  const tries = notes === 0
    ? [
      ["daybook --dir FOLDER", "read your notes"],
      ["daybook add Buy milk --scheduled today", "add a task"],
    ]
    : [
      ...filter === null ? [] : [["daybook agenda", "the agenda without the filter"]],
      ...window.span === "year" ? [] : [["daybook agenda year", "look further"]],
      ["daybook list", "open tasks, with or without a date"],
      ["daybook schedule REF today", "put one on the agenda"],
    ];
  const width = Math.max(...tries.map(([call]) => call.length));
  return [
    screen.paint("heading", `Nothing on the agenda ${daysInWords(window.from, window.to)}.`),
    notes === 0
      ? `There is no Org or Markdown file in ${plain(root)}.`
      : `Searched ${count(notes, "note")} in ${plain(root)}${
        filter ? ` for ${plain(filter)}` : ""
      }.`,
    "",
    "Try:",
    ...tries.map(([call, meaning]) => `  ${call.padEnd(width)}  ${screen.paint("muted", meaning)}`),
  ].join("\n");
}
