import { isClosed } from "../../model/item_facts.ts";
import type { AgendaRow, AgendaWindow } from "../../agenda/types.ts";
import { plain } from "../../text/plain.ts";
import { padStart, truncate } from "../../text/width.ts";
import { formatDuration } from "../../time/iso.ts";
import {
  agendaNote,
  dayName,
  daysInWords,
  rowTitle,
  shownDays,
  timesOf,
  weeksOf,
} from "../day_words.ts";
import type { Screen } from "../screen.ts";
import { type Cell, paintCells } from "./cells.ts";
import { type ItemLine, layoutRows } from "./rows.ts";
import { type Searched, searchedNotes } from "./searched.ts";

/** Rows with a long note have no time, so the two share a column and leave the titles more room. */
export function agendaLine(row: AgendaRow): ItemLine {
  const times = timesOf(row);
  const note = agendaNote(row);
  const time: Cell = { text: times && note.text ? `${times} ` : times, role: "time" };
  return { item: row, lead: [time, note], title: rowTitle(row) };
}

/** On a terminal, a longer category is cut. */
const WIDEST_CATEGORY = 12;

/** The rows' lines, with a column of categories if any is more than a file's name. */
function withCategories(rows: readonly AgendaRow[], { width }: Screen): ItemLine[] {
  if (!rows.some((row) => row.categoryDeclared)) return rows.map(agendaLine);
  const most = width === null ? Infinity : WIDEST_CATEGORY;
  return rows.map((row) => ({ ...agendaLine(row), category: truncate(plain(row.category), most) }));
}

/** A heading for today and each day with rows. A day has a time grid, and a month a calendar. */
export function renderAgenda(
  rows: readonly AgendaRow[],
  window: AgendaWindow,
  screen: Screen,
): string {
  const lines = layoutRows(withCategories(rows, screen), screen);
  const lineOf = new Map(rows.map((row, i) => [row, lines[i]]));
  const { today, span } = window;
  const blocks = [...shownDays(rows, window)].map(([date, rowsOfDay]) => {
    const own = rowsOfDay.map((row) => ({ row, line: lineOf.get(row)! }));
    const body = own.length === 0
      ? [`  ${screen.paint("muted", "Nothing planned")}`]
      : span === "day"
      ? withTimeGrid(own, date === today ? window.time : null, screen)
      : own.map(({ line }) => line);
    return `${dayHeading(date, window, screen)}${effortOf(rowsOfDay, screen)}\n${body.join("\n")}`;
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

/** The estimates of a day's open tasks, each once, without those that are only announced. */
function effortOf(rows: readonly AgendaRow[], screen: Screen): string {
  const due = rows.filter(({ status, reason }) => status === "open" && !reason.endsWith("-soon"));
  const efforts = new Map(due.map(({ ref, effortMinutes }) => [ref, effortMinutes ?? 0]));
  const minutes = efforts.values().reduce((sum, effort) => sum + effort, 0);
  return minutes > 0 ? screen.paint("muted", ` · effort ${formatDuration(minutes)}`) : "";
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
      : `Searched ${searchedNotes(searched)}${filter ? ` for ${plain(filter)}` : ""}.`,
    "",
    "Try:",
    ...tries.map(([call, meaning]) => `  ${call.padEnd(width)}  ${screen.paint("muted", meaning)}`),
  ].join("\n");
}

const HOURS = ["08:00", "10:00", "12:00", "14:00", "16:00", "18:00", "20:00"];
const RULE = "┄".repeat(5);

/** One day's lines, with the free hours and `now` between the timed ones. */
function withTimeGrid(
  lines: readonly { readonly row: AgendaRow; readonly line: string }[],
  now: string | null,
  screen: Screen,
): string[] {
  const isTimed = ({ row }: typeof lines[number]) => row.time !== null || row.endTime !== null;
  const timed = lines.filter(isTimed);
  const untimed = lines.filter((entry) => !isTimed(entry)).map(({ line }) => line);
  const isTaken = (hour: string) =>
    timed.some(({ row }) =>
      row.time === hour || ((row.time ?? "") < hour && hour < (row.endTime ?? ""))
    );

  const grid = timed.map(({ row, line }) => ({ time: row.time ?? "", line }));
  for (const time of HOURS) {
    if (time === now || isTaken(time)) continue;
    grid.push({ time, line: `  ${screen.paint("muted", `${time} ${RULE}`)}` });
  }
  if (now) grid.push({ time: now, line: `  ${screen.paint("today", `${now} ───── now`)}` });
  grid.sort((a, b) => a.time < b.time ? -1 : Number(a.time > b.time));
  return [...grid.map(({ line }) => line), ...untimed.length > 0 ? [""] : [], ...untimed];
}

/** The window's weeks: today in brackets, a dot for each row, and `!` for an open deadline. */
function monthCalendar(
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
      !isClosed(row)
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

  const line = (week: string[], cells: (date: string) => Cell[]) =>
    week.map((date) => paintCells(cells(date), screen, cellWidth)).join("").trimEnd();
  const weekday = (
    date: string,
  ): Cell[] => [{ text: padStart(truncate(dayName(date, "%a", locale), 4), 3), role: "muted" }];
  const weeks = weeksOf(window);
  // The first week may start before the first day that can be written.
  const lines = [line(weeks[1], weekday), ...weeks.map((week) => line(week, cell))];
  lines.push(screen.paint("muted", "• planned   ! due"));
  return [screen.paint("heading", dayName(from, "%B %Y", locale)), ...lines].join("\n  ");
}
