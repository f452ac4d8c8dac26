/** Reads a view from the notebook, as lines for the list. */
import type { AgendaRow, AgendaWindow, HabitRow } from "../agenda/types.ts";
import type { DashboardPanel } from "../dashboard/types.ts";
import type { Notebook } from "../notebook/types.ts";
import type { Item } from "../model/item.ts";
import { dateNote, groupTitle } from "../render/item_words.ts";
import { plain } from "../text/plain.ts";
import { createScreen, type Role } from "../render/screen.ts";
import { agendaLine } from "../render/text/agenda.ts";
import { renderClockReport } from "../render/text/clock_report.ts";
import { dayName, shownDays } from "../render/day_words.ts";
import { habitLine } from "../render/text/habits.ts";
import { formatDay, parseDay } from "../time/iso.ts";
import type { Content, ListLine, Tab, View } from "./state.ts";

const remark = (text: string, role: Role = "muted"): ListLine => ({ cell: { text, role } });
const keyOf = (item: Item, place = ""): string => `${place}\0${item.file}\0${item.title}`;

export async function loadContent(notebook: Notebook, tab: Tab, view: View): Promise<Content> {
  const lines = await linesOf(notebook, tab, view);
  const [running] = await notebook.clockStatus();
  return { lines, today: parseDay(notebook.today)!, clocked: running?.title ?? null };
}

async function linesOf(notebook: Notebook, tab: Tab, view: View): Promise<ListLine[]> {
  const where = view.query || undefined;
  if (tab.kind === "dashboard") {
    const refs = where && new Set((await notebook.items(where, { all: true })).map((i) => i.ref));
    return (await notebook.dashboard(tab.name)).panels.flatMap((panel, i) => {
      const lines = panelLines(panel, notebook.today)
        .filter((line) => !refs || !("item" in line) || refs.has(line.item.ref));
      const body = lines.length > 0 ? lines : [remark("  Nothing")];
      return [...i > 0 ? [remark("")] : [], remark(plain(panel.title), "heading"), ...body];
    });
  }
  if (tab.kind === "habits") {
    const rows = await notebook.habits({ where });
    return rows.length > 0
      ? habitLines(rows)
      : [remark("No habits. Org marks one with :STYLE: habit, and md-agenda with HABIT:.")];
  }
  const options = { span: view.span, when: formatDay(view.day), log: view.log, where };
  return agendaLines(await notebook.agenda(options), await notebook.agendaWindow(options));
}

function agendaLines(rows: readonly AgendaRow[], window: AgendaWindow): ListLine[] {
  const days = shownDays(rows, window);
  const { today, locale } = window;
  if (days.size === 0) return [remark("Nothing planned")];
  return [...days].flatMap(([date, rowsOfDay], i) => {
    const name = dayName(date, "%A %-d %B", locale);
    const day = parseDay(date)!;
    const own = rowsOfDay.map((row) => ({ ...agendaLine(row), key: keyOf(row, date), day }));
    return [
      ...i > 0 ? [remark("")] : [],
      date === today ? remark(`${name} · today`, "today") : remark(name, "heading"),
      ...own.length > 0 ? own : [remark("  Nothing planned")],
    ];
  });
}

function habitLines(rows: readonly HabitRow[]): ListLine[] {
  return rows.map((row) => ({ ...habitLine(row, row.days), key: keyOf(row) }));
}

function panelLines(panel: DashboardPanel, today: string): ListLine[] {
  const textLines = (text: string): ListLine[] =>
    text.trimEnd().split("\n").map((line) => remark(plain(line), "title"));
  switch (panel.kind) {
    case "list":
      return panel.list.groups.flatMap(({ key, items }) => [
        ...panel.list.group === null ? [] : [remark(`  ${groupTitle(panel.list.group, key)}`)],
        ...items.map((item) => ({
          item,
          note: dateNote(item, today),
          key: keyOf(item, panel.title),
        })),
      ]);
    case "agenda":
      return agendaLines(panel.rows, panel.window);
    case "habits":
      return habitLines(panel.rows);
    case "clock":
      return textLines(renderClockReport(panel.report, createScreen(null, false)));
    case "text":
      return textLines(panel.text);
  }
}
