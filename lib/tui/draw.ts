/** A state as lines for the screen. Only the lines in view are laid out. */
import type { Screen } from "../render/screen.ts";
import { type Cell, cutCells, widthOf } from "../render/text/cells.ts";
import { extraCells, keywordCell, titleCells } from "../render/text/rows.ts";
import { plain } from "../text/plain.ts";
import { displayWidth, padStart, truncate } from "../text/width.ts";
import { civilOf, type Day, startOfWeek } from "../time/civil.ts";
import { periodAround } from "../time/periods.ts";
import { strftime } from "../time/strftime.ts";
import { BINDINGS, dayForNewTask } from "./bindings.ts";
import {
  type DatePicker,
  listHeight,
  type ListItem,
  type ListLine,
  selected,
  type State,
  type Tab,
} from "./state.ts";

/** One line of the screen, before it is painted. */
type Row = readonly Cell[];

const muted = (text: string): Cell => ({ text, role: "muted" });

const HINTS = "d done  s schedule  a add  / filter  ←→ page  Tab tabs  u undo  ? keys  q quit";

export function draw(state: State, screen: Screen): string[] {
  const { mode, columns } = state;
  const height = listHeight(state);
  const paint = (row: Row): string => fitted(row, columns, screen);
  const body = mode.kind === "help"
    ? helpRows(state).map(paint)
    : mode.kind === "picker"
    ? pickerRows(state, mode).map(paint)
    : listLines(state, screen);
  const rule = paint([muted("─".repeat(columns))]);
  const filled = Array.from({ length: height }, (_, i) => body[i] ?? "");
  return [paint(header(state)), rule, ...filled, paint(status(state)), paint(prompt(state))]
    .slice(0, state.rows);
}

function nameOf(tab: Tab): string {
  if (tab.kind !== "dashboard") return tab.kind === "agenda" ? "Agenda" : "Habits";
  return tab.name === "default" ? "Dashboard" : plain(tab.name);
}

function header(state: State): Row {
  const { tabs, view, shown, columns } = state;
  const all = tabs.map((tab, i): Cell =>
    i === view.tab ? { text: `[${nameOf(tab)}]`, role: "today" } : muted(` ${nameOf(tab)} `)
  );
  const right: Row = [
    muted(shown === view ? "" : "… "),
    { text: tabs[view.tab].kind === "agenda" ? periodName(state) : "", role: "heading" },
  ];
  return spread(widthOf(all) + widthOf(right) < columns ? all : [all[view.tab]], right, columns);
}

function periodName({ view, weekStart, locale }: State): string {
  const { from, to } = periodAround(view.span, view.day, weekStart);
  const name = (day: number, format: string): string =>
    strftime(format, { day, time: null }, { locale: locale ?? undefined, weekStart });
  if (view.span === "week") return `Week ${name(from, "%-V · %-d %b")} – ${name(to, "%-d %b %Y")}`;
  return name(from, view.span === "day" ? "%a %-d %B %Y" : "%B %Y");
}

/** Column widths, worked out once for each list so that they hold still while it scrolls. */
const COLUMNS = new WeakMap<readonly ListLine[], readonly [lead: number, keyword: number]>();

function columnsOf(lines: readonly ListLine[]): readonly [lead: number, keyword: number] {
  if (!COLUMNS.has(lines)) {
    let [lead, keyword] = [0, 0];
    for (const line of lines) {
      if (!("item" in line)) continue;
      lead = Math.max(lead, widthOf([line.lead ?? []].flat()));
      if (!line.bare) keyword = Math.max(keyword, displayWidth(line.item.keyword ?? ""));
    }
    COLUMNS.set(lines, [lead, keyword]);
  }
  return COLUMNS.get(lines)!;
}

function listLines(state: State, screen: Screen): string[] {
  const { lines, top, cursor, columns } = state;
  if (lines.length === 0 && state.shown) {
    return [fitted([muted("Nothing matches")], columns, screen)];
  }
  return lines.slice(top, top + listHeight(state)).map((line, i) => {
    if (!("item" in line)) return fitted([line.cell], columns, screen);
    const row = itemRow(line, columnsOf(state.content.lines), columns - 2);
    if (top + i !== cursor) return fitted([gap(2), ...row], columns, screen);
    const bare: Screen = { ...screen, paint: (_, text) => text };
    return `\x1b[7m${fitted([muted("› "), ...row], columns, bare)}\x1b[0m`;
  });
}

function itemRow(line: ListItem, widths: readonly [number, number], width: number): Row {
  const column = (cells: Row, width: number): Row =>
    width === 0 ? [] : [...cells, gap(width - widthOf(cells) + 2)];
  const left = [
    ...column([line.lead ?? []].flat(), widths[0]),
    ...column(line.bare ? [] : [keywordCell(line.item)], widths[1]),
  ];
  const note = line.note?.text ? [line.note, gap(1)] : [];
  const room = Math.max(12, width - widthOf(left) - widthOf(note) - 1);
  return spread(
    [...left, ...cutCells([...titleCells(line, { width }), ...extraCells(line.item)], room)],
    note,
    width,
  );
}

function status(state: State): Row {
  const { message, content, filter, mode } = state;
  if (message) return [message];
  const item = selected(state)?.item;
  const where = item ? plain([item.ref, ...item.path].join(" › ")) : "";
  const facts: Row = [
    { text: filter && mode.kind !== "filter" ? ` /${plain(filter)}` : "", role: "tag" },
    { text: content.clocked === null ? "" : ` ◷ ${plain(content.clocked)}`, role: "time" },
  ];
  return spread([muted(where)], facts, state.columns);
}

function prompt(state: State): Row {
  const { mode } = state;
  const field = (label: string, text: string): Row => {
    // The end of a long text is where the typing happens.
    const chars = [...plain(text)];
    while (displayWidth(label + chars.join("")) >= state.columns && chars.length > 0) chars.shift();
    return [{ text: label, role: "heading" }, { text: `${chars.join("")}█`, role: "title" }];
  };
  if (mode.kind === "filter") return field("/", state.filter);
  if (mode.kind === "picker") return field("Date: ", mode.phrase);
  if (mode.kind === "help") return [muted("Any key goes back")];
  if (mode.kind !== "input") {
    return [muted(state.columns < HINTS.length ? "? keys  q quit" : HINTS)];
  }
  const day = dayForNewTask(state);
  const labels = { add: day ? `Add for ${day}: ` : "Add: ", tag: "Tags: ", progress: "Progress: " };
  return field(labels[mode.purpose], mode.text);
}

const HELP_COLUMN = 36;

/** The groups side by side, and continued in further columns where the screen is low. */
function helpRows(state: State): Row[] {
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

function pickerRows({ weekStart, locale, content }: State, picker: DatePicker): Row[] {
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

const gap = (width: number): Cell => ({
  text: " ".repeat(Math.max(0, width)),
  role: "title",
});

/** Two rows pushed to the two edges. */
function spread(left: Row, right: Row, width: number): Row {
  return [...left, gap(width - widthOf(left) - widthOf(right)), ...right];
}

/** Paints a row, cut so that it never wraps. */
function fitted(row: Row, width: number, screen: Screen): string {
  let line = "";
  for (const { text, role, keyword } of row) {
    line += screen.paint(role, truncate(text, width), keyword);
    if ((width -= displayWidth(text)) <= 0) break;
  }
  return line;
}
