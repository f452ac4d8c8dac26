import type { AgendaRow } from "../../agenda/types.ts";
import { parseDay } from "../../time/iso.ts";
import { count } from "../../text/plain.ts";
import type { Cell } from "./rows.ts";

/** Why a row is on its day, in a few words: `3 days late`, `due tomorrow`, `day 2 of 3`. */
export function agendaNote(row: AgendaRow): Cell {
  const late = `${count(-row.offset, "day")} late`;
  const ahead = row.offset === 1 ? "tomorrow" : `in ${row.offset} days`;
  const closed = row.status === "done" || row.status === "cancelled";
  switch (row.reason) {
    case "deadline-past":
      return { text: `due, ${late}`, role: "late" };
    case "scheduled-past":
      return { text: late, role: "late" };
    case "deadline":
      return { text: "due", role: closed ? "muted" : "soon" };
    case "deadline-soon":
      return { text: `due ${ahead}`, role: "soon" };
    case "scheduled-soon":
      return { text: ahead, role: "muted" };
    case "completed":
      return { text: row.closed?.startsWith(row.date) ? "closed" : "logged", role: "done" };
    case "event":
      return { text: row.endTime === null ? placeInRange(row) : "", role: "muted" };
    case "scheduled":
      return { text: "", role: "muted" };
  }
}

function placeInRange({ dates, date }: AgendaRow): string {
  // With many stamps, searching them for every row would cost more than the note is worth.
  for (const { start, end } of dates.slice(0, 50)) {
    if (start === null || end === null) continue;
    const [first, day, last] = [start, date, end].map((text) => parseDay(text.slice(0, 10))!);
    if (first < last && first <= day && day <= last) {
      return `day ${day - first + 1} of ${last - first + 1}`;
    }
  }
  return "";
}
