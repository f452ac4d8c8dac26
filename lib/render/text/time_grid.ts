import type { AgendaRow } from "../../agenda/types.ts";
import type { Screen } from "../screen.ts";

const HOURS = ["08:00", "10:00", "12:00", "14:00", "16:00", "18:00", "20:00"];
const RULE = "┄".repeat(5);

/** One day's lines, with the free hours and `now` between the timed ones. */
export function withTimeGrid(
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
