import type { HabitMark, HabitRow } from "../../agenda/types.ts";
import type { Role, Screen } from "../screen.ts";
import { dayName } from "../day_words.ts";
import { type Cell } from "./cells.ts";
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
  const before = todayAt - start;
  const since = dayName(all[start].date, "%-d %b");
  const ruler = screen.paint("muted", (since.length < before ? since : "").padEnd(before)) +
    screen.paint("today", "▾ today");

  const used = new Set(graphs.flatMap((days) => days.map((day) => MARKS[day.mark])));
  const legend: string[] = [];
  let width = 0;
  for (const entry of Object.values(MARKS).filter((entry) => used.has(entry))) {
    const { text, role, keyword, meaning } = entry;
    width += meaning.length + 4;
    if (width > (screen.width ?? Infinity)) {
      width = meaning.length + 4;
      legend.push("\n");
    }
    legend.push(`  ${screen.paint(role, text, keyword)} ${screen.paint("muted", meaning)}`);
  }
  return [`  ${ruler}`, ...lines, "", legend.join("")].join("\n");
}
