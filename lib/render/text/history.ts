import { count, plain } from "../../text/plain.ts";
import type { HistoryEntry } from "../../undo/types.ts";
import type { Screen } from "../screen.ts";
import { gap } from "./cells.ts";
import { type ColumnLine, layoutColumns } from "./columns.ts";

/** A line for each step: when, what, and in which files. */
export function renderHistory(entries: readonly HistoryEntry[], screen: Screen): string {
  const lines = entries.map(({ time, label, paths }): ColumnLine => {
    const names = plain(paths.join(", "));
    const areMany = paths.length > 3 ||
      (paths.length > 1 && names.length > (screen.width ?? Infinity));
    return {
      lead: [{ text: time.replace("T", " "), role: "time" }, gap(2)],
      title: [{ text: plain(label), role: "title" }],
      ref: { text: areMany ? count(paths.length, "file") : names, role: "ref" },
    };
  });
  return layoutColumns(lines, screen, 0).join("\n");
}
