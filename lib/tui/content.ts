/** Reads a view from the notebook as lines for the list, and the text for the pane. */
import type { AgendaRow, AgendaWindow, HabitRow } from "../agenda/types.ts";
import type { DashboardPanel } from "../dashboard/types.ts";
import type { JournalEntry } from "../journal/types.ts";
import type { DateKind, Item } from "../model/item.ts";
import type { Notebook } from "../notebook/types.ts";
import { dayName, shownDays } from "../render/day_words.ts";
import { dateNote, groupTitle } from "../render/item_words.ts";
import { failureOf } from "../render/page.ts";
import { createScreen, type Role } from "../render/screen.ts";
import { agendaLine } from "../render/text/agenda.ts";
import { gap } from "../render/text/cells.ts";
import { clockLines, renderClockReport } from "../render/text/clock_report.ts";
import { habitLegend, habitLine, habitRuler } from "../render/text/habits.ts";
import { plain } from "../text/plain.ts";
import { formatDay, parseDay } from "../time/iso.ts";
import { isItem } from "./list.ts";
import { entriesOn } from "./pane.ts";
import type { Content, ListItem, ListLine, Pane, Subject, Tab, View } from "./state.ts";

const BLANK: ListLine = { cells: [] };
const remark = (text: string, role: Role = "muted"): ListLine => ({
  cells: [gap(2), { text: plain(text), role }],
});
const heading = (text: string, role: Role = "heading"): ListLine => ({
  cells: [{ text: plain(text), role }],
  isHeading: true,
});

export async function loadContent(notebook: Notebook, tab: Tab, view: View): Promise<Content> {
  const lines = await linesOf(notebook, tab, view);
  const entries = tab.kind === "journal" ? await notebook.journalEntries() : [];
  const [running] = await notebook.clockStatus();
  return { lines, entries, today: parseDay(notebook.today)!, clocked: running?.title ?? null };
}

export async function loadPane(
  notebook: Notebook,
  subject: Subject,
  all: readonly JournalEntry[],
): Promise<Pane> {
  if (typeof subject !== "number") {
    // A row that no note holds, or whose text has just changed, still has its facts.
    return {
      subject,
      details: await notebook.show(subject).catch(() => ({ ...subject, text: "" })),
    };
  }
  const entries = [];
  for (const [type, own] of Map.groupBy(entriesOn(all, subject), ({ type }) => type)) {
    const read = await notebook.journalRead(`${type} ${formatDay(subject)}`);
    entries.push(...read.filter(({ file }) => own.some((entry) => entry.file === file)));
  }
  return { subject, entries };
}

async function linesOf(notebook: Notebook, tab: Tab, view: View): Promise<ListLine[]> {
  const where = view.query || undefined;
  const { today } = notebook;
  switch (tab.kind) {
    case "agenda": {
      const options = { span: view.span, when: formatDay(view.day), log: view.log, where };
      return agendaLines(await notebook.agenda(options), await notebook.agendaWindow(options));
    }
    case "tasks": {
      const closed = `(is:open or is:done or is:cancelled) ${where ? `(${where})` : ""}`;
      const items = await notebook.items(view.log ? closed : where);
      if (items.length === 0 && !where) return [remark("No open tasks. The key a adds one.")];
      return items.map((item) => taskLine(item, today, ""));
    }
    case "journal":
      return [];
    case "habits": {
      const rows = await notebook.habits({ where });
      if (rows.length === 0 && !where) {
        return [remark("No habits. `daybook help habits` says how to make one.")];
      }
      return habitLines(rows, today);
    }
    case "dashboard": {
      const { panels } = await notebook.dashboard(tab.name);
      const refs = where && await pickedRefs(notebook, panels, where);
      return panels.flatMap((panel, i) => {
        const lines = panelLines(panel, today)
          .filter((line) => !refs || !isItem(line) || refs.has(line.item.ref));
        const body = lines.length > 0 ? lines : [remark("Nothing")];
        return [...i > 0 ? [BLANK] : [], heading(panel.title), ...body];
      });
    }
  }
}

/** The items that a query picks, and the calendars' events, which only an agenda has. */
async function pickedRefs(
  notebook: Notebook,
  panels: readonly DashboardPanel[],
  where: string,
): Promise<Set<string>> {
  const picked: (readonly Item[])[] = [await notebook.items(where, { all: true })];
  for (const panel of panels) {
    if (panel.kind !== "agenda" || !panel.rows.some((row) => row.calendar !== null)) continue;
    picked.push(await notebook.agenda({ from: panel.window.from, to: panel.window.to, where }));
  }
  return new Set(picked.flat().map(({ ref }) => ref));
}

function taskLine(item: Item, today: string, place: string): ListItem {
  return { item, note: dateNote(item, today), place };
}

function agendaLines(rows: readonly AgendaRow[], window: AgendaWindow): ListLine[] {
  const days = shownDays(rows, window);
  const { today, locale } = window;
  if (days.size === 0) return [remark("Nothing planned")];
  return [...days].flatMap(([date, rowsOfDay], i) => {
    const name = dayName(date, "%A %-d %B", locale);
    const day = parseDay(date)!;
    const own = rowsOfDay.map((row): ListItem => {
      const kind = row.reason.split("-")[0] as DateKind | "completed";
      const occurrence = kind === "completed"
        ? undefined
        : { kind, date: formatDay(day + row.offset) };
      return { ...agendaLine(row), place: date, day, occurrence };
    });
    return [
      ...i > 0 ? [BLANK] : [],
      date === today ? heading(`${name} · today`, "today") : heading(name),
      ...own.length > 0 ? own : [remark("Nothing planned")],
    ];
  });
}

function habitLines(rows: readonly HabitRow[], today: string): ListLine[] {
  if (rows.length === 0) return [];
  return [
    { cells: [gap(2), ...habitRuler(rows[0].days, today)], isHeading: true },
    ...rows.map((row) => ({ ...habitLine(row, row.days), place: "" })),
    BLANK,
    { cells: habitLegend(rows.flatMap(({ days }) => days)).flat() },
  ];
}

function panelLines(panel: DashboardPanel, today: string): ListLine[] {
  const textLines = (text: string): ListLine[] =>
    text.trimEnd().split("\n").map((line) => remark(line, "title"));
  const failure = failureOf(panel);
  if (failure !== null) return [remark(failure, "late")];
  switch (panel.kind) {
    case "list": {
      const { group, groups, total, items } = panel.list;
      const lines = groups.flatMap(({ key, items }) => [
        ...group === null ? [] : [remark(groupTitle(group, key))],
        ...items.map((item) => taskLine(item, today, panel.title)),
      ]);
      return total > items.length
        ? [...lines, remark(`… and ${total - items.length} more`)]
        : lines;
    }
    case "agenda":
      return agendaLines(panel.rows, panel.window);
    case "habits":
      return habitLines(panel.rows, today);
    case "clock":
      return panel.report.by === "item"
        ? clockLines(panel.report).map((line) => ({ ...line, place: panel.title }))
        : textLines(renderClockReport(panel.report, createScreen(null, false)));
    case "text":
      return textLines(panel.text);
  }
}
