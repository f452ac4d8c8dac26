import type { HabitRow } from "../agenda/types.ts";
import type { DashboardPanel } from "../dashboard/types.ts";
import { csvText } from "../text/csv_cells.ts";
import { type Page, rowsOf } from "./page.ts";
import { plainLines } from "../text/plain.ts";

const HEAD = ["ref", "keyword", "status", "priority", "title", "tags"];
const ITEM = [
  ...HEAD,
  ...["scheduled", "deadline", "start", "closed", "created", "repeat"],
  ...["effortMinutes", "clockedMinutes", "id", "path", "file", "line", "hash"],
];

/** RFC 4180, with the names of the JSON fields in the first row. */
export function render({ title, panels }: Page): string {
  const columns = [
    ...new Set([...title === null ? [] : ["section"], ...panels.flatMap(columnsOf)]),
    // After those of every section, since scripts rely on their places.
    ...panels.some(({ kind }) => kind === "agenda") ? ["calendar", "location"] : [],
  ];
  const records = panels.flatMap((panel) =>
    rowsOf(panel).map((row) => {
      const fields: Record<string, unknown> = { section: panel.title, ...row, ...marksOf(row) };
      return columns.map((name) => cellOf(name, fields[name]));
    })
  );
  return [columns].concat(records).map((cells) => `${csvText([cells]).slice(0, -1)}\r\n`).join("");
}

function columnsOf(panel: DashboardPanel): readonly string[] {
  switch (panel.kind) {
    case "list":
      return panel.list.tasksQuery === undefined ? ITEM : ["group", ...ITEM];
    case "agenda":
      return ["date", "time", "endTime", "reason", "offset", ...ITEM, "label"];
    case "habits":
      return [...HEAD, "repeat", "streak"].concat(
        panel.rows[0]?.days.map(({ date }) => date) ?? [],
      );
    case "clock":
      return panel.report.by === "item"
        ? ["ref", "title", "path", "tags", "ownMinutes", "minutes", "effortMinutes"]
        : ["key", "minutes", "effortMinutes"];
    case "text":
      return ["text"];
  }
}

/** A habit has a column for each day. */
function marksOf({ days = [] }: Partial<HabitRow>): Record<string, string> {
  return Object.fromEntries(days.map(({ date, mark }) => [date, mark]));
}

function cellOf(name: string, value: unknown): string {
  const text = Array.isArray(value) ? value.join(name === "path" ? " / " : " ") : `${value ?? ""}`;
  return plainLines(text).replaceAll("\n", "\r\n");
}
