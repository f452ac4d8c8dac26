import type { AgendaSpan, WindowOptions } from "../agenda/types.ts";
import { UsageError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { DashboardSection } from "../model/config/dashboard.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { arrange, ungrouped } from "../query/arrange.ts";
import { compileFilter } from "../query/filter.ts";
import { compileMdAgendaFilters } from "../query/md_agenda_filter.ts";
import { inSetting } from "../query/parse.ts";
import { selectItems } from "../query/select.ts";
import type { ItemList } from "../query/types.ts";
import type { Session } from "../session/session.ts";
import { plainDateOf } from "../time/now.ts";
import type { Dashboard, DashboardPanel } from "./types.ts";

const DEFAULT = "default";
const SPANS: readonly string[] = ["day", "week", "month", "quarter", "year"] satisfies AgendaSpan[];

/** A bare `dashboard` is the one named `default`, else the only one, else the built-in one. */
export function dashboardNames({ settings }: Session): string[] {
  const names = Object.keys(settings.dashboards ?? {});
  return [...new Set(names.length === 1 ? [...names, DEFAULT] : [DEFAULT, ...names])];
}

export async function dashboard(session: Session, wanted?: string): Promise<Dashboard> {
  const names = dashboardNames(session);
  const name = wanted ?? names[0];
  if (!names.includes(name)) {
    throw new UsageError(`No dashboard is named "${name}"`, {
      remedy: didYouMean(name, names) ??
        `Choose from ${names.join(", ")}, or define it under "dashboards" in the settings.`,
    });
  }
  const sections = session.settings.dashboards?.[name];
  if (!sections) return { name, panels: await defaultPanels(session) };
  const panels: DashboardPanel[] = [];
  for (const [i, section] of sections.entries()) {
    const place = `section ${i + 1} of the dashboard "${name}"`;
    try {
      panels.push(await panelOf(session, section));
    } catch (error) {
      throw inSetting(error, place);
    }
  }
  return { name, panels };
}

async function panelOf(
  session: Session,
  section: DashboardSection,
): Promise<DashboardPanel> {
  const { notebook } = session;
  const { title, query, match } = section;
  const filter = { where: query, match };
  if (section.run) return await recipePanel(session, section.run, title ?? "Recipe");
  if (section.agenda !== undefined) {
    const days = windowOf(section.agenda);
    const window = await notebook.agendaWindow(days);
    const rows = await notebook.agenda({ ...days, ...filter });
    return { kind: "agenda", title: title ?? "Agenda", window, rows };
  }
  if (section.habits) {
    return { kind: "habits", title: title ?? "Habits", rows: await notebook.habits(filter) };
  }
  if (section.clock !== undefined) {
    const options = { ...windowOf(section.clock), ...filter, by: section.by };
    return {
      kind: "clock",
      title: title ?? "Time clocked",
      report: await notebook.clockReport(options),
    };
  }
  const list = await listOf(session, section);
  return { kind: "list", title: title ?? (query || match || "Tasks"), list };
}

function windowOf(days: string | number | true): WindowOptions {
  if (typeof days !== "string") return days === true ? {} : { days };
  return SPANS.includes(days) ? { span: days as AgendaSpan } : { when: days };
}

/** md-agenda's filters name the keywords they want, so they look at every item. */
function listOf(session: Session, section: DashboardSection): Promise<ItemList> {
  const { query: where, match, filters } = section;
  return arrange(session, section, async () => {
    const all = section.all ?? Boolean(filters?.length);
    const found = await selectItems(session, { where, match, all });
    if (!filters) return found;
    const test = compileMdAgendaFilters(session, filters);
    return found.filter((item) => (section.all || !item.shelved) && test(item));
  });
}

async function recipePanel(
  session: Session,
  run: NonNullable<DashboardSection["run"]>,
  title: string,
): Promise<DashboardPanel> {
  const { notebook, prompter: ask } = session;
  const result = await run({ notebook, ask, today: plainDateOf(session.now().today) });
  if (typeof result === "string") return { kind: "text", title, text: result };
  return { kind: "list", title, list: ungrouped([...result]) };
}

/** A task is in the first of these that it passes. */
const SECTIONS = [
  { title: "Late", where: "is:overdue", sort: "date" },
  { title: "Today", where: "scheduled:today or deadline:today or event:today", sort: "date" },
  { title: "Coming up", where: "scheduled:soon or deadline:soon or event:soon", sort: "date" },
  { title: "No date", where: "scheduled:none deadline:none event:none", limit: 10 },
];

/** The dashboard of a notebook that has configured none. It reads the notes once. */
async function defaultPanels(session: Session): Promise<DashboardPanel[]> {
  let rest = await selectItems(session, { where: "not is:habit" });
  const panels: DashboardPanel[] = [];
  for (const section of SECTIONS) {
    const { test } = await compileFilter(session, section);
    const parts = Map.groupBy(rest, (item: ParsedItem) => test(item));
    rest = parts.get(false) ?? [];
    const list = await arrange(session, section, () => Promise.resolve(parts.get(true) ?? []));
    panels.push({ kind: "list", title: section.title, list });
  }
  return panels;
}
