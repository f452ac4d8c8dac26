import type { DashboardPanel } from "../dashboard/types.ts";
import type { Item } from "../model/item.ts";

/** What a format renders. A dashboard has many panels, and every other view is a single one. */
export interface Page {
  /** Null for a single view, whose panel's title is the page's. */
  readonly title: string | null;
  readonly panels: readonly DashboardPanel[];
  /** `2026-03-10T09:30` */
  readonly now: string;
  readonly today: string;
  readonly locale: string | null;
  /** The configured keywords, which would make a task of a heading that starts with one. */
  readonly keywords: readonly string[];
}

/** A panel's rows, where they are items. */
export function itemsOf(panel: DashboardPanel): readonly Item[] {
  if (panel.kind === "list") return panel.list.items;
  if (panel.kind === "clock") return panel.report.by === "item" ? panel.report.rows : [];
  return panel.kind === "text" ? [] : panel.rows;
}

/** A panel's rows as `--format jsonl` prints them. */
export function rowsOf(panel: DashboardPanel): readonly object[] {
  if (panel.kind === "text") return [{ text: panel.text }];
  return panel.kind === "clock" ? panel.report.rows : itemsOf(panel);
}
