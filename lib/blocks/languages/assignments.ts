/** The code that gives variables their values, in languages whose runner has no file of its own. */
import { printLisp } from "../../lisp/print.ts";
import { LispSymbol } from "../../lisp/values.ts";
import { cellText, isNumeral, isTable, numberLiteral, textOf, type Value } from "../value.ts";
import { type Assign, checkName, type Declare, type Variables } from "./runner.ts";

/** How a language writes values. */
interface Notation {
  readonly brackets: readonly [open: string, close: string];
  readonly separator?: string;
  /** What stands for a table's rule. */
  readonly rule?: string;
  text(text: string): string;
  number?(literal: string): string;
}

function written(value: Value, notation: Notation): string {
  const { brackets: [open, close], separator = ", ", rule = "", text, number = String } = notation;
  if (Array.isArray(value)) {
    return open + value.map((part) => written(part, notation)).join(separator) + close;
  }
  return value === null ? rule : isNumeral(value) ? number(numberLiteral(value)) : text(value);
}

const ESCAPES: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\t": "\\t",
  '"': '\\"',
  "\\": "\\\\",
};

/** Text in double quotes. A control character is a backslash and its code in this radix. */
export function quoted(text: string, radix: 8 | 10 | 16 = 8): string {
  const code = (char: string) => char.charCodeAt(0).toString(radix);
  const escape = (char: string) =>
    ESCAPES[char] ??
      `\\${radix === 16 ? `x${code(char).padStart(2, "0")}` : code(char).padStart(3, "0")}`;
  // deno-lint-ignore no-control-regex
  return `"${text.replace(/[\0-\x1f"\\]/g, escape)}"`;
}

const isInt = (literal: string) => /^-?\d+$/.test(literal) && Math.abs(Number(literal)) < 2 ** 31;

export const ruby: Assign = (name, value, args) =>
  `${checkName(name, args)}=${
    written(value, {
      brackets: ["[", "]"],
      rule: "nil",
      text: (text) => quoted(text).replace(/#(?=[{$@])/g, "\\#"),
    })
  }`;

export const lua: Assign = (name, value, args) =>
  `${checkName(name, args)}=${
    written(value, { brackets: ["{", "}"], rule: "false", text: (text) => quoted(text, 10) })
  }`;

export const r: Assign = (name, value, args) =>
  `${checkName(name, args, /^[\p{L}.][\p{L}\p{N}_.]*$/u)} <- ${
    written(value, {
      brackets: ["list(", ")"],
      rule: "NULL",
      text: quoted,
      number: (literal) => isInt(literal) ? `${literal}L` : literal,
    })
  }`;

function perlValue(value: Value, indent: string): string {
  if (value === null) return "undef";
  if (Array.isArray(value)) {
    const parts = value.map((part) => `${indent}  ${perlValue(part, `${indent}  `)},\n`);
    return `[\n${parts.join("")}${indent}]`;
  }
  const text = isNumeral(value) ? numberLiteral(value) : value;
  // Brackets that pair up need no escape, and get none from Emacs.
  return `q(${text.replace(/\([^()\\]*\)|[()\\]/g, (found) => found[1] ? found : `\\${found}`)})`;
}

export const perl: Assign = (name, value, args) =>
  `my $${checkName(name, args)}=${Array.isArray(value) ? "\n" : ""}${perlValue(value, "")};\n`;

export const plantuml: Assign = (name, value, args) =>
  `!define ${checkName(name, args)} ${textOf(value).replace(/\r?\n/g, "\\n")}`;

/** Only single quotes keep gnuplot from running what stands in backquotes. */
export function gnuplotText(text: string): string {
  return text.split("\n").map((line) => `'${line.replaceAll("'", "''")}'`).join('."\\n".');
}

export const gnuplot: Assign = (name, value, args) =>
  `${checkName(name, args)} = ${
    isNumeral(value) ? numberLiteral(value) : gnuplotText(textOf(value))
  }`;

