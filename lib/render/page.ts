import type { Calendar } from "../agenda/types.ts";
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
  /** The notebook's method, for a format that needs every occurrence of an item. */
  calendarOf(items: readonly Item[]): Promise<Calendar>;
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
  if (panel.kind === "list" && panel.list.tasksQuery !== undefined) {
    return panel.list.groups.flatMap(({ key, items }) =>
      items.map((item) => ({ ...item, group: key }))
    );
  }
  return panel.kind === "clock" ? panel.report.rows : itemsOf(panel);
}

/** Why a section could not be filled in, as `Today.md:5: Cannot run …`; null if it was. */
export function failureOf(panel: DashboardPanel): string | null {
  const error = panel.kind === "list" && panel.error;
  return error ? `${error.file}:${error.line}: ${error.message}` : null;
}

/** A stretch of a title. With a `url`, it is a link that is safe to make clickable. */
interface TitlePart {
  readonly text: string;
  readonly url: string | null;
}

/** Every part is bounded, so a long title full of brackets still takes linear time. */
const LINK = new RegExp(
  [
    /\[\[([^[\]|]{1,2000})(?:(?:\]\[|\|)([^[\]]{1,500}))?\]\]/,
    /\[([^[\]]{1,500})\]\(((?:[^\s()[\]]|\([^\s()[\]]{0,200}\)){1,2000})\)/,
    /\b(https?:\/\/[^\s<>"[\]]{0,2000}[^\s<>"[\].,;:!?')])/,
  ].map((pattern) => pattern.source).join("|"),
  "g",
);

/** A title with its links, in Org's, Markdown's or a wiki's form, reduced to their text. */
export function titleParts(title: string): TitlePart[] {
  const parts: TitlePart[] = [];
  let at = 0;
  for (const found of title.matchAll(LINK)) {
    const [whole, target, description, label, destination, bare] = found;
    const url = target ?? destination ?? bare;
    parts.push({ text: title.slice(at, found.index), url: null });
    parts.push({ text: description ?? label ?? url, url: isSafe(url) ? url : null });
    at = found.index + whole.length;
  }
  return [...parts, { text: title.slice(at), url: null }].filter(({ text }) => text !== "");
}

function isSafe(url: string): boolean {
  return /^(?:https?:\/\/|mailto:|tel:)\S+$/i.test(url);
}
