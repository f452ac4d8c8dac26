/** Reads a `#+TBLFM` line: the fields that each formula fills, and Calc's algebraic notation. */
import { LIMITS } from "../../errors/limits.ts";
import type { Span } from "../../text/splice.ts";
import { Fault, quoted } from "./arithmetic.ts";
import { checkCall } from "./functions.ts";
import { type FieldReference, type Grid, type Position, positionsIn, referenceAt } from "./grid.ts";
import { type Modes, readModes } from "./modes.ts";

export type Node =
  /** A number or a timestamp, which is read as a cell is. */
  | { readonly kind: "literal"; readonly text: string }
  | { readonly kind: "word"; readonly text: string }
  | { readonly kind: "string"; readonly parts: readonly (string | FieldReference)[] }
  | OwnPosition
  | Reference
  /** `<$2>` */
  | { readonly kind: "date"; readonly of: Reference }
  | { readonly kind: "vector"; readonly items: readonly Node[] }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Node[] }
  /** Operators from left to right. A list, so that a long sum is not a deep tree. */
  | { readonly kind: "chain"; readonly first: Node; readonly rest: readonly [string, Node][] };

/** `@#` or `$#`. */
interface OwnPosition {
  readonly kind: "position";
  readonly of: "row" | "column";
}

export interface Reference {
  readonly kind: "reference";
  readonly reference: FieldReference;
  /** The name in `remote(NAME, …)`. */
  readonly table: string | null;
}

/** The text of `'(…)` without its quote, cut at its references. */
export interface LispFormula {
  readonly kind: "lisp";
  readonly parts: readonly (string | OwnPosition | Reference)[];
}

