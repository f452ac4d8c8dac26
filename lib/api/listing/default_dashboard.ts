import type { DashboardPanel } from "../../model/api/listing_dashboard.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { Session } from "../../model/session.ts";
import { compileFilter } from "../../query/filter.ts";
import { selectItems } from "../../query/select.ts";
import { arrange } from "./list.ts";

/** A task is in the first of these that it passes. */
const SECTIONS = [
  { title: "Late", where: "is:overdue", sort: "date" },
  { title: "Today", where: "scheduled:today or deadline:today or event:today", sort: "date" },
  { title: "Coming up", where: "scheduled:soon or deadline:soon or event:soon", sort: "date" },
  { title: "No date", where: "scheduled:none deadline:none event:none", limit: 10 },
];

/** The dashboard of a notebook that has configured none. It reads the notes once. */
export async function defaultPanels(session: Session): Promise<DashboardPanel[]> {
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
