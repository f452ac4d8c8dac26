/** Lisp's functions of numbers. Integers are exact, and one float makes the result a float. */
import { LIMITS } from "../errors/limits.ts";
import { asInteger, asNumber, isAbsent, isNumber, wrongType } from "./arguments.ts";
import { tooManyDigits } from "./read.ts";
import { LispError, type LispFunction, type LispFunctions, truth } from "./values.ts";

type Num = bigint | number;

const TOO_LARGE = 10n ** BigInt(LIMITS.numberDigits);
const abs = (x: bigint) => x < 0n ? -x : x;

function checked(x: bigint): bigint {
  if (abs(x) >= TOO_LARGE) throw tooManyDigits();
  return x;
}

function divisor(x: bigint): bigint {
  if (x !== 0n) return x;
  throw new LispError("Division by zero", { remedy: "Guard it with (if (zerop …) … …)." });
}

/** An operation on two numbers, from its forms for integers and for floats. */
function operation(
  exact: (a: bigint, b: bigint) => bigint,
  float: (a: number, b: number) => number,
): (a: Num, b: Num) => Num {
  return (a, b) =>
    typeof a === "bigint" && typeof b === "bigint"
      ? checked(exact(a, b))
      : float(Number(a), Number(b));
}

const add = operation((a, b) => a + b, (a, b) => a + b);
const subtract = operation((a, b) => a - b, (a, b) => a - b);
const multiply = operation((a, b) => a * b, (a, b) => a * b);
const divide = operation((a, b) => a / divisor(b), (a, b) => a / b);
const modulo = operation(
  (a, b) => (a % divisor(b) + b) % b,
  (a, b) => a % b !== 0 && a < 0 !== b < 0 ? a % b + b : a % b,
);

function numeric(
  fewest: number,
  most: number,
  apply: (args: Num[]) => Num | boolean,
): LispFunction {
  return [fewest, most, (args) => {
    const result = apply(args.map(asNumber));
    return typeof result === "boolean" ? truth(result) : result;
  }];
}

const ordered = (holds: (a: Num, b: Num) => boolean) =>
  numeric(1, Infinity, (args) => args.slice(1).every((b, index) => holds(args[index], b)));
const same = (a: Num, b: Num) => a <= b && a >= b;
const extreme = (beats: (a: Num, b: Num) => boolean) =>
  numeric(
    1,
    Infinity,
    (xs) => xs.reduce((best, x) => beats(x, best) || Number.isNaN(x) ? x : best),
  );

/** A number as an exact fraction. */
function fractionOf(x: Num): [bigint, bigint] {
  if (typeof x === "bigint") return [x, 1n];
  if (!Number.isFinite(x)) wrongType(x, "a finite number");
  let [scaled, power] = [x, 0n];
  for (; !Number.isInteger(scaled); scaled *= 2) power++;
  return [BigInt(scaled), 1n << power];
}

/** `goesUp` sees the quotient rounded down, and what is left of a divisor above 0. */
function rounding(goesUp: (floor: bigint, rest: bigint, by: bigint) => boolean): LispFunction {
  return [1, 2, ([x, y]) => {
    const [a, b] = fractionOf(asNumber(x));
    const [c, d] = fractionOf(isAbsent(y) ? 1n : asNumber(y));
    const [n, by] = [(c < 0n ? -a : a) * d, divisor(abs(c) * b)];
    const rest = (n % by + by) % by;
    const floor = (n - rest) / by;
    return checked(rest > 0n && goesUp(floor, rest, by) ? floor + 1n : floor);
  }];
}

function power([base, exponent]: Num[]): Num {
  if (typeof base !== "bigint" || typeof exponent !== "bigint" || exponent < 0n) {
    return Number(base) ** Number(exponent);
  }
  if (abs(base) <= 1n) return exponent === 0n ? 1n : base ** (2n - exponent % 2n);
  const bits = BigInt(abs(base).toString(2).length - 1) * exponent;
  if (bits > LIMITS.numberDigits * 4) throw tooManyDigits();
  return checked(base ** exponent);
}

export const NUMBER_FUNCTIONS: LispFunctions = {
  "+": numeric(0, Infinity, (xs) => xs.reduce(add, 0n)),
  "-": numeric(0, Infinity, (xs) => xs.length > 1 ? xs.reduce(subtract) : -(xs[0] ?? 0n)),
  "*": numeric(0, Infinity, (xs) => xs.reduce(multiply, 1n)),
  "/": numeric(1, Infinity, (xs) => {
    const all = xs.length === 1 ? [1n, ...xs] : xs;
    return (all.every((x) => typeof x === "bigint") ? all : all.map(Number) as Num[]).reduce(
      divide,
    );
  }),
  "%": [2, 2, ([a, b]) => asInteger(a) % divisor(asInteger(b))],
  mod: numeric(2, 2, ([a, b]) => modulo(a, b)),
  "1+": numeric(1, 1, ([x]) => add(x, 1n)),
  "1-": numeric(1, 1, ([x]) => subtract(x, 1n)),
  abs: numeric(1, 1, ([x]) => typeof x === "bigint" ? abs(x) : Math.abs(x)),
  min: extreme((a, b) => a < b),
  max: extreme((a, b) => a > b),
  float: numeric(1, 1, ([x]) => Number(x)),
  floor: rounding(() => false),
  ceiling: rounding(() => true),
  truncate: rounding((floor) => floor < 0n),
  round: rounding((floor, rest, by) => rest * 2n > by || rest * 2n === by && floor % 2n !== 0n),
  expt: numeric(2, 2, power),
  sqrt: numeric(1, 1, ([x]) => Math.sqrt(Number(x))),
  numberp: [1, 1, ([x]) => truth(isNumber(x))],
  zerop: numeric(1, 1, ([x]) => same(x, 0)),
  "=": ordered(same),
  "/=": numeric(2, 2, ([a, b]) => !same(a, b)),
  "<": ordered((a, b) => a < b),
  ">": ordered((a, b) => a > b),
  "<=": ordered((a, b) => a <= b),
  ">=": ordered((a, b) => a >= b),
};
