/** A table as formulas see it: numbered fields, rules and names, and the references to them. */
import { isCookieRow } from "../../syntax/org/tables.ts";
import { columnCount } from "../../syntax/tables.ts";
import type { Row } from "../../model/table.ts";
import { Fault, quoted } from "./arithmetic.ts";

/** From 1. Rules are not counted as rows. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

/** The corners are in it. It is empty when `bottom` is above `top`. */
export interface Area {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

const NAME = /^[\p{L}_][\p{L}\d_]*$/u;

export class Grid {
  /** A copy of the table's rows, which shares its cells with `cells`. */
  readonly rows: Row[];
  readonly cells: string[][] = [];
  /** For each rule, how many rows are above it. The table's end counts as one. */
  readonly #rules: number[] = [];
  readonly #columnNames = new Map<string, number>();
  readonly fieldNames = new Map<string, Position>();
  readonly parameters = new Map<string, string>();
  width: number;

  constructor(rows: readonly Row[]) {
    this.rows = rows.map((row) => row === "hline" ? row : [...row]);
    this.width = columnCount(rows);
    for (const row of this.rows) {
      if (row === "hline") this.#rules.push(this.cells.length);
      else this.#readNames(row, this.cells.push(row));
    }
    this.#rules.push(this.cells.length);
  }

  #readNames([mark, ...cells]: string[], row: number): void {
    if (mark.length !== 1 || !"!^_$".includes(mark)) return;
    cells.forEach((cell, index) => {
      const column = index + 2;
      if (mark === "$") {
        const [, name, value] = /^([\p{L}\d_]+) *=(.*)/u.exec(cell) ?? [];
        if (name) this.parameters.set(name, value.trim());
      } else if (!NAME.test(cell)) return;
      else if (mark === "!") this.#columnNames.set(cell, column);
      else this.fieldNames.set(cell, { row: mark === "^" ? row - 1 : row + 1, column });
    });
  }

  /** The rows that a column formula fills: the marked ones, or all beneath the header. */
  bodyRows(): number[] {
    const marked = this.cells.some(([mark]) => /^[!$^_#*]$/.test(mark));
    const header = this.#rules.find((above) => above > 0 && above < this.cells.length) ?? 0;
    return this.cells.flatMap((cells, index) => {
      const fills = marked
        ? /^[#*]$/.test(cells[0])
        : index >= header && cells[0] !== "/" && !isCookieRow(cells);
      return fills ? [index + 1] : [];
    });
  }

  /** The name in `$name`, unless it is a column's. */
  bareName({ from: { row, column }, to }: FieldReference): string | null {
    const bare = row === null && to === null && column !== null && NAME.test(column);
    return bare && !this.#columnNames.has(column) ? column : null;
  }

  /** The fields that a reference means, seen from a field. */
  area(reference: FieldReference, here: Position): Area {
    const { from, to } = reference;
    const [first, second] = [this.#corner(from, here), this.#corner(to ?? from, here)];
    const top = Math.ceil(Math.min(first.row, second.row));
    const bottom = to ? Math.floor(Math.max(first.row, second.row)) : top;
    const [left, right] = [
      Math.min(first.column, second.column),
      Math.max(first.column, second.column),
    ];
    if (!(top >= 1 && bottom <= this.cells.length && left >= 1 && right <= this.width)) {
      throw new Fault(
        `${quoted(reference.text)} is outside the table`,
        `The table ends at @${this.cells.length}$${this.width}; rules are not counted as rows.`,
      );
    }
    return { top, bottom, left, right };
  }

  #corner({ row, column }: Corner, here: Position): Position {
    const field = row === null && column !== null && !this.#columnNames.has(column)
      ? this.fieldNames.get(column)
      : null;
    // `@$#$@#` mirrors a field, which is how Org's formulas transpose a table.
    return field ?? {
      row: row === "$#" ? here.column : this.#row(row, here.row),
      column: column === "@#" ? here.row : this.column(column, here.column),
    };
  }

  column(written: string | null, here: number): number {
    if (written === null || !NAME.test(written)) return counted(written, here, this.width);
    const column = this.#columnNames.get(written);
    if (column) return column;
    throw new Fault(
      `The name ${quoted(`$${written}`)} is not defined`,
      "Define it in a row marked !, ^, _ or $, or in a #+CONSTANTS line.",
    );
  }

  /** A rule lies halfway between two rows. NaN for one that is not there. */
  #row(written: string | null, here: number): number {
    const rule = /^([-+]?)(I+)(.*)/.exec(written ?? "");
    if (!rule) return counted(written, here, this.cells.length);
    const [, sign, marks, offset] = rule;
    let index = marks.length - 1;
    if (sign) {
      const next = this.#rules.findIndex((above) => above >= here);
      index = sign === "+" ? next + index : next - marks.length;
    }
    const steps = Number(offset);
    return (this.#rules[index] ?? NaN) + (steps === 0 ? 0.5 : steps > 0 ? steps : steps + 1);
  }
}

function counted(written: string | null, here: number, last: number): number {
  if (written === null || written.endsWith("#")) return here;
  if (written[0] === "<") return written.length;
  if (written[0] === ">") return last + 1 - written.length;
  return /^[-+]|^0+$/.test(written) ? here + Number(written) : Number(written);
}

export function* positionsIn({ top, bottom, left, right }: Area): Generator<Position> {
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) yield { row, column };
  }
}

/** Each part as written after its `@` or `$`; null for the current row or column. */
interface Corner {
  readonly row: string | null;
  readonly column: string | null;
}

export interface FieldReference {
  readonly text: string;
  readonly from: Corner;
  /** Null for one field. */
  readonly to: Corner | null;
}

const ROW = String.raw`([@$]#|<+|>+|[-+]?I+(?:[-+]\d+)?|[-+]?\d+)`;
const COLUMN = String.raw`(?:\$([@$]#|<+|>+|[-+]?\d+|[\p{L}_][\p{L}\d_]*))?`;
const NUMBERED = new RegExp(`(?:@${ROW})?${COLUMN}`, "uy");
/** In `@I..II` the second `@` is left out. */
const SECOND = new RegExp(`(?:@?${ROW})?${COLUMN}`, "uy");
const LETTERED = /([A-Z])(\d+|&(?!&))(?![\w(])/y;

/** The reference that starts at an offset, if one does. */
export function referenceAt(text: string, start: number): FieldReference | null {
  const first = cornerAt(text, start, NUMBERED);
  if (!first) return null;
  const second = text.startsWith("..", first.end) ? cornerAt(text, first.end + 2, SECOND) : null;
  return { text: text.slice(start, (second ?? first).end), from: first, to: second };
}

function cornerAt(text: string, at: number, form: RegExp): Corner & { end: number } | null {
  LETTERED.lastIndex = form.lastIndex = at;
  const lettered = LETTERED.exec(text);
  if (lettered) {
    const [whole, letter, row] = lettered;
    const column = `${letter.charCodeAt(0) - 64}`;
    return { row: row === "&" ? null : row, column, end: at + whole.length };
  }
  const [whole, row = null, column = null] = form.exec(text)!;
  return whole === "" ? null : { row, column, end: at + whole.length };
}
