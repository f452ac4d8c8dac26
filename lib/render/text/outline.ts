import type { OutlineRow } from "../../query/types.ts";
import { plain } from "../../text/plain.ts";
import type { Screen } from "../screen.ts";
import { gap, muted, type Row, widthOf } from "./cells.ts";
import { layoutColumns } from "./columns.ts";
import { extraCells, keywordCell, refCell, titleCells } from "./rows.ts";

/** Deeper items are drawn at this depth, so that the output grows only with their number. */
const DEEPEST = 24;
const WIDEST_PADDING = 68;

/** Each file's tree under its name. Ancestors that only place a match are muted. */
export function renderOutline(rows: readonly OutlineRow[], screen: Screen): string {
  const files = Map.groupBy(rows, (row) => row.file);
  return Array.from(files.values(), (own) => {
    const name = plain(own[0].ref.slice(0, own[0].ref.lastIndexOf(":")));
    return [screen.paint("heading", name)].concat(treeLines(own, screen)).join("\n");
  }).join("\n\n");
}

function treeLines(rows: readonly OutlineRow[], screen: Screen): string[] {
  const branches = branchesOf(rows);
  const tagsAbove: ReadonlySet<string>[] = [];
  const lines = rows.map((row, i) => {
    // An inherited tag is shown once, where it starts.
    const tags = row.tags.filter((tag) => !tagsAbove[row.depth - 1]?.has(tag));
    tagsAbove[row.depth] = new Set(row.tags);
    const tinted = (cells: Row) => row.matched ? cells : cells.map(({ text }) => muted(text));
    const keyword = row.keyword === null ? [] : tinted([keywordCell(row), gap(1)]);
    const below = branches[i].replace("├─", "│ ").replace("└─", "  ");
    return {
      lead: [muted(branches[i]), ...keyword],
      hang: [muted(below), gap(widthOf(keyword))],
      title: tinted(titleCells({ item: row }, screen)),
      extras: tinted(extraCells({ ...row, tags })),
      ref: refCell(row),
    };
  });
  return layoutColumns(lines, screen, WIDEST_PADDING);
}

/** The lines that join each row to its parent. Read from the end, later siblings are known. */
function branchesOf(rows: readonly OutlineRow[]): string[] {
  const continues: boolean[] = [];
  return rows.toReversed().map((row) => {
    const depth = Math.min(row.depth, DEEPEST);
    let branch = "";
    for (let above = 1; above < depth; above++) branch += continues[above] ? "│  " : "   ";
    branch += continues[depth] ? "├─ " : "└─ ";
    continues[depth] = true;
    continues.length = depth + 1;
    return branch;
  }).reverse();
}
