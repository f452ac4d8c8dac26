import type { Holiday } from "../../agenda/types.ts";
import { plain } from "../../text/plain.ts";
import type { Screen } from "../screen.ts";
import { dayName } from "./day_names.ts";

export function renderHolidays(days: readonly Holiday[], screen: Screen): string {
  return days.map(({ date, name }) =>
    `${date} ${screen.paint("muted", dayName(date, "%a"))}  ${plain(name ?? "Day off")}`
  ).join("\n");
}
