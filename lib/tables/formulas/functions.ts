/** The functions that formulas can call. `if` and `remote` are the evaluator's own. */
import { Decimal } from "../../deps/decimal.ts";
import { addMonths, civilOf, dayOf, type Moment, validDay, weekdayOf } from "../../time/civil.ts";
import {
  type Arithmetic,
  exact,
  gcd,
  isInteger,
  isNan,
  isZero,
  MOST_DIGITS,
  type Num,
} from "./arithmetic.ts";
import { momentOf } from "./display.ts";
import { Fault, unsupported } from "./fault.ts";
import type { Modes } from "./modes.ts";
import { truth } from "./operators.ts";
import { root, STATISTICS } from "./statistics.ts";
import { asNumber, DAY_ZERO, type Value } from "./values.ts";

type Definition = readonly [
  fewest: number,
  most: number,
  apply: (args: Value[], modes: Modes) => Value,
];

function numeric(
  fewest: number,
  most: number,
  apply: (args: Num[], modes: Modes) => Value,
): Definition {
  return [fewest, most, (args, modes) => apply(args.map((x) => asNumber(x, modes.math)), modes)];
}

const unary = (apply: (x: Num, math: Arithmetic) => Value) =>
  numeric(1, 1, ([x], { math }) => apply(x, math));
const binary = (apply: (x: Num, y: Num, math: Arithmetic) => Value) =>
  numeric(2, 2, ([x, y], { math }) => apply(x, y, math));
const real = (name: string, apply: (x: Decimal) => Decimal) =>
  unary((x, math) => math.real(name, [x], (value) => apply(modest(value)), true));

function integer(x: Num): bigint {
  if (isInteger(x)) return x.n;
  if (x.kind === "float" && x.value.isInteger()) return BigInt(x.value.toFixed());
  throw new Fault("A whole number is needed");
}

function small(x: Num, most = MOST_DIGITS): number {
  const value = Number(integer(x));
  if (Math.abs(value) > most) throw new Fault(`A number of at most ${most} is needed`);
  return value;
}

/** Series take very long for large arguments, and their results would be too large anyway. */
function modest(x: Decimal): Decimal {
  if (x.abs().gt(MOST_DIGITS)) throw new Fault(`A number of at most ${MOST_DIGITS} is needed`);
  return x;
}

const rounding = (mode: Decimal.Rounding) =>
  numeric(1, 2, ([x, places], { math }) => math.round(x, mode, places ? small(places) : 0));

const degree = (math: Arithmetic) => math.Wide.acos(-1).div(180);

function circular(name: "sin" | "cos" | "tan"): Definition {
  return numeric(1, 1, ([x], { math, radians }) => {
    const rightAngles = !radians && isZero(math.modulo(x, exact(90)));
    return math.real(name, [x], (angle) => {
      if (angle.e >= math.precision) return new math.Wide(NaN);
      const turned = radians ? angle : angle.mod(360).times(degree(math));
      const [sin, cos] = [turned.sin(), turned.cos()].map((y) => rightAngles ? y.round() : y);
      return name === "sin" ? sin : name === "cos" ? cos : sin.div(cos);
    }, rightAngles || isZero(x));
  });
}

function inverse(name: string, count: number, apply: (...args: Decimal[]) => Decimal): Definition {
  return numeric(
    count,
    count,
    (args, { math, radians }) =>
      math.real(name, args, (...xs) => apply(...xs).div(radians ? 1 : degree(math)), true),
  );
}

/** `n (n - 1) …`, with `k` factors. */
function falling(n: Num, k: Num, math: Arithmetic): bigint {
  const [top, count] = [integer(n), small(k)];
  if (count < 0) throw new Fault("A number of 0 or more is needed");
  math.spend(count);
  let product = 1n;
  for (let i = 0; i < count; i++) product = exact(product * (top - BigInt(i))).n;
  return product;
}

function daysOf(value: Value, math: Arithmetic): Num {
  return value.kind === "date" ? value.days : asNumber(value, math);
}

function datePart(part: (moment: Moment) => number): Definition {
  return [1, 1, ([date], { math }) => exact(part(momentOf(daysOf(date, math), math)))];
}

function monthsLater(factor: number): Definition {
  return [1, 2, ([date, count = exact(1)], { math }) => {
    const days = daysOf(date, math);
    const { day } = momentOf(days, math);
    const later = addMonths(day, small(asNumber(count, math), 120_000) * factor);
    return { kind: "date", days: math.add(days, exact(later - day)) };
  }];
}

