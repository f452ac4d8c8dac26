/** The value of a parsed formula in one field. */
import { exact, isNan, isZero } from "./arithmetic.ts";
import { Fault } from "./fault.ts";
import { callFunction } from "./functions.ts";
import type { Modes } from "./modes.ts";
import { operate } from "./operators.ts";
import type { Node } from "./parse.ts";
import type { Reference } from "./references.ts";
import { asNumber, readCell, type Value } from "./values.ts";

/** The table, as seen from the field that is being computed. */
export interface Scope {
  readonly modes: Modes;
  /** From 1. */
  readonly row: number;
  readonly column: number;
  /** What a reference stands for, in this table or in a named one. */
  value(reference: Reference, table: string | null): Value;
  /** The text of a field, or the texts of a range. */
  text(reference: Reference): string | string[];
}

export function evaluate(node: Node, scope: Scope): Value {
  const { modes } = scope;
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
      return { kind: "text", text: node.parts.map((part) => spelled(part, scope)).join("") };
    case "position":
      return exact(scope[node.of]);
    case "reference":
      return scope.value(node.reference, node.table);
    case "vector": {
      const items = node.items.map((item) => evaluate(item, scope));
      if (items.every((item) => item.kind !== "vector")) return { kind: "vector", items };
      throw new Fault("Matrices are not supported");
    }
    case "call":
      return node.name === "if"
        ? evaluate(node.args[holds(evaluate(node.args[0], scope)) ? 1 : 2], scope)
        : callFunction(node.name, node.args.map((arg) => evaluate(arg, scope)), modes);
    case "chain":
      return node.rest.reduce((left, [operator, right]) => {
        if (operator !== "&&" && operator !== "||") {
          return operate(operator, left, evaluate(right, scope), modes.math);
        }
        return holds(left) === (operator === "||") ? left : evaluate(right, scope);
      }, evaluate(node.first, scope));
  }
}

/** Between quotes a reference is the text that Org hands to Calc: `(5)`, `nan` or `[1,2]`. */
function spelled(part: string | Reference, scope: Scope): string {
  if (typeof part === "string") return part;
  const text = scope.text(part);
  const empty = scope.modes.keepEmpty && !scope.modes.numbers ? "nan" : "0";
  if (Array.isArray(text)) return `[${text.map((cell) => cell || empty).join(",")}]`;
  return text === "" && empty === "nan" ? empty : `(${text || empty})`;
}
