import type { DashboardPanel } from "../dashboard/types.ts";
import { UsageError } from "../errors/errors.ts";
import type { Item } from "../model/item.ts";
import { plain } from "../text/plain.ts";
import { formatDuration } from "../time/iso.ts";
import { agendaNote, timesOf } from "./day_words.ts";
import { dateNote } from "./item_words.ts";
import type { Page } from "./page.ts";

/** `file:line:column: text`, which Vim, Emacs and VS Code jump to. */
export function render({ title, panels, today }: Page): string {
  if (title === null && panels[0].kind === "clock" && panels[0].report.by !== "item") {
    throw new UsageError(`A clock report by ${panels[0].report.by} has no lines to jump to`, {
      remedy: "Use --by item with --format quickfix.",
    });
  }
  return panels.flatMap((panel) =>
    fixLinesOf(panel, today).map(({ item, lead, text = item.title, note }) => {
      const words = [
        title !== null && `${panel.title}:`,
        lead,
        item.keyword,
        item.priority && `[${item.priority}]`,
        text,
        note && `(${note})`,
      ];
      return plain(`${item.ref}:1: ${words.filter(Boolean).join(" ")}`);
    })
  ).join("\n");
}

interface FixLine {
  readonly item: Item;
  readonly lead?: string;
  readonly text?: string;
  readonly note?: string;
}

function fixLinesOf(panel: DashboardPanel, today: string): FixLine[] {
  switch (panel.kind) {
    case "list":
      return panel.list.items.map((item) => ({ item, note: dateNote(item, today).text }));
    case "agenda":
      return panel.rows.map((row) => ({
        item: row,
        lead: `${row.date} ${timesOf(row)}`.trimEnd(),
        text: row.label ?? row.title,
        note: agendaNote(row).text,
      }));
    case "habits":
      return panel.rows.map((row) => ({ item: row, note: `streak ${row.streak}` }));
    case "clock":
      return panel.report.by !== "item"
        ? []
        : panel.report.rows.map((row) => ({ item: row, lead: formatDuration(row.minutes) }));
    case "text":
      return [];
  }
}