const DEFINITIONS: Readonly<Record<string, Definition>> = {
  abs: unary((x, math) => math.compare(x, exact(0)) < 0 ? math.negate(x) : x),
  neg: unary((x, math) => math.negate(x)),
  sign: unary((x, math) => isNan(x) ? x : exact(math.compare(x, exact(0)))),
  inv: unary((x, math) => math.divide(exact(1), x)),
  percent: unary((x, math) => math.divide(x, exact(100))),
  float: unary((x, math) => math.float(math.decimal(x))),
  evalv: unary((x) => x),
  lnot: unary((x) => truth(isZero(x))),
  round: rounding(Decimal.ROUND_HALF_UP),
  rounde: rounding(Decimal.ROUND_HALF_EVEN),
  roundu: rounding(Decimal.ROUND_HALF_CEIL),
  floor: rounding(Decimal.ROUND_FLOOR),
  ceil: rounding(Decimal.ROUND_CEIL),
  trunc: rounding(Decimal.ROUND_DOWN),
  mod: binary((x, y, math) => math.modulo(x, y)),
  idiv: binary((x, y, math) => math.floorDivide(x, y)),
  pow: binary((x, y, math) => math.power(x, y)),
  sqr: unary((x, math) => math.multiply(x, x)),
  sqrt: unary((x, math) => root(x, exact(2), math)),
  nroot: binary(root),
  hypot: binary((x, y, math) => math.real("hypot", [x, y], (a, b) => math.Wide.hypot(a, b), true)),
  exp: real("exp", (x) => x.exp()),
  ln: unary((x, math) => math.real("ln", [x], (a) => a.ln(), true)),
  log10: unary((x, math) => math.real("log10", [x], (a) => a.log(10), true)),
  log: numeric(
    1,
    2,
    (args, { math }) => math.real("log", args, (x, base) => x.ln().div(base?.ln() ?? 1), true),
  ),
  sin: circular("sin"),
  cos: circular("cos"),
  tan: circular("tan"),
  arcsin: inverse("arcsin", 1, (x) => x.asin()),
  arccos: inverse("arccos", 1, (x) => x.acos()),
  arctan: inverse("arctan", 1, (x) => x.atan()),
  sinh: real("sinh", (x) => x.exp().minus(x.neg().exp()).div(2)),
  cosh: real("cosh", (x) => x.exp().plus(x.neg().exp()).div(2)),
  deg: unary((x, math) => math.real("deg", [x], (a) => a.div(degree(math)))),
  rad: unary((x, math) => math.real("rad", [x], (a) => a.times(degree(math)))),
  gcd: binary((x, y) => exact(gcd(integer(x), integer(y)))),
  lcm: binary((x, y) => exact(gcd(integer(x) * integer(y), 0n), gcd(integer(x), integer(y)) || 1n)),
  fact: unary((x, math) => exact(falling(x, x, math))),
  perm: binary((n, k, math) => exact(falling(n, k, math))),
  choose: binary((n, k, math) => exact(falling(n, k, math), falling(k, k, math))),
  year: datePart(({ day }) => civilOf(day).year),
  month: datePart(({ day }) => civilOf(day).month),
  day: datePart(({ day }) => civilOf(day).day),
  weekday: datePart(({ day }) => weekdayOf(day)),
  yearday: datePart(({ day }) => day - dayOf(civilOf(day).year, 1, 1) + 1),
  hour: datePart(({ time }) => Math.floor((time ?? 0) / 60)),
  minute: datePart(({ time }) => (time ?? 0) % 60),
  incmonth: monthsLater(1),
  incyear: monthsLater(12),
  date: [1, 3, (args, { math }) => {
    if (args.length === 1) {
      return args[0].kind === "date" ? args[0].days : { kind: "date", days: daysOf(args[0], math) };
    }
    const [year, month, day] = args.map((x) => small(asNumber(x, math), 9999));
    const found = validDay(year, month, day);
    if (found === null) throw new Fault("date() needs the year, month and day of a real date");
    return { kind: "date", days: exact(found - DAY_ZERO) };
  }],
  string: [1, 1, ([x]) => {
    if (x.kind !== "text") throw new Fault("string() needs text in quotes");
    return x;
  }],
  typeof: [1, 1, ([x]) => {
    if (x.kind === "exact") return exact(x.d === 1n ? 1 : 2);
    if (x.kind === "float") return exact(isNan(x) ? 12 : 3);
    return exact({ date: 11, text: 100, vector: 101 }[x.kind]);
  }],
};

/** Ranges are shared between rows, so each of their statistics is worked out once. */
const known = new WeakMap<Value, Map<string, Value>>();

function definitionOf(name: string): Definition {
  if (Object.hasOwn(DEFINITIONS, name)) return DEFINITIONS[name];
  if (!Object.hasOwn(STATISTICS, name)) throw unsupported(`The Calc function "${name}"`);
  return [1, Infinity, (args, { math }) => {
    const results = args.length === 1 ? known.get(args[0]) ?? new Map<string, Value>() : null;
    if (results?.has(name)) return results.get(name)!;
    const items = args.flatMap((x) => x.kind === "vector" ? x.items : [x]);
    math.spend(name === "vmedian" ? items.length * Math.log2(items.length + 2) : items.length / 4);
    const result = STATISTICS[name](items, math);
    if (results) known.set(args[0], results.set(name, result));
    return result;
  }];
}

/** Refuses a function that is unknown, and a wrong number of arguments once that is known. */
export function checkCall(name: string, count: number | null): void {
  const [fewest, most] = name === "if" ? [3, 3] : definitionOf(name);
  if (count !== null && (count < fewest || count > most)) {
    throw new Fault(`${name}() cannot take ${count} argument${count === 1 ? "" : "s"}`);
  }
}

export function callFunction(name: string, args: Value[], modes: Modes): Value {
  return definitionOf(name)[2](args, modes);
}
