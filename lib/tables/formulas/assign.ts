/** Reads a `#+TBLFM` line, and finds the fields that each of its formulas fills. */
import type { Span } from "../../text/splice.ts";
import { Fault, quoted } from "./fault.ts";
import { type Modes, readModes } from "./modes.ts";
import { type Node, parseFormula } from "./parse.ts";
import { referenceAt } from "./references.ts";
import { type Position, positionsIn, type Sheet } from "./grid.ts";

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

/** Widens the sheet for a column formula beyond its edge. */
export function readFormula(text: string, sheet: Sheet, spend: (steps: number) => void): Formula {
  const equals = text.indexOf("=");
  if (equals < 0) throw new Fault('The formula has no "="', "Write it as $3=$1+$2.");
  const body = text.slice(equals + 1).trim();
  const semicolon = body.lastIndexOf(";");
  const hasModes = semicolon > body.lastIndexOf('"');
  return {
    node: parseFormula(hasModes ? body.slice(0, semicolon) : body),
    modes: readModes(hasModes ? body.slice(semicolon + 1) : "", spend),
    ...targets(text.slice(0, equals).trim(), sheet),
  };
}

function targets(written: string, sheet: Sheet): Pick<Formula, "fields" | "rank"> {
  const reference = referenceAt(written, 0);
  if (reference?.text !== written || /[@$.](?:[-+#]|0)/.test(written)) {
    throw new Fault(
      `A formula cannot be assigned to ${quoted(written)}`,
      "Assign it to a column ($3), a row (@2), a field (@2$3), a range or a field's name.",
    );
  }
  const { from, to } = reference;
  if (from.row === null && !to?.row && !sheet.fieldNames.has(sheet.bareName(reference) ?? "")) {
    const [left, right] = [from, to ?? from].map(({ column }) => sheet.column(column, 1));
    if (right <= MOST_COLUMNS) sheet.width = Math.max(sheet.width, right);
    const fields = sheet.bodyRows().flatMap((
      row,
    ) => [...positionsIn(sheet.area(reference, { row, column: left }))]);
    return { fields, rank: Number.MAX_SAFE_INTEGER };
  }
  const wholeRows = from.column === null && !to?.column;
  const area = sheet.area(reference, { row: 1, column: 1 });
  const fields = [...positionsIn(wholeRows ? { ...area, right: sheet.width } : area)];
  return { fields, rank: fields.length };
}
