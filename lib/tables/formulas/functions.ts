/** The functions that formulas can call. `if` and `remote` are the evaluator's own. */
import { Decimal } from "../../deps/decimal.ts";
import { count } from "../../text/plain.ts";
import { addMonths, civilOf, dayOf, type Moment, validDay, weekdayOf } from "../../time/civil.ts";
import {
  type Arithmetic,
  exact,
  Fault,
  gcd,
  isInteger,
  isNan,
  isZero,
  MOST_DIGITS,
  type Num,
  unsupported,
} from "./arithmetic.ts";
import type { Modes } from "./modes.ts";
import {
  asNumber,
  DAY_ZERO,
  equal,
  momentOfDays,
  order,
  type Scalar,
  sum,
  truth,
  type Value,
} from "./values.ts";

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

function inverse(name: string, apply: (x: Decimal) => Decimal): Definition {
  return numeric(
    1,
    1,
    (args, { math, radians }) =>
      math.real(name, args, (x) => apply(x).div(radians ? 1 : degree(math)), true),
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
  return [1, 1, ([date], { math }) => exact(part(momentOfDays(daysOf(date, math), math)))];
}

function monthsLater(factor: number): Definition {
  return [1, 2, ([date, count = exact(1)], { math }) => {
    const days = daysOf(date, math);
    const { day } = momentOfDays(days, math);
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
  arcsin: inverse("arcsin", (x) => x.asin()),
  arccos: inverse("arccos", (x) => x.acos()),
  arctan: inverse("arctan", (x) => x.atan()),
  sinh: real("sinh", (x) => x.exp().minus(x.neg().exp()).div(2)),
  cosh: real("cosh", (x) => x.exp().plus(x.neg().exp()).div(2)),
  deg: unary((x, math) => math.real("deg", [x], (a) => a.div(degree(math)))),
  rad: unary((x, math) => math.real("rad", [x], (a) => a.times(degree(math)))),
  deven: unary((x, math) => truth(isZero(math.modulo(x, exact(2))))),
  dodd: unary((x, math) => truth(math.compare(math.modulo(x, exact(2)), exact(1)) === 0)),
  find: [2, 2, ([range, wanted], { math }) => {
    if (range.kind !== "vector") throw new Fault("find() needs a range to look in");
    math.spend(range.items.length);
    return exact(range.items.findIndex((item) => equal(item, wanted, math)) + 1);
  }],
  subscr: [2, 2, ([range, position], { math }) => {
    const index = Number(integer(asNumber(position, math))) - 1;
    if (range.kind === "vector" && index in range.items) return range.items[index];
    throw new Fault(`subscr() needs a range that has a value number ${index + 1}`);
  }],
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
export function checkCall(name: string, given: number | null): void {
  const [fewest, most] = name === "if" ? [3, 3] : definitionOf(name);
  if (given !== null && (given < fewest || given > most)) {
    throw new Fault(`${name}() cannot take ${count(given, "argument")}`);
  }
}

export function callFunction(name: string, args: Value[], modes: Modes): Value {
  return definitionOf(name)[2](args, modes);
}

type Statistic = (items: readonly Scalar[], math: Arithmetic) => Scalar;

function atLeast(fewest: number, items: readonly Scalar[]): void {
  if (items.length >= fewest) return;
  throw new Fault(
    fewest === 1 ? "The range is empty" : `The range needs ${fewest} values`,
    'Guard it, as in if(vcount($1..$3) == 0, string(""), vmean($1..$3)), or add ;EN.',
  );
}

function mean(items: readonly Scalar[], math: Arithmetic): Num {
  atLeast(1, items);
  return math.divide(sum(items, math), exact(items.length));
}

function product(items: readonly Scalar[], math: Arithmetic): Num {
  return items.reduce<Num>((total, x) => math.multiply(total, asNumber(x, math)), exact(1));
}

/** `lost` is 1 for a sample and 0 for a whole population. */
function variance(items: readonly Scalar[], math: Arithmetic, lost: number): Num {
  atLeast(1 + lost, items);
  const middle = mean(items, math);
  const squares = items.map((x) => math.power(math.subtract(asNumber(x, math), middle), exact(2)));
  return math.divide(sum(squares, math), exact(items.length - lost));
}

function root(x: Num, degree: Num, math: Arithmetic): Num {
  return math.real("The root", [x, degree], (base, n) => {
    if (n.eq(2)) return base.sqrt();
    return n.eq(3) ? base.cbrt() : base.pow(n.pow(-1));
  }, true);
}

const missing = (items: readonly Scalar[]) => items.find((x) => x.kind === "float" && isNan(x));

const extreme = (sign: number): Statistic => (items, math) => {
  atLeast(1, items);
  return missing(items) ??
    items.reduce((best, x) => order(x, best, math) * sign > 0 ? x : best, items[0]);
};

const STATISTICS: Readonly<Record<string, Statistic>> = {
  vsum: sum,
  vprod: product,
  vmean: mean,
  vcount: (items) => exact(items.length),
  vlen: (items) => exact(items.length),
  vmin: extreme(-1),
  vmax: extreme(1),
  min: extreme(-1),
  max: extreme(1),
  vmedian(items, math) {
    const sorted = items.toSorted((a, b) => order(a, b, math));
    return missing(items) ??
      mean(sorted.slice((items.length - 1) >> 1, (items.length >> 1) + 1), math);
  },
  vvar: (items, math) => variance(items, math, 1),
  vpvar: (items, math) => variance(items, math, 0),
  vsdev: (items, math) => root(variance(items, math, 1), exact(2), math),
  vpsdev: (items, math) => root(variance(items, math, 0), exact(2), math),
  vgmean(items, math) {
    atLeast(1, items);
    return root(product(items, math), exact(items.length), math);
  },
  vhmean(items, math) {
    const inverses = items.map((x) => math.divide(exact(1), asNumber(x, math)));
    return math.divide(exact(1), mean(inverses, math));
  },
};
