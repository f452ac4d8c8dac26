/** What is drawn in place of the list: the keys, and the month calendar. */
import { plain } from "../text/plain.ts";
import { type Cell, widthOf } from "../render/text/rows.ts";
import { padStart, truncate } from "../text/width.ts";
import { civilOf, type Day, startOfWeek } from "../time/civil.ts";
import { periodAround } from "../time/periods.ts";
import { strftime } from "../time/strftime.ts";
import { BINDINGS } from "./bindings.ts";
import { gap, muted, type Row } from "./cells.ts";
import { listHeight, type Picker, type State } from "./state.ts";

const HELP_COLUMN = 36;

/** The groups side by side, and continued in further columns where the screen is low. */
export function helpRows(state: State): Row[] {
  const height = listHeight(state);
  const columns = Object.entries(BINDINGS).flatMap(([heading, bindings]) => {
    const rows = bindings.map(({ help: [keys, meaning] }): Row => [
      { text: `  ${keys.padEnd(7)}`, role: "time" },
      { text: meaning, role: "title" },
    ]);
    rows.unshift([{ text: heading, role: "heading" }]);
    const parts = Math.ceil(rows.length / height);
    return Array.from({ length: parts }, (_, i) => rows.slice(i * height, (i + 1) * height));
  });
  return Array.from(
    { length: height },
    (_, line) =>
      columns.flatMap((
        rows,
      ) => [...rows[line] ?? [], gap(HELP_COLUMN - widthOf(rows[line] ?? []))]),
  );
}

const PURPOSES = { schedule: "Schedule", deadline: "Deadline of", go: "Go to" };

export function pickerRows({ weekStart, locale, content }: State, picker: Picker): Row[] {
  const name = (day: Day, format: string): string =>
    strftime(format, { day, time: null }, { locale: locale ?? undefined });
  const { from, to } = periodAround("month", picker.day, weekStart);
  const first = startOfWeek(from, weekStart);
  const week = (
    start: Day,
    cell: (day: Day) => Cell,
  ): Row => [gap(2), ...Array.from({ length: 7 }, (_, i) => cell(start + i))];
  const dayCell = (day: Day): Cell => {
    const number = String(civilOf(day).day).padStart(2);
    if (day < from || day > to) return gap(4);
    if (day === picker.day) return { text: `[${number}]`, role: "today" };
    return day === content.today
      ? { text: ` ${number}*`, role: "time" }
      : { text: ` ${number} `, role: "title" };
  };
  return [
    [{ text: `${PURPOSES[picker.purpose]} ${plain(picker.item?.title ?? "")}`, role: "heading" }],
    [],
    [gap(3), { text: name(from, "%B %Y"), role: "heading" }],
    week(first, (day) => muted(`${padStart(truncate(name(day, "%a"), 3), 3)} `)),
    ...Array.from({ length: 6 }, (_, i) => week(first + i * 7, dayCell)),
    [gap(3), { text: picker.meaning || name(picker.day, "%A %-d %B %Y"), role: "time" }],
    [],
    [muted("   Arrows or hjkl move, < > turn the month. Enter picks, Esc goes back.")],
    [muted(`   Or type a date: fri 14:00, +3d, next week${picker.item ? ", none" : ""}`)],
  ];
}