export const emacsLisp: Declare = (variables, args) => {
  const bindings = [...variables].map(([name, value]) => {
    // A value that Lisp gave keeps its symbols.
    const own = args.lispOfVariable(name);
    const data = own === undefined
      ? written(value, { brackets: ["(", ")"], separator: " ", rule: "hline", text: printLisp })
      : printLisp(own);
    return `(${printLisp(new LispSymbol(name))} '${data})`;
  });
  if (bindings.length === 0) return { before: [], after: [] };
  return { before: [`(let (${bindings.join("\n      ")})`], after: [")"] };
};

/** A value for a language with types: its cells are of one type, and its rows of one length. */
function typed(
  value: Value,
  types: readonly [int: string, float: string, text: string],
  notation: Notation,
): { type: string; sizes: number[]; literal: string } {
  const cell = (part: Value = "") => isNumeral(part) ? part : cellText(part);
  const rows = isTable(value) ? value.filter((row) => row !== null) : null;
  const width = rows?.reduce((most, row) => Math.max(most, row.length), 0) ?? 0;
  const even = rows?.map((row) => Array.from({ length: width }, (_, at) => cell(row[at]))) ??
    (Array.isArray(value) ? value.map(cell) : cell(value));
  const cells = [even].flat(2);
  const kind = !cells.every(isNumeral) ? 2 : cells.every((n) => isInt(numberLiteral(n))) ? 0 : 1;
  const asText = (part: Value): Value => Array.isArray(part) ? part.map(asText) : cellText(part);
  return {
    type: types[kind],
    sizes: rows ? [rows.length, width] : Array.isArray(even) ? [even.length] : [],
    literal: written(kind === 2 ? asText(even) : even, {
      ...notation,
      number: (literal) => kind === 1 && !/[.e]/.test(literal) ? `${literal}.0` : literal,
    }),
  };
}

export const c: Declare = (variables, args) => {
  const defines = args.list("defines")?.map(cellText) ??
    args.get("defines")?.match(/\S+(?:\s+\S+)?/g) ?? [];
  const declarations = [...variables].flatMap(([name, value]) => {
    const { type, sizes, literal } = typed(value, ["int", "double", "const char*"], {
      brackets: ["{", "}"],
      // Two question marks start a trigraph.
      text: (text) => quoted(text).replace(/(?<=\?)\?/g, "\\?"),
    });
    const counts = ["rows", "cols"].slice(2 - sizes.length);
    return [
      `${type} ${checkName(name, args)}${sizes.map((size) => `[${size}]`).join("")} = ${literal};`,
      ...counts.map((count, at) => `const int ${name}_${count} = ${sizes[at]};`),
    ];
  });
  const before = [
    ...args.split("includes").map((file) => `#include ${/^[<"]/.test(file) ? file : `"${file}"`}`),
    ...defines.map((definition) => `#define ${definition}`),
    ...args.split("namespaces").map((name) => `using namespace ${name};`),
    ...declarations,
  ];
  return { before, after: [] };
};

/** Go and Rust want other lines first, and take constants anywhere. */
function afterCode(variables: Variables, line: (name: string, value: Value) => string) {
  return { before: [], after: [...variables].map(([name, value]) => line(name, value)) };
}

export const go: Declare = (variables, args) =>
  afterCode(variables, (name, value) => {
    const { type, sizes, literal } = typed(value, ["int", "float64", "string"], {
      brackets: ["{", "}"],
      text: quoted,
    });
    return sizes.length === 0
      ? `const ${checkName(name, args)} = ${literal}`
      : `var ${checkName(name, args)} = ${"[]".repeat(sizes.length)}${type}${literal}`;
  });

export const rust: Declare = (variables, args) =>
  afterCode(variables, (name, value) => {
    const { type, sizes, literal } = typed(value, ["i32", "f64", "&str"], {
      brackets: ["[", "]"],
      text: (text) => quoted(text, 16),
    });
    const whole = sizes.reduceRight((inner, size) => `[${inner}; ${size}]`, type);
    return `#[allow(warnings)] const ${checkName(name, args)}: ${whole} = ${literal};`;
  });
