import type { ItemDate } from "../../model/item.ts";
import type { ItemDetails } from "../../query/types.ts";
import { plain, plainLines } from "../../text/plain.ts";
import { displayWidth, padEnd } from "../../text/width.ts";
import { formatDuration } from "../../time/iso.ts";
import { dayName } from "../day_words.ts";
import { dateInWords, daysFrom } from "../item_words.ts";
import { type Screen, shortRef } from "../screen.ts";
import { gap, hangCells, muted, paintCells, type Row, widest } from "./cells.ts";
import { extraCells, keywordCell, titleCells } from "./rows.ts";

type Fact = readonly [name: string, value: string | null];

const DATE_NAMES = { scheduled: "Scheduled", deadline: "Deadline", event: "Event" };

export function renderItem(item: ItemDetails, today: string, screen: Screen): string {
  return detailRows(item, today, screen).map((row) => paintCells(row, screen)).join("\n");
}

/** The title, what is known about the item, then its lines beside their numbers. */
export function detailRows(item: ItemDetails, today: string, screen: Pick<Screen, "width">): Row[] {
  const width = screen.width ?? Infinity;
  const keyword = item.keyword === null ? [] : [keywordCell(item), gap(1)];
  const title = titleCells({ item }, screen).map((cell) =>
    cell.role === "title" ? { ...cell, role: "heading" as const } : cell
  );
  const facts = factsOf(item, today).flatMap(([name, value]) =>
    value ? [[plain(name), plain(value)]] : []
  );
  const nameWidth = Math.min(24, widest(facts, ([name]) => displayWidth(name)));
  const lines = textLines(item.text, screen);
  const digits = String(item.line + lines.length - 1).length;
  const gutter = (number: number | "") => muted(`  ${String(number).padStart(digits)} │`);
  return [
    ...hangCells(keyword, [...title, ...extraCells(item)], width),
    ...facts.flatMap(([name, text], i) =>
      // The first is the ref, which must stay in one piece.
      hangCells(
        [muted(`  ${padEnd(name, nameWidth)}  `)],
        [{ text, role: "title" }],
        i ? width : Infinity,
      )
    ),
    [],
    ...lines.flatMap((text, i) => {
      const lead = [gutter(item.line + i), gap(text ? 1 : 0)];
      return hangCells(lead, [{ text, role: "title" }], width, [gutter(""), gap(1)]);
    }),
  ];
}

/** The lines of a note's text. On a terminal, tabs become blanks, whose width is known. */
export function textLines(text: string, { width }: Pick<Screen, "width">): string[] {
  if (text === "") return [];
  const lines = plainLines(text).replace(/\n$/, "");
  return (width === null ? lines : lines.replaceAll("\t", "    ")).split("\n");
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
