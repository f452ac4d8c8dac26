import type { TagCount } from "../../query/types.ts";
import { count, plain } from "../../text/plain.ts";
import type { Screen } from "../screen.ts";
import { displayWidth } from "../../text/width.ts";
import { paintCells, widest } from "./rows.ts";

/** One long tag does not spread every line. */
const WIDEST_PADDING = 40;

export function renderTags(tags: readonly TagCount[], screen: Screen): string {
  const names = tags.map(({ tag }) => `#${plain(tag)}`);
  const nameWidth = Math.min(WIDEST_PADDING, widest(names, displayWidth));
  const digits = widest(tags, (row) => String(row.count).length);
  const openDigits = widest(tags, (row) => String(row.open).length);
  return tags.map((row, i) => {
    const padding = " ".repeat(digits - String(row.count).length);
    const open = row.open > 0 ? `${String(row.open).padStart(openDigits)} open` : "";
    return [
      paintCells([{ text: names[i], role: "tag" }], screen, nameWidth),
      (padding + count(row.count, "item")).padEnd(digits + " items".length),
      screen.paint("muted", open),
    ].join("  ").trimEnd();
  }).join("\n");
}
