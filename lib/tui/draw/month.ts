/** The month, as the date picker and the journal tab show it. */
import { dayName } from "../../render/day_words.ts";
import { gap, muted, type Row } from "../../render/text/cells.ts";
import { padStart, truncate } from "../../text/width.ts";
import { civilOf, type Day, startOfWeek } from "../../time/civil.ts";
import { formatDay } from "../../time/iso.ts";
import { periodAround } from "../../time/periods.ts";
import { strftime } from "../../time/strftime.ts";
import { nameOfItems } from "../editing.ts";
import { isOfOneDay } from "../pane.ts";
import type { DatePicker, State } from "../state.ts";
import { inverse } from "./paint.ts";

const PURPOSES = { schedule: "Schedule", deadline: "Deadline of", go: "Go to" };

/** The month around a day. `dayRow` gives the four cells of each. */
function monthRows(state: State, around: Day, dayRow: (day: Day, number: string) => Row): Row[] {
  const { weekStart, locale } = state;
  const name = (day: Day, format: string): string =>
    strftime(format, { day, time: null }, { locale: locale ?? undefined });
  const { from, to } = periodAround("month", around, weekStart);
  const first = startOfWeek(from, weekStart);
  const week = (start: Day, cells: (day: Day) => Row): Row => [
    gap(1),
    ...Array.from({ length: 7 }, (_, i) => cells(start + i)).flat(),
  ];
  const cells = (day: Day): Row =>
    day < from || day > to ? [gap(4)] : dayRow(day, String(civilOf(day).day).padStart(2));
  return [
    [gap(1), { text: name(from, "%B %Y"), role: "heading" }],
    week(first, (day) => [muted(`${padStart(truncate(name(day, "%a"), 3), 3)} `)]),
    ...Array.from({ length: 6 }, (_, i) => week(first + i * 7, cells)),
  ];
}

export function pickerRows(state: State, picker: DatePicker): Row[] {
  const { purpose, items } = picker;
  const month = monthRows(state, picker.day, (day, number) => {
    if (day === picker.day) return [{ text: `[${number}]`, role: "today" }];
    const isToday = day === state.content.today;
    return [{ text: ` ${number}${isToday ? "*" : " "}`, role: isToday ? "time" : "title" }];
  });
  const meaning = picker.meaning || dayName(formatDay(picker.day), "%A %-d %B %Y", state.locale);
  return [
    [{ text: ` ${PURPOSES[purpose]} ${items[0] ? nameOfItems(items) : ""}`, role: "heading" }],
    [],
    ...month,
    [gap(1), { text: meaning, role: "time" }],
    [],
    [muted(" Arrows or hjkl move, < > turn the month. Enter picks, Esc goes back.")],
    [muted(` Or type a date: fri 14:00, +3d, next week${items[0] ? ", none" : ""}`)],
  ];
}

/** A dot marks a day with an entry, and a ring the first day of a longer period that has one. */
export function journalRows(state: State): Row[] {
  const { entries, today } = state.content;
  const starting = Map.groupBy(entries, ({ start }) => start.slice(0, 10));
  const month = monthRows(state, state.journalDay, (day, number) => {
    const own = starting.get(formatDay(day));
    const mark = !own ? " " : own.some(isOfOneDay) ? "•" : "◦";
    const text = ` ${number}`;
    if (day === state.journalDay) return [inverse(text + mark)];
    return [{ text, role: day === today ? "today" : own ? "title" : "muted" }, {
      text: mark,
      role: "done",
    }];
  });
  const longer = entries.every(isOfOneDay) ? [] : [[muted(" ◦ a longer entry starts")]];
  return [...month, [], [muted(" • an entry")], ...longer];
}
