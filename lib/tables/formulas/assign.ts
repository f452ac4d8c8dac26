/** Reads a `#+TBLFM` line, and finds the fields that each of its formulas fills. */
import type { Span } from "../../text/splice.ts";
import { Fault, quoted } from "./fault.ts";
import { type Grid, type Position, positionsIn, referenceAt } from "./grid.ts";
import { type Modes, readModes } from "./modes.ts";
import { type Node, parseFormula } from "./parse.ts";

export interface Formula {
  readonly node: Node;
  readonly modes: Modes;
  readonly fields: readonly Position[];
  /** Where two formulas fill one field, the lower rank wins: fields, ranges, then columns. */
  readonly rank: number;
}

const MOST_COLUMNS = 1000;

/** Where each formula of the line is. */
export function formulaSpans(line: string): Span[] {
  let start = line.indexOf(":") + 1;
  return line.slice(start).split("::").flatMap((part) => {
    const span = {
      start: start + part.length - part.trimStart().length,
      end: start + part.trimEnd().length,
    };
    start += part.length + 2;
    return part.trim() === "" ? [] : [span];
  });
}

/** Widens the grid for a column formula beyond its edge. */
export function readFormula(text: string, grid: Grid, spend: (steps: number) => void): Formula {
  const equals = text.indexOf("=");
  if (equals < 0) throw new Fault('The formula has no "="', "Write it as $3=$1+$2.");
  const body = text.slice(equals + 1).trim();
  const semicolon = body.lastIndexOf(";");
  const hasModes = semicolon > body.lastIndexOf('"');
  return {
    node: parseFormula(hasModes ? body.slice(0, semicolon) : body),
    modes: readModes(hasModes ? body.slice(semicolon + 1) : "", spend),
    ...targets(text.slice(0, equals).trim(), grid),
  };
}

function targets(written: string, grid: Grid): Pick<Formula, "fields" | "rank"> {
  const reference = referenceAt(written, 0);
  if (reference?.text !== written || /[@$.](?:[-+#]|0)/.test(written)) {
    throw new Fault(
      `A formula cannot be assigned to ${quoted(written)}`,
      "Assign it to a column ($3), a row (@2), a field (@2$3), a range or a field's name.",
    );
  }
  const { from, to } = reference;
  if (from.row === null && !to?.row && !grid.fieldNames.has(grid.bareName(reference) ?? "")) {
    const [left, right] = [from, to ?? from].map(({ column }) => grid.column(column, 1));
    if (right <= MOST_COLUMNS) grid.width = Math.max(grid.width, right);
    const fields = grid.bodyRows().flatMap((
      row,
    ) => [...positionsIn(grid.area(reference, { row, column: left }))]);
    return { fields, rank: Number.MAX_SAFE_INTEGER };
  }
  const wholeRows = from.column === null && !to?.column;
  const area = grid.area(reference, { row: 1, column: 1 });
  const fields = [...positionsIn(wholeRows ? { ...area, right: grid.width } : area)];
  return { fields, rank: fields.length };
}
