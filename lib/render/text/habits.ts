import type { HabitMark, HabitRow } from "../../agenda/types.ts";
import type { Role, Screen } from "../screen.ts";
import { dayName } from "../day_words.ts";
import { type Cell, gap, muted, paintCells, type Row, widthOf } from "./cells.ts";
import { type ItemLine, layoutRows } from "./rows.ts";

/** Each mark has a shape of its own, so that the graph needs no colour. */
export const MARKS: Record<HabitMark, Cell & { readonly meaning: string }> = {
  "done": mark("●", "done", "habitDone", "done"),
  "progress": mark("◐", "done", "habitProgress", "in part"),
  "missed": mark("×", "late", "habitMissed", "missed"),
  "scheduled-past": mark("~", "soon", "habitScheduledPast", "put off"),
  "scheduled": mark("○", "soon", "habitScheduled", "due"),
  "deadline": mark("!", "late", "habitDeadline", "last day"),
  "free": mark("·", "muted", "habitFree", "free"),
};

/** The columns that the graph leaves for the title. */
const BESIDE_GRAPH = 24;

/** `keyword` is the mark's own key in `colors`, which wins over that of its role. */
function mark(text: string, role: Role, keyword: string, meaning: string) {
  return { text, role, keyword, meaning };
}

export function habitLine(row: HabitRow, days: HabitRow["days"]): ItemLine {
  return {
    item: row,
    bare: true,
    lead: days.map((day) => MARKS[day.mark]),
    note: { text: row.streak > 0 ? `streak ${row.streak}` : "", role: "done" },
  };
}

/** A graph for each habit under a ruler, then a legend. A narrow screen loses the oldest days. */
export function renderHabits(rows: readonly HabitRow[], today: string, screen: Screen): string {
  if (rows.length === 0) return "";
  const all = rows[0].days;
  const room = Math.max(7, (screen.width ?? Infinity) - BESIDE_GRAPH);
  const todayAt = all.findIndex(({ date }) => date === today);
  const start = Math.max(0, Math.min(all.length - room, todayAt - Math.floor(room / 2)));
  const graphs = rows.map((row) => row.days.slice(start, start + room));

  const lines = layoutRows(
    rows.map((row, i) => habitLine(row, graphs[i])),
    screen,
  );
  const legend: Row[] = [[]];
  for (const entry of habitLegend(graphs.flat())) {
    const longer = [...legend.at(-1)!, ...entry];
    if (widthOf(longer) > (screen.width ?? Infinity)) legend.push(entry);
    else legend[legend.length - 1] = longer;
  }
  const ruler = paintCells(habitRuler(graphs[0], today), screen);
  return [`  ${ruler}`, ...lines, "", ...legend.map((row) => paintCells(row, screen))].join("\n");
}

/** What stands over a graph: its first date, and a pointer to today. */
export function habitRuler(days: HabitRow["days"], today: string): Row {
  const before = days.findIndex(({ date }) => date === today);
  const since = dayName(days[0].date, "%-d %b");
  return [
    muted((since.length < before ? since : "").padEnd(before)),
    { text: "▾ today", role: "today" },
  ];
}

/** Each mark that some days have, with its meaning. */
export function habitLegend(days: HabitRow["days"]): Row[] {
  const used = new Set(days.map(({ mark }) => MARKS[mark]));
  return Object.values(MARKS).filter((mark) => used.has(mark))
    .map((mark) => [gap(2), mark, gap(1), muted(mark.meaning)]);
}
