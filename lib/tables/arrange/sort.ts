/** Orders the rows of one part of a table by some of its columns. */
import { UsageError } from "../../errors/errors.ts";
import { didYouMean } from "../../errors/suggest.ts";
import type { Row } from "../../model/table.ts";
import { withoutLinks } from "../../syntax/org/inline.ts";
import { timeOfDayIn } from "../../syntax/org/inline.ts";
import { isCookieRow } from "../../syntax/org/tables.ts";
import { columnCount, dataRows } from "../../syntax/tables.ts";
import { folded } from "../../text/names.ts";
import { Fault } from "../formulas/arithmetic.ts";
import { readMoment, secondsOf } from "../formulas/values.ts";

/** The rows, with those between the rules around the row `at` in order. */
export function sortedRows(rows: readonly Row[], at: number, by: string): Row[] {
  const isRule = (index: number) => rows[index] === "hline";
  const first = rows.findIndex((row) => row !== "hline");
  const last = rows.findLastIndex((row) => row !== "hline");
  const rule = rows.indexOf("hline", first);
  // A rule beneath the last row is a frame, unless that is the only row.
  const body = rule >= 0 && (rule < last || first === last) ? rule : 0;

  // A rule stands for the rows beneath it, and a formula line for those beneath the header.
  let start = at < body || at >= rows.length ? body : Math.min(at, Math.max(last, body));
  while (isRule(start)) start++;
  while (start > 0 && !isRule(start - 1)) start--;
  const end = rows.includes("hline", start) ? rows.indexOf("hline", start) : rows.length;

  const isMoved = (row: Row, index: number) =>
    index >= start && index < end && row !== "hline" && !isCookieRow(row);
  const moved = dataRows(rows.filter(isMoved));
  const orders = by.split(",").map((written) => {
    const key = written.trim();
    const column = columnOf(
      key.replace(/^-/, ""),
      dataRows(rows.slice(0, body)),
      columnCount(rows),
    );
    return orderOf(moved.map((row) => plainText(row[column] ?? "")), key[0] === "-" ? -1 : 1);
  });
  const sorted = [...moved.keys()].sort((a, b) =>
    orders.reduce((sign, order) => sign || order(a, b), 0)
  );
  let next = 0;
  return rows.map((row, index) => isMoved(row, index) ? moved[sorted[next++]] : row);
}

/** What a reader sees of a cell: a link's description, and no emphasis around it. */
function plainText(cell: string): string {
  return withoutLinks(cell).replace(/^\[([^\][]+)\]\([^()]*\)$/, "$1")
    .replace(/^(\*\*?|[/=~_`])(.+)\1$/, "$2").normalize();
}

/** From 0. A number is a column's number before it is a name. */
function columnOf(key: string, header: readonly string[][], count: number): number {
  if (/^\d+$/.test(key) && Number(key) >= 1 && Number(key) <= count) return Number(key) - 1;
  const columnsWhere = (isSame: (cell: string) => boolean) => [
    ...new Set(header.flatMap((row) => row.flatMap((cell, i) => cell && isSame(cell) ? [i] : []))),
  ];
  const exact = columnsWhere((cell) => cell === key);
  const found = exact.length > 0
    ? exact
    : columnsWhere((cell) => plainText(cell).toLowerCase() === folded(key));
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    throw new UsageError(`"${key}" heads the columns ${found.map((i) => i + 1).join(" and ")}`, {
      remedy: "Give the number of one.",
    });
  }
  throw new UsageError(`The table has no column "${key}"`, {
    remedy: didYouMean(key, header.flat().filter(Boolean)) ??
      `Give a number from 1 to ${count}${header.length > 0 ? ", or a cell of the header" : ""}.`,
  });
}

/** `9am`, `1:30 pm` or `9:00-10:30`. */
const TIMES = /^\d\d?(?::\d\d)? ?(?:[ap]m)?(?: ?--? ?\d\d?(?::\d\d)? ?(?:[ap]m)?)?$/i;

/** Each gives a cell's value, or null for a cell of another kind. */
const KINDS: readonly ((cell: string) => number | null)[] = [
  (cell) =>
    /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)? ?%?$/i.test(cell) ? parseFloat(cell) : null,
  (cell) => {
    const seconds = secondsOf(cell);
    if (seconds !== null) return Number(seconds);
    // A range of times sorts by its start.
    const start = TIMES.test(cell) ? timeOfDayIn(cell.replaceAll(" ", "")) : null;
    return start && start.time * 60;
  },
  (cell) => {
    try {
      const moment = readMoment(cell);
      return moment && moment.day * 1440 + (moment.time ?? 0);
    } catch (error) {
      if (error instanceof Fault) return null;
      throw error;
    }
  },
];

/** Compares two cells by their indexes. Empty ones come last in either direction. */
function orderOf(cells: readonly string[], direction: number): (a: number, b: number) => number {
  const valueOf = KINDS.find((kind) => cells.every((cell) => cell === "" || kind(cell) !== null));
  // With its accent apart, a letter sorts beside the plain one.
  const keys = cells.map((cell) => valueOf?.(cell) ?? cell.toLowerCase().normalize("NFD"));
  return (a, b) => {
    if (cells[a] === "" || cells[b] === "") {
      return Number(cells[a] === "") - Number(cells[b] === "");
    }
    return keys[a] === keys[b] ? 0 : keys[a] < keys[b] ? -direction : direction;
  };
}
