import type { ItemList, TagCount } from "../../query/types.ts";
import { count, plain } from "../../text/plain.ts";
import { displayWidth } from "../../text/width.ts";
import { dateNote, groupTitle } from "../item_words.ts";
import type { Screen } from "../screen.ts";
import { paintCells, widest } from "./cells.ts";
import { layoutRows } from "./rows.ts";
import { type Searched, searchedNotes } from "./searched.ts";

/** The text of each list. Their columns line up with each other. */
export function renderLists(
  lists: readonly ItemList[],
  today: string,
  screen: Screen,
  indent = "",
): string[] {
  const items = lists.flatMap(({ groups }) => groups.flatMap((group) => group.items));
  const grouped = lists.some((list) => list.group !== null);
  const rows = items.map((item) => ({ item, note: dateNote(item, today) }));
  const lines = layoutRows(rows, screen, indent || (grouped ? "  " : ""));
  let at = 0;
  return lists.map(({ group, groups }) =>
    groups.map(({ key, items }) => {
      const body = lines.slice(at, at += items.length).join("\n");
      if (group === null) return body;
      return `${indent}${countedHeading(groupTitle(group, key), items.length, screen)}\n${body}`;
    }).join(indent ? "\n" : "\n\n")
  );
}

/** `Late · 3`. The title must be `plain`. */
export function countedHeading(title: string, total: number, screen: Screen): string {
  return screen.paint("heading", title) + screen.paint("muted", total > 0 ? ` · ${total}` : "");
}

/** What was searched, and what to try. */
export function emptyListNote(where: Searched, everything: boolean): string {
  const { root, notes, filter } = where;
  if (notes === 0) {
    return `There is no Org or Markdown file in ${root}.\n` +
      "Name your notes with --dir FOLDER, or add a task: daybook add Buy milk";
  }
  const searched = searchedNotes(where);
  const wider = everything ? "" : "\n--all also looks at closed tasks and plain headings.";
  return filter === null
    ? `No ${everything ? "items" : "open tasks"} in ${searched}.\n` +
      `daybook add TITLE adds one.${wider}`
    : `Nothing matches ${plain(filter)} in ${searched}.\n` +
      `daybook tags lists the tags in use.${wider}`;
}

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
