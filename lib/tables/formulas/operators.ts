/** Calc's binary operators on numbers, dates, words and vectors. */
import { type Arithmetic, exact, type Num } from "./arithmetic.ts";
import { Fault } from "./fault.ts";
import { asNumber, type Scalar, type Value } from "./values.ts";

const METHODS = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "modulo",
  "\\": "floorDivide",
  "^": "power",
  "**": "power",
} as const;

export const truth = (holds: boolean): Num => exact(holds ? 1 : 0);

export function operate(operator: string, a: Value, b: Value, math: Arithmetic): Value {
  if (operator === "==" || operator === "=") return truth(equal(a, b, math));
  if (operator === "!=") return truth(!equal(a, b, math));
  if (a.kind !== "vector" && b.kind !== "vector") return scalars(operator, a, b, math);
  const lengths = [a, b].flatMap((side) => side.kind === "vector" ? [side.items.length] : []);
  if (lengths[0] !== lengths.at(-1)) {
    throw new Fault(
      `Ranges of ${lengths.join(" and ")} values do not pair up`,
      "Add ;EN to the formula to count empty cells as 0.",
    );
  }
  const allowed = b.kind === "vector" ? ["+", "-", "*"] : ["+", "-", "*", "/"];
  if (!allowed.includes(operator)) throw new Fault(`"${operator}" does not take a range`);
  const at = (side: Value, i: number) => side.kind === "vector" ? side.items[i] : side;
  const items = Array.from(
    { length: lengths[0] },
    (_, i) => scalars(operator, at(a, i), at(b, i), math),
  );
  return operator === "*" && lengths.length === 2 ? sum(items, math) : { kind: "vector", items };
}

export function sum(items: readonly Scalar[], math: Arithmetic): Num {
  return items.reduce<Num>((total, x) => math.add(total, asNumber(x, math)), exact(0));
}

/** Orders two numbers or two dates. */
export function order(a: Scalar, b: Scalar, math: Arithmetic): number {
  return a.kind === "date" && b.kind === "date"
    ? math.compare(a.days, b.days)
    : math.compare(asNumber(a, math), asNumber(b, math));
}

function equal(a: Value, b: Value, math: Arithmetic): boolean {
  if (a.kind === "vector" || b.kind === "vector") {
    math.spend(a.kind === "vector" ? a.items.length : 1);
    return a.kind === "vector" && b.kind === "vector" && a.items.length === b.items.length &&
      a.items.every((item, i) => equal(item, b.items[i], math));
  }
  if (a.kind === "text" || b.kind === "text") {
    return a.kind === "text" && b.kind === "text" && a.text === b.text;
  }
  return (a.kind === "date") === (b.kind === "date") && order(a, b, math) === 0;
}

function scalars(operator: string, a: Scalar, b: Scalar, math: Arithmetic): Scalar {
  if (!Object.hasOwn(METHODS, operator)) {
    const sign = order(a, b, math);
    if (Number.isNaN(sign)) throw new Fault("An empty cell (nan) cannot be compared");
    return truth(sign === 0 ? operator.endsWith("=") : sign < 0 === operator.startsWith("<"));
  }
  const method = METHODS[operator as keyof typeof METHODS];
  if (a.kind === "date" && b.kind === "date" && operator === "-") {
    return math.subtract(a.days, b.days);
  }
  if (a.kind === "date" && (operator === "+" || operator === "-")) {
    return { kind: "date", days: math[method](a.days, asNumber(b, math)) };
  }
  if (b.kind === "date" && operator === "+") return scalars(operator, b, a, math);
  return math[method](asNumber(a, math), asNumber(b, math));
}
