/** Slices of tables, and the names and rules that are taken off before a block sees one. */
import { type Place, RefusalError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import type { HeaderArgs } from "../header_args.ts";
import { isTable, type Value } from "../value.ts";

/** Applies `1:3,0`. What has one element stands for that element. */
export function slice(whole: Value, index: string, place: Place): Value {
  const portions = index.split(",", LIMITS.expressionDepth).map((portion) => portion.trim());
  const refusal = (message: string) =>
    new RefusalError(message, {
      ...place,
      remedy: "Count from 0, header and rules included, as in [2], [1:3], [-1,0] or [,1].",
    });

  function pick(value: Value, depth: number): Value {
    if (!Array.isArray(value) || depth === portions.length) return value;
    const portion = /^\*?$/.test(portions[depth]) ? "0:-1" : portions[depth];
    const range = /^(-?\d+)(?::(-?\d+))?$/.exec(portion);
    if (!range) throw refusal(`Cannot read the index [${index}]`);
    const [first, last] = [range[1], range[2] ?? range[1]].map((n) =>
      Number(n) + (Number(n) < 0 ? value.length : 0)
    );
    if (portion !== "0:-1" && [first, last].some((at) => at < 0 || at >= value.length)) {
      throw refusal(`The index [${index}] is out of range: there are ${value.length} elements`);
    }
    const picked = value.slice(first, last + 1).map((element) => pick(element, depth + 1));
    return picked.length === 1 ? picked[0] : picked;
  }
  return pick(whole, 0);
}

export interface Labels {
  columns: Value[] | null;
  rows: Value[] | null;
}

/** Applies `:colnames`, `:rownames` and `:hlines`. The last table's labels are kept in `labels`. */
export function takeLabels(value: Value, args: HeaderArgs, labels: Labels): Value {
  if (!Array.isArray(value)) return value;
  let rows = value;
  const colnames = args.list("colnames") ? "yes" : args.choice("colnames");
  const hasHeader = rows[1] === null && rows.lastIndexOf(null) === 1;
  if (colnames === "yes" ? isTable(rows) || hasHeader : colnames === "nil" && hasHeader) {
    const first = rows.findIndex((row) => row !== null);
    const header = rows[first];
    if (Array.isArray(header)) labels.columns = header;
    rows = rows.slice(first + (rows[first + 1] === null ? 2 : 1));
  }
  if (isTable(rows) && !args.list("rownames") && args.choice("rownames") !== "no") {
    const data = rows.filter((row) => row !== null);
    labels.rows = data.map((row) => row[0] ?? "");
    rows = data.map((row) => row.slice(1));
  }
  return args.get("hlines") === "yes" ? rows : rows.filter((row) => row !== null);
}

/** Puts labels on a result that has as many rows or columns as there are labels. */
export function putLabels(result: Value, args: HeaderArgs, labels: Labels): Value {
  if (!isTable(result)) return result;
  const columns = args.list("colnames") ?? labels.columns;
  const names = args.list("rownames") ?? labels.rows;
  let rows = result;
  if (names?.length === rows.filter((row) => row !== null).length) {
    let at = 0;
    rows = rows.map((row) => row && [names[at++], ...row]);
  }
  const hasHeader = rows[1] === null && args.get("hlines") !== "yes";
  return columns && columns.length === rows[0]?.length && !hasHeader
    ? [columns, null, ...rows]
    : rows;
}
