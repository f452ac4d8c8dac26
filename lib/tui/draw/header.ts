/** The tabs, and the rule under them that names what is shown. */
import { dayName } from "../../render/day_words.ts";
import { type Cell, muted, type Row, widthOf } from "../../render/text/cells.ts";
import { count, plain } from "../../text/plain.ts";
import { formatDay } from "../../time/iso.ts";
import { periodAround } from "../../time/periods.ts";
import { strftime } from "../../time/strftime.ts";
import { isItem } from "../list.ts";
import { type State, type Tab, tabKind } from "../state.ts";
import { spread } from "./paint.ts";

const NAMES = { agenda: "Agenda", tasks: "Tasks", journal: "Journal", habits: "Habits" };

function nameOf(tab: Tab): string {
  if (tab.kind !== "dashboard") return NAMES[tab.kind];
  return tab.name === "default" ? "Dashboard" : plain(tab.name);
}

export function headerRows(state: State): Row[] {
  const { tabs, view, shown, columns } = state;
  const all = tabs.map((tab, i): Cell =>
    i === view.tab ? { text: `[${nameOf(tab)}]`, role: "today" } : muted(` ${nameOf(tab)} `)
  );
  // The first tabs give way, so that the open one is in view.
  let first = 0;
  while (first < view.tab && widthOf(all.slice(first, view.tab + 1)) > columns - 3) first++;
  const visible = [muted(first > 0 ? "…" : ""), ...all.slice(first)];
  return [
    spread(visible, [muted(shown === view ? "" : "…")], columns),
    ruleRow(caption(state), columns),
  ];
}

export function ruleRow(text: string, width: number): Row {
  const start: Row = text ? [muted("─ "), { text, role: "heading" }, muted(" ")] : [];
  return [...start, muted("─".repeat(Math.max(0, width - widthOf(start))))];
}

function caption(state: State): string {
  const { view, shown, weekStart, locale, lines } = state;
  const name = (day: number, format: string): string => dayName(formatDay(day), format, locale);
  const kind = tabKind(state);
  if (kind === "journal") {
    const isToday = state.journalDay === state.content.today;
    return name(state.journalDay, "%A %-d %B %Y") + (isToday ? " · today" : "");
  }
  if (kind === "tasks" && shown?.tab === view.tab) {
    return count(lines.filter(isItem).length, view.log || view.query ? "task" : "open task");
  }
  if (kind !== "agenda") return "";
  const { from, to } = periodAround(view.span, view.day, weekStart);
  if (view.span !== "week") return name(from, view.span === "day" ? "%A %-d %B %Y" : "%B %Y");
  const start = strftime("%-V · %-d %b", { day: from, time: null }, {
    locale: locale ?? undefined,
    weekStart,
  });
  return `Week ${start} – ${name(to, "%-d %b %Y")}`;
}
