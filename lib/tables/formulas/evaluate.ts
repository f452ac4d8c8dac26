/** The value of a parsed formula in one field, and the text that shows it. */
import { Decimal } from "../../deps/decimal.ts";
import { formatInactive } from "../../syntax/org/timestamp_write.ts";
import { printf } from "../../text/printf.ts";
import { pad } from "../../time/iso.ts";
import { exact, Fault, isNan, isZero, quoted } from "./arithmetic.ts";
import { callFunction } from "./functions.ts";
import type { FieldReference } from "./grid.ts";
import type { Modes } from "./modes.ts";
import type { Node, Reference } from "./parse.ts";
import { asNumber, momentOfDays, operate, readCell, readMoment, type Value } from "./values.ts";

/** The table, as seen from the field that is being computed. */
export interface FieldView {
  readonly modes: Modes;
  /** From 1. */
  readonly row: number;
  readonly column: number;
  /** What a reference stands for, in this table or in a named one. */
  value(reference: FieldReference, table: string | null): Value;
  /** The text of a field, or the texts of a range. */
  text(reference: FieldReference, table: string | null): string | string[];
  /** How many cells a range has that are filled, or will be. */
  count(range: FieldReference, table: string | null): number;
  /** Whether it is the name of a field, a parameter or a constant. */
  isNamed(reference: FieldReference): boolean;
}

export function evaluate(node: Node, view: FieldView): Value {
  const { modes } = view;
  const holds = (value: Value) => {
    const number = asNumber(value, modes.math);
    if (isNan(number)) throw new Fault("An empty cell (nan) is neither true nor false");
    return !isZero(number);
  };
  switch (node.kind) {
    case "literal":
      return readCell(node.text, { ...modes, numbers: false });
    case "word":
      return { kind: "text", text: node.text };
    case "string":
      return { kind: "text", text: node.parts.map((part) => spelled(part, view)).join("") };
    case "position":
      return exact(view[node.of]);
    case "reference":
      return view.value(node.reference, node.table);
    case "date":
      return dateOf(node.of, view);
    case "vector": {
      const items = node.items.map((item) => evaluate(item, view));
      if (items.every((item) => item.kind !== "vector")) return { kind: "vector", items };
      throw new Fault("Matrices are not supported");
    }
    case "call": {
      const { name, args, args: [first] } = node;
      if (name === "if") return evaluate(args[holds(evaluate(first, view)) ? 1 : 2], view);
      const counts = (name === "vlen" || name === "vcount") && args.length === 1;
      return counts && first.kind === "reference" && first.reference.to
        ? exact(view.count(first.reference, first.table))
        : callFunction(name, args.map((arg) => evaluate(arg, view)), modes);
    }
    case "chain":
      return node.rest.reduce((left, [operator, right]) => {
        if (operator !== "&&" && operator !== "||") {
          return operate(operator, left, evaluate(right, view), modes.math);
        }
        return holds(left) === (operator === "||") ? left : evaluate(right, view);
      }, evaluate(node.first, view));
  }
}

function dateOf({ reference, table }: Reference, view: FieldView): Value {
  const cell = String(view.text(reference, table));
  const stamp = /^[<[]/.test(cell) ? cell : `<${cell.replace(/^(\d{4})[./](\d\d)[./]/, "$1-$2-")}>`;
  if (!reference.to && readMoment(stamp)) return readCell(stamp, { ...view.modes, numbers: false });
  throw new Fault(`${quoted(cell)} is not a date`, "Write it as 2026-03-10, or as a timestamp.");
}

/** Between quotes a reference is the text that Org hands to Calc: `(5)`, `nan` or `[1,2]`. */
function spelled(part: string | FieldReference, view: FieldView): string {
  if (typeof part === "string") return part;
  const text = view.text(part, null);
  const empty = view.modes.keepEmpty && !view.modes.numbers ? "nan" : "0";
  if (Array.isArray(text)) return `[${text.map((cell) => cell || empty).join(",")}]`;
  return text === "" && empty === "nan" ? empty : `(${text || empty})`;
}

export function display(value: Value, modes: Modes): string {
  if (value.kind === "text") return value.text;
  if (value.kind === "date") return formatInactive(momentOfDays(value.days, modes.math));
  if (value.kind === "vector") return `[${value.items.map((x) => display(x, modes)).join(", ")}]`;
  if (isNan(value)) return "nan";
  const full = modes.math.decimal(value);
  if (modes.duration === "t") return printf(modes.printf ?? "%.2f", full.div(3600));
  if (modes.duration) return clockTime(full, modes.duration === "T");
  if (value.kind === "exact") {
    if (modes.printf) return printf(modes.printf, full);
    return value.d === 1n ? `${value.n}` : `${value.n}:${value.d}`;
  }
  const text = (full.lt(0) ? "-" : "") + floatText(full.abs(), modes);
  if (!modes.printf) return text;
  const shown = new Decimal(text);
  return printf(modes.printf, modes.display ? shown : full, shown);
}

function clockTime(value: Decimal, withSeconds: boolean): string {
  const seconds = value.abs().round();
  const within = seconds.mod(3600).toNumber();
  const hours = seconds.divToInt(3600).toFixed().padStart(2, "0");
  return `${value.lt(0) ? "-" : ""}${hours}:${pad(Math.floor(within / 60))}` +
    (withSeconds ? `:${pad(within % 60)}` : "");
}

function floatText(value: Decimal, { display, math }: Modes): string {
  const { style, digits: asked } = display ?? { style: "n", digits: 8 };
  if (style === "f" && (asked < 0 || value.isZero() || value.e + 1 > -asked)) {
    return value.toFixed(Math.abs(asked)) + (asked === 0 ? "." : "");
  }
  if (value.isZero()) return "0.";
  const figures = Math.max(1, asked > 0 ? asked : math.precision + asked);
  const rounded = value.toSignificantDigits(figures);
  // The zeros that rounding leaves are kept, to show that digits were cut.
  const kept = value.sd() > figures ? figures + rounded.e - value.e : value.sd();
  const digits = rounded.toExponential(kept - 1).split("e")[0].replace(".", "");
  const point = rounded.e + 1;
  const pointed = (at: number) => `${digits.slice(0, at).padEnd(at, "0")}.${digits.slice(at)}`;
  if (style === "n" && point >= -1 && point <= math.precision) {
    return point > 0 ? pointed(point) : `0.${"0".repeat(-point)}${digits}`;
  }
  const before = style === "e" ? 1 + (rounded.e % 3 + 3) % 3 : 1;
  return `${pointed(before).replace(/\.$/, "")}e${point - before}`;
}
