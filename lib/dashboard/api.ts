import { agenda, agendaWindow } from "../agenda/api.ts";
import { reportOf } from "../agenda/clock/report.ts";
import { showsCalendars } from "../agenda/rows.ts";
import type { WindowOptions } from "../agenda/types.ts";
import { syntaxNameOf } from "../dialects/mod.ts";
import { UsageError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { DashboardSection, MdAgendaFilter } from "../model/config/dashboards.ts";
import { stampOf } from "../model/item_facts.ts";
import type { ParsedItem, Stamp } from "../model/parsed.ts";
import { compileFilter } from "../query/filter.ts";
import { inSetting } from "../query/parse.ts";
import { allOf, anyOf, type Predicate, type QuerySession } from "../query/predicate.ts";
import { arrange, selectItems, ungrouped } from "../query/select.ts";
import { inAgendaFiles } from "../query/shown.ts";
import { tagTerm } from "../query/tags.ts";
import type { ItemList } from "../query/types.ts";
import { soonDays } from "../query/warning.ts";
import { recipeContext } from "../session/recipe_context.ts";
import type { Session } from "../session/session.ts";
import { parseDay } from "../time/iso.ts";
import { PERIODS } from "../time/periods.ts";
import type { Dashboard, DashboardPanel } from "./types.ts";

const DEFAULT = "default";

/** A bare `dashboard` is the one named `default`, else the only one, else the built-in one. */
export function dashboardNames({ settings }: Session): string[] {
  const names = Object.keys(settings.dashboards ?? {});
  return [...new Set(names.length === 1 ? [...names, DEFAULT] : [DEFAULT, ...names])];
}

export async function dashboard(session: Session, wanted?: string): Promise<Dashboard> {
  const names = dashboardNames(session);
  const name = wanted ?? names[0];
  if (!names.includes(name)) {
    const file = syntaxNameOf(name) === "markdown" ? session.paths.named(name) : null;
    if (file !== null && session.notes.exists(file)) {
      return (await import("./note.ts")).noteDashboard(session, file);
    }
    throw new UsageError(`No dashboard is named "${name}"`, {
      remedy: didYouMean(name, names) ??
        `Choose from ${names.join(", ")}, define it under "dashboards" in the settings, ` +
          "or give the path of a Markdown note with tasks blocks.",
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
  const { title, query, match, run } = section;
  const filter = { where: query, match };
  if (run) {
    const result = await run(recipeContext(session));
    return typeof result === "string"
      ? { kind: "text", title: title ?? "Recipe", text: result }
      : { kind: "list", title: title ?? "Recipe", list: ungrouped([...result]) };
  }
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
    const report = await reportOf(session, options, await inAgendaFiles(session));
    return { kind: "clock", title: title ?? "Time clocked", report };
  }
  const list = await listOf(session, section);
  return { kind: "list", title: title ?? (query || match || "Tasks"), list };
}

function windowOf(days: string | number | true): WindowOptions {
  if (typeof days !== "string") return days === true ? {} : { days };
  const span = PERIODS.find((period) => period === days);
  return span ? { span } : { when: days };
}

/** md-agenda's filters name the keywords they want, so they look at every item. */
function listOf(session: Session, section: DashboardSection): Promise<ItemList> {
  const { query: where, match, filters } = section;
  return arrange(session, section, async () => {
    const all = section.all ?? Boolean(filters?.length);
    const found = (await selectItems(session, { where, match, all })).filter(
      await inAgendaFiles(session),
    );
    if (!filters) return found;
    const test = compileMdAgendaFilters(session, filters);
    return found.filter((item) => (section.all || !item.shelved) && test(item));
  });
}

/** A task is in the first of these that it passes. */
const SECTIONS = [
  { title: "Late", where: "is:overdue", sort: "date" },
  { title: "Today", where: "scheduled:today or deadline:today or event:today", sort: "date" },
  { title: "Coming up", where: "scheduled:soon or deadline:soon or event:soon", sort: "date" },
  { title: "No date", where: "scheduled:none deadline:none event:none", limit: 10 },
];

/** The dashboard of a notebook that has configured none. */
async function defaultPanels(session: Session): Promise<DashboardPanel[]> {
  let rest = await selectItems(session, { where: "not is:habit" });
  const panels = showsCalendars(session) ? [await calendarPanel(session)] : [];
  for (const section of SECTIONS) {
    const { test } = await compileFilter(session, section);
    const parts = Map.groupBy(rest, test);
    rest = parts.get(false) ?? [];
    const list = await arrange(session, section, () => Promise.resolve(parts.get(true) ?? []));
    panels.push({ kind: "list", title: section.title, list });
  }
  return panels;
}

async function calendarPanel(session: Session): Promise<DashboardPanel> {
  const today = { days: 1 };
  const rows = (await agenda(session, today)).filter((row) => row.calendar !== null);
  return { kind: "agenda", title: "Calendar", window: await agendaWindow(session, today), rows };
}

/** md-agenda's filter objects: an item passes one of them. With none, every item passes. */
function compileMdAgendaFilters(
  session: QuerySession,
  filters: readonly MdAgendaFilter[],
): Predicate {
  if (filters.length === 0) return () => true;
  return anyOf(filters.map(({ type = [], tags = {}, deadline, scheduled }) => {
    // That tool reads only headings with a keyword.
    const tests: Predicate[] = [
      ({ keyword }) => keyword !== null && (type.length === 0 || type.includes(keyword)),
      allOf((tags.AND ?? []).map(tagTerm)),
    ];
    if (tags.OR?.length) tests.push(anyOf(tags.OR.map(tagTerm)));
    if (deadline) tests.push(dateFilter(session, "deadline", deadline));
    if (scheduled) tests.push(dateFilter(session, "scheduled", scheduled));
    return allOf(tests);
  }));
}

function dateFilter(session: QuerySession, kind: Stamp["kind"], word: string): Predicate {
  const { today } = session.now();
  // The settings' schema has checked the word and its date.
  const bound = word === "past" ? today : parseDay(word.slice(-10));
  const passes = (item: ParsedItem, stamp: Stamp): boolean => {
    if (word === "today") return stamp.day === today;
    if (word === "nearFuture") {
      return stamp.day > today && stamp.day <= today + soonDays(item, stamp, session.settings);
    }
    return bound !== null && (word.startsWith("after") ? stamp.day > bound : stamp.day < bound);
  };
  return (item) => {
    const stamp = stampOf(item, kind);
    return stamp === null ? word === "none" : passes(item, stamp);
  };
}
