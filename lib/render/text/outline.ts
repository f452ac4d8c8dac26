import type { OutlineRow } from "../../query/types.ts";
import { plain } from "../../text/plain.ts";
import { displayWidth } from "../../text/width.ts";
import { type Screen, shortRef } from "../screen.ts";
import { type Cell, keywordCell, paintCells, titleCells, widest, widthOf } from "./rows.ts";

/** Deeper items are drawn at this depth, so that the output grows only with their number. */
const DEEPEST = 24;
const WIDEST_PADDING = 72;
/** A ref is left out where the tree would get fewer columns than this. */
const NARROWEST_TREE = 30;

/** Each file's tree under its name. Ancestors that only place a match are muted. */
export function renderOutline(rows: readonly OutlineRow[], screen: Screen): string {
  const files = Map.groupBy(rows, (row) => row.file);
  return Array.from(files.values(), (own) => {
    const name = plain(own[0].ref.slice(0, own[0].ref.lastIndexOf(":")));
    return [screen.paint("heading", name)].concat(treeLines(own, screen)).join("\n");
  }).join("\n\n");
}

function treeLines(rows: readonly OutlineRow[], screen: Screen): string[] {
  const beside = (screen.width ?? Infinity) - widest(rows, (row) => displayWidth(shortRef(row))) -
    2;
  const room = beside >= NARROWEST_TREE ? beside : screen.width!;
  const branches = branchesOf(rows);
  const tagsAbove: ReadonlySet<string>[] = [];
  const lines = rows.map((row, i) => {
    // An inherited tag is shown once, where it starts.
    const tags = row.tags.filter((tag) => !tagsAbove[row.depth - 1]?.has(tag));
    tagsAbove[row.depth] = new Set(row.tags);
    const keyword = keywordCell(row);
    const lead: Cell[] = [
      { text: branches[i], role: "muted" },
      { ...keyword, text: keyword.text && `${keyword.text} ` },
    ];
    const title = titleCells({ item: { ...row, tags } }, Math.max(8, room - widthOf(lead)));
    const cells = lead.concat(title);
    return row.matched ? cells : cells.map(({ text }): Cell => ({ text, role: "muted" }));
  });
  const width = Math.min(widest(lines, widthOf), screen.width === null ? WIDEST_PADDING : room);
  return lines.map((cells, i) =>
    beside < NARROWEST_TREE
      ? paintCells(cells, screen)
      : `${paintCells(cells, screen, width)}  ${screen.paint("ref", shortRef(rows[i]))}`
  );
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
