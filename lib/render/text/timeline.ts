import type { TimelineRow } from "../../agenda/types.ts";
import { plain } from "../../text/plain.ts";
import type { Screen } from "../screen.ts";
import { dayName } from "../day_words.ts";
import { type Cell } from "./cells.ts";
import { layoutRows } from "./rows.ts";

/** Rows under a heading for each month. */
export function renderTimeline(
  rows: readonly TimelineRow[],
  { today, locale }: { readonly today: string; readonly locale: string | null },
  screen: Screen,
): string {
  const lines = layoutRows(
    rows.map((row) => ({
      item: row,
      lead: [
        { text: dayName(row.date, "%a %e", locale), role: row.date === today ? "today" : "title" },
        { text: row.time === null ? "" : ` ${row.time}`, role: "time" },
      ],
      note: noteOf(row, locale),
    })),
    screen,
  );
  return [...Map.groupBy(rows.keys(), (i) => rows[i].date.slice(0, 7))].map(([month, indexes]) => {
    const heading = screen.paint("heading", dayName(`${month}-01`, "%B %Y", locale));
    return `${heading}\n${indexes.map((i) => lines[i]).join("\n")}`;
  }).join("\n\n");
}

function noteOf(row: TimelineRow, locale: string | null): Cell {
  if (row.reason === "completed") return { text: "closed", role: "done" };
  const end = row.endDate === null ? row.endTime : dayName(row.endDate, "%-d %b", locale);
  const words = [
    row.reason === "deadline" && "due",
    end !== null && `until ${end}`,
    row.repeat !== null && plain(row.repeat.length > 12 ? "repeats" : row.repeat),
  ];
  return { text: words.filter(Boolean).join(", "), role: words[0] ? "soon" : "muted" };
}
