/** A state as lines for the screen. Only the entries in view are laid out. */
import { plain } from "../text/plain.ts";
import type { Screen } from "../render/screen.ts";
import { type Cell, keywordCell, titleCells, widthOf } from "../render/text/rows.ts";
import { displayWidth } from "../text/width.ts";
import { periodAround } from "../time/periods.ts";
import { strftime } from "../time/strftime.ts";
import { dayForNewTask } from "./bindings.ts";
import { fitted, gap, muted, type Row, spread } from "./cells.ts";
import { helpRows, pickerRows } from "./overlays.ts";
import {
  type ItemEntry,
  listHeight,
  type ListLine,
  selected,
  type State,
  type Tab,
} from "./state.ts";

const HINTS = "d done  s schedule  a add  / filter  ←→ page  Tab tabs  u undo  ? keys  q quit";

export function draw(state: State, screen: Screen): string[] {
  const { mode, columns } = state;
  const height = listHeight(state);
  const paint = (row: Row): string => fitted(row, columns, screen);
  const overlay = mode.kind === "help"
    ? helpRows(state)
    : mode.kind === "picker"
    ? pickerRows(state, mode)
    : null;
  const body = overlay ? overlay.map(paint) : listLines(state, screen);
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

function columnsOf(entries: readonly ListLine[]): readonly [lead: number, keyword: number] {
  if (!COLUMNS.has(entries)) {
    let [lead, keyword] = [0, 0];
    for (const entry of entries) {
      if (!("item" in entry)) continue;
      lead = Math.max(lead, widthOf([entry.lead ?? []].flat()));
      if (!entry.bare) keyword = Math.max(keyword, displayWidth(entry.item.keyword ?? ""));
    }
    COLUMNS.set(entries, [lead, keyword]);
  }
  return COLUMNS.get(entries)!;
}

function listLines(state: State, screen: Screen): string[] {
  const { entries, top, cursor, columns } = state;
  if (entries.length === 0 && state.shown) {
    return [fitted([muted("Nothing matches")], columns, screen)];
  }
  return entries.slice(top, top + listHeight(state)).map((entry, i) => {
    if (!("item" in entry)) return fitted([entry.cell], columns, screen);
    const row = itemRow(entry, columnsOf(state.content.entries), columns - 2);
    if (top + i !== cursor) return fitted([gap(2), ...row], columns, screen);
    const bare: Screen = { ...screen, paint: (_, text) => text };
    return `\x1b[7m${fitted([muted("› "), ...row], columns, bare)}\x1b[0m`;
  });
}

function itemRow(entry: ItemEntry, widths: readonly [number, number], width: number): Row {
  const column = (cells: Row, width: number): Row =>
    width === 0 ? [] : [...cells, gap(width - widthOf(cells) + 2)];
  const left = [
    ...column([entry.lead ?? []].flat(), widths[0]),
    ...column(entry.bare ? [] : [keywordCell(entry.item)], widths[1]),
  ];
  const note = entry.note?.text ? [entry.note, gap(1)] : [];
  const room = Math.max(12, width - widthOf(left) - widthOf(note) - 1);
  return spread([...left, ...titleCells(entry, room)], note, width);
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
