import type { ItemDate } from "../../model/item.ts";
import type { ItemDetails, OutlineRow } from "../../query/types.ts";
import { plain, plainLines } from "../../text/plain.ts";
import { displayWidth, padEnd } from "../../text/width.ts";
import { formatDuration } from "../../time/iso.ts";
import { dayName } from "../day_words.ts";
import { dateInWords, daysFrom } from "../item_words.ts";
import { type Screen, shortRef } from "../screen.ts";
import { type Cell, keywordCell, paintCells, titleCells, widest, widthOf } from "./rows.ts";

type Fact = readonly [name: string, value: string | null];

const DATE_NAMES = { scheduled: "Scheduled", deadline: "Deadline", event: "Event" };

/** The title, what is known about the item, then its lines beside their numbers. */
export function renderItem(item: ItemDetails, today: string, screen: Screen): string {
  const keyword = paintCells([keywordCell(item)], screen);
  const title = titleCells({ item }).map((cell) =>
    cell.role === "title" ? { ...cell, role: "heading" as const } : cell
  );
  const facts = factsOf(item, today).flatMap(([name, value]) =>
    value ? [[plain(name), plain(value)]] : []
  );
  const nameWidth = Math.min(24, widest(facts, ([name]) => displayWidth(name)));
  const lines = plainLines(item.text).replace(/\n$/, "").split("\n");
  const digits = String(item.line + lines.length - 1).length;
  const gutter = (i: number) =>
    screen.paint("muted", `${String(item.line + i).padStart(digits)} │`);
  return [
    `${keyword}${keyword && " "}${paintCells(title, screen)}`,
    ...facts.map(([name, value]) =>
      `  ${screen.paint("muted", padEnd(name, nameWidth))}  ${value}`
    ),
    "",
    ...lines.map((line, i) => `  ${gutter(i)}${line && " "}${line}`),
  ].join("\n");
}

function factsOf(item: ItemDetails, today: string): Fact[] {
  const when = (moment: string | null) => moment && `${full(moment)}, ${distance(moment, today)}`;
  const length = (minutes: number | null) => minutes ? formatDuration(minutes) : null;
  const ownLine = (key: string) =>
    (/^id$/i.test(key) && item.id !== null) || (/^effort$/i.test(key) && item.effortMinutes) ||
    item.dates.some(({ kind }) => kind === key.toLowerCase());
  return [
    ["Ref", `${shortRef(item)} (${item.dialect})`],
    ["Under", item.path.join(" › ")],
    ...item.dates.map((date): Fact => [DATE_NAMES[date.kind], dateText(date, today)]),
    ["Start", when(item.start)],
    ["Created", when(item.created)],
    ["Closed", when(item.closed)],
    ["Clocked", length(item.clockedMinutes)],
    ["Effort", length(item.effortMinutes)],
    ["ID", item.id],
    ...Object.entries(item.properties).filter(([key]) => !ownLine(key)),
  ];
}

function dateText({ start, end, repeat }: ItemDate, today: string): string | null {
  if (start === null) return repeat;
  const sameDay = end?.slice(0, 10) === start.slice(0, 10);
  const until = end === null ? "" : sameDay ? `–${end.slice(11)}` : ` to ${full(end)}`;
  return `${full(start)}${until}, ${distance(start, today)}${repeat ? `, repeats ${repeat}` : ""}`;
}

function full(moment: string): string {
  return `${dayName(moment.slice(0, 10), "%a %-d %b %Y")} ${moment.slice(11)}`.trimEnd();
}

function distance(moment: string, today: string): string {
  const days = daysFrom(today, moment);
  if (Math.abs(days) <= 1) return dateInWords(moment.slice(0, 10), today);
  return days > 0 ? `in ${days} days` : `${-days} days ago`;
}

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