/** `*` binds tighter than `/`, as it does in Calc. */
const BINDING = new Map(
  ["||", "&&", "== != <= >= < > =", "+ -", "/ % \\", "*", "", "^ **"]
    .flatMap((level, index) => level.split(" ").map((operator) => [operator, index + 1] as const)),
);
const SIGN = 7;
const OPERATOR = /\|\||&&|[=!<>]=|\*\*|[-+*/%\\^<>=]/y;
const OPERAND = /[\p{L}\d.$@(["]/uy;
const LITERAL =
  /[<[]\d{4}-\d\d-\d\d[^>\]]*[>\]]|\d+:\d+(?::\d+)?|(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|nan\b/iy;

function parseFormula(text: string): Node | LispFormula {
  if (text.startsWith("'(")) return new Parser(text.slice(1)).lisp();
  const parser = new Parser(text);
  const node = parser.expression(0, 0);
  parser.expect(/$/y, "an operator");
  return node;
}

class Parser {
  #at = 0;
  constructor(readonly text: string) {}

  #peek(pattern: RegExp): string | null {
    while (/\s/.test(this.text[this.#at] ?? "")) this.#at++;
    pattern.lastIndex = this.#at;
    return pattern.exec(this.text)?.[0] ?? null;
  }

  #take(pattern: RegExp): string | null {
    const found = this.#peek(pattern);
    this.#at += found?.length ?? 0;
    return found;
  }

  expect(pattern: RegExp, what: string): string {
    return this.#take(pattern) ?? this.#expected(what);
  }

  #expected(what: string): never {
    const rest = this.text.slice(this.#at);
    throw new Fault(`Expected ${what} ${rest ? `at ${quoted(rest)}` : "at the formula's end"}`);
  }

  /** References count in strings too, as they do in Org. */
  lisp(): LispFormula {
    const parts: LispFormula["parts"][number][] = [];
    const starts = /[@$]|\bremote\(/g;
    while (this.#at < this.text.length) {
      starts.lastIndex = this.#at;
      const start = starts.exec(this.text)?.index ?? this.text.length;
      parts.push(this.text.slice(this.#at, start));
      this.#at = start;
      parts.push(this.#position() ?? this.#anyReference() ?? this.text.charAt(this.#at++));
    }
    return { kind: "lisp", parts };
  }

  /** Reads operators that bind tighter than `above`. */
  expression(above: number, depth: number): Node {
    if (depth > LIMITS.expressionDepth) {
      throw new Fault(`The formula nests more than ${LIMITS.expressionDepth} levels deep`);
    }
    const first = this.#signed(depth);
    const rest: [string, Node][] = [];
    while (true) {
      const written = this.#peek(OPERATOR);
      const operator = written ?? (this.#peek(OPERAND) ? "*" : null);
      const binding = operator === null ? 0 : BINDING.get(operator)!;
      if (binding <= above) break;
      this.#at += written?.length ?? 0;
      rest.push([operator!, this.expression(binding > SIGN ? SIGN : binding, depth + 1)]);
    }
    const node: Node = rest.length === 0 ? first : { kind: "chain", first, rest };
    if (above > 0 || !this.#take(/\?/y)) return node;
    const then = this.expression(0, depth + 1);
    this.expect(/:/y, '":"');
    return { kind: "call", name: "if", args: [node, then, this.expression(0, depth + 1)] };
  }

  #signed(depth: number): Node {
    const sign = this.#take(/[-+!]/y);
    if (sign) {
      const operand = this.expression(SIGN, depth + 1);
      if (sign === "+") return operand;
      return { kind: "call", name: sign === "-" ? "neg" : "lnot", args: [operand] };
    }
    const operand = this.#operand(depth);
    const suffix = this.#take(/%(?!\s*[\p{L}\d.$@(])|!(?![=!])/uy);
    if (!suffix) return operand;
    return { kind: "call", name: suffix === "%" ? "percent" : "fact", args: [operand] };
  }

  #operand(depth: number): Node {
    const literal = this.#take(LITERAL);
    if (literal) return { kind: "literal", text: literal };
    const reference = this.#position() ?? this.#anyReference();
    if (reference) return reference;
    if (this.#take(/</y)) {
      const of = this.#anyReference() ?? this.#expected("a date or a reference");
      this.expect(/>/y, '">"');
      return { kind: "date", of };
    }
    if (this.#take(/"/y)) return this.#string();
    if (this.#take(/\[/y)) return { kind: "vector", items: this.#list(/\]/y, '"]"', depth) };
    if (this.#take(/\(/y)) {
      const inner = this.expression(0, depth + 1);
      this.expect(/\)/y, '")"');
      return inner;
    }
    const name = this.expect(/\p{L}[\p{L}\d_]*/uy, "a value");
    if (!this.#take(/\(/y)) return { kind: "word", text: name };
    checkCall(name, null);
    const args = this.#list(/\)/y, '")"', depth);
    checkCall(name, args.length);
    return { kind: "call", name, args };
  }

  #reference(): FieldReference | null {
    const reference = this.#peek(/[@$A-Z]/y) ? referenceAt(this.text, this.#at) : null;
    this.#at += reference?.text.length ?? 0;
    return reference;
  }

  #position(): OwnPosition | null {
    const mark = this.#take(/[@$]#/y);
    return mark === null ? null : { kind: "position", of: mark === "@#" ? "row" : "column" };
  }

  /** One to this table, or to another. */
  #anyReference(): Reference | null {
    if (this.#take(/remote\s*\(/y)) return this.#remote();
    const reference = this.#reference();
    return reference && { kind: "reference", reference, table: null };
  }

  #remote(): Reference {
    const table = this.expect(/[^,()]+/y, "a table's name").trim();
    this.expect(/,/y, '","');
    const reference = this.#reference() ?? this.#expected("a reference");
    this.expect(/\)/y, '")"');
    return { kind: "reference", reference, table };
  }

  #list(close: RegExp, closer: string, depth: number): Node[] {
    const items: Node[] = [];
    if (this.#take(close)) return items;
    do items.push(this.expression(0, depth + 1)); while (this.#take(/,/y));
    this.expect(close, closer);
    return items;
  }

  #string(): Node {
    const parts: (string | FieldReference)[] = [];
    while (this.text[this.#at] !== '"') {
      if (this.#at >= this.text.length) this.#expected("a closing quote");
      const reference = "@$".includes(this.text[this.#at]) ? this.#reference() : null;
      if (!reference && this.text[this.#at] === "\\") this.#at++;
      parts.push(reference ?? this.text[this.#at++]);
    }
    this.#at++;
    return { kind: "string", parts };
  }
}

export interface Formula {
  readonly node: Node | LispFormula;
  /** Whether its result can be empty text. */
  readonly mayBeEmpty: boolean;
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
    mayBeEmpty: /["']/.test(body),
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
