/** Calc's numbers (exact integers and fractions, and decimal floats of a set precision) and faults. */
import { Decimal } from "../../deps/decimal.ts";
import { LIMITS } from "../../errors/limits.ts";

/** In lowest terms, with `d` above 0. */
interface Exact {
  readonly kind: "exact";
  readonly n: bigint;
  readonly d: bigint;
}

/** `nan` is a float too. */
interface Float {
  readonly kind: "float";
  readonly value: Decimal;
}

export type Num = Exact | Float;

export const MOST_DIGITS: number = LIMITS.numberDigits;
const TOO_LARGE = 10n ** BigInt(MOST_DIGITS);
const SMALL = 10n ** 100n;
const abs = (n: bigint) => n < 0n ? -n : n;

function tooLarge(): Fault {
  return new Fault(`A number has more than ${MOST_DIGITS} digits`);
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

export function exact(numerator: bigint | number, d = 1n): Exact {
  const n = BigInt(numerator);
  if (d === 0n) throw divisionByZero();
  if (abs(n) >= TOO_LARGE || abs(d) >= TOO_LARGE) throw tooLarge();
  const common = d === 1n ? 1n : gcd(n, d) * (d < 0n ? -1n : 1n);
  return { kind: "exact", n: n / common, d: d / common };
}

export function isInteger(x: Num): x is Exact & { d: 1n } {
  return x.kind === "exact" && x.d === 1n;
}

export const isNan = (x: Num): boolean => x.kind === "float" && x.value.isNaN();
export const isZero = (x: Num): boolean => x.kind === "exact" ? x.n === 0n : x.value.isZero();

function divisionByZero(): Fault {
  return new Fault("Division by zero", 'Guard it, as in if($2 == 0, string(""), $1/$2).');
}

const classes = new Map<number, typeof Decimal>();

export class Arithmetic {
  /** Works with spare digits, so that `float` rounds only once. */
  readonly Wide: typeof Decimal;

  /** `spend` is told of all work, and throws once there has been too much. */
  constructor(
    readonly precision: number,
    readonly fractions: boolean,
    readonly spend: (steps: number) => void,
  ) {
    this.Wide = classes.get(precision) ??
      Decimal.clone({ precision: precision + 10, minE: -MOST_DIGITS, modulo: Decimal.ROUND_FLOOR });
    classes.set(precision, this.Wide);
  }

  float(value: Decimal.Value): Float {
    this.spend(3 + this.precision / 12);
    const rounded = new this.Wide(value).toSignificantDigits(this.precision);
    if (!rounded.isNaN() && !(rounded.e < MOST_DIGITS)) throw tooLarge();
    return { kind: "float", value: rounded };
  }

  #exact(n: bigint, d: bigint): Exact {
    this.spend(abs(n) < SMALL && abs(d) < SMALL ? 1 : 1000);
    return exact(n, d);
  }

  decimal(x: Num): Decimal {
    if (x.kind === "float") return x.value;
    return x.d === 1n ? new this.Wide(`${x.n}`) : this.Wide.div(`${x.n}`, `${x.d}`);
  }

  /** Reads digits, which with a point or an exponent are a float. */
  read(text: string): Num {
    if (text.length > MOST_DIGITS) throw tooLarge();
    return /[.e]/i.test(text) ? this.float(text) : exact(BigInt(text));
  }

  add(a: Num, b: Num): Num {
    if (a.kind === "exact" && b.kind === "exact") {
      return this.#exact(a.n * b.d + b.n * a.d, a.d * b.d);
    }
    return this.float(this.decimal(a).plus(this.decimal(b)));
  }

  negate(x: Num): Num {
    return x.kind === "exact" ? exact(-x.n, x.d) : this.float(x.value.neg());
  }

  subtract(a: Num, b: Num): Num {
    return this.add(a, this.negate(b));
  }

  multiply(a: Num, b: Num): Num {
    if (a.kind === "exact" && b.kind === "exact") return this.#exact(a.n * b.n, a.d * b.d);
    return this.float(this.decimal(a).times(this.decimal(b)));
  }

  divide(a: Num, b: Num): Num {
    if (isZero(b) && !isNan(a)) throw divisionByZero();
    if (a.kind === "exact" && b.kind === "exact") {
      const quotient = this.#exact(a.n * b.d, a.d * b.n);
      if (quotient.d === 1n || this.fractions || a.d !== 1n || b.d !== 1n) return quotient;
    }
    return this.float(this.decimal(a).div(this.decimal(b)));
  }

  /** The remainder takes the sign of `b`. */
  modulo(a: Num, b: Num): Num {
    if (isZero(b)) throw divisionByZero();
    if (a.kind === "float" || b.kind === "float") {
      return this.float(this.decimal(a).mod(this.decimal(b)));
    }
    const divisor = b.n * a.d;
    return exact((a.n * b.d % divisor + divisor) % divisor, a.d * b.d);
  }

  floorDivide(a: Num, b: Num): Num {
    return this.round(this.divide(this.subtract(a, this.modulo(a, b)), b), Decimal.ROUND_HALF_UP);
  }

  power(a: Num, b: Num): Num {
    if (a.kind === "exact" && isInteger(b)) {
      const size = abs(a.n) > a.d ? abs(a.n) : a.d;
      if (BigInt(size.toString(2).length - 1) * abs(b.n) > MOST_DIGITS * 4) throw tooLarge();
      const times = size === 1n && b.n !== 0n ? 2n - abs(b.n) % 2n : abs(b.n);
      const raised = this.#exact(a.n ** times, a.d ** times);
      return b.n < 0n ? this.divide(exact(1), raised) : raised;
    }
    if (a.kind === "float" && isInteger(b) && b.n > 0n && b.n < 100n) {
      return this.float(this.decimal(a).pow(`${b.n}`));
    }
    return this.real("^", [a, b], (x, y) => x.pow(y));
  }

  /** Below 0, 0 or above 0. NaN when either is `nan`. */
  compare(a: Num, b: Num): number {
    if (a.kind === "exact" && b.kind === "exact") return Math.sign(Number(a.n * b.d - b.n * a.d));
    return this.decimal(a).cmp(this.decimal(b));
  }

  /** Rounds to a number of places. What comes out whole is an integer. */
  round(x: Num, mode: Decimal.Rounding, places = 0): Num {
    if (isNan(x) || (isInteger(x) && places >= 0)) return x;
    const step = new this.Wide(10).pow(-places);
    const rounded = this.decimal(x).toNearest(step, mode);
    return rounded.isInteger() ? exact(BigInt(rounded.toFixed())) : this.float(rounded);
  }

  /** Applies a function of real numbers. With `whole`, integers can give an integer. */
  real(name: string, args: Num[], apply: (...args: Decimal[]) => Decimal, whole = false): Num {
    if (args.some(isNan)) return this.float(NaN);
    this.spend(2 * this.precision ** 2);
    const value = apply(...args.map((x) => this.decimal(x)));
    if (!value.isFinite()) {
      const shown = args.map((x) => this.decimal(x).toSignificantDigits(8)).join(" and ");
      throw new Fault(`${name} has no real value for ${shown}`);
    }
    const near = value.toSignificantDigits(this.precision + 6);
    return whole && args.every(isInteger) && near.isInteger() && near.e < this.precision
      ? exact(BigInt(near.toFixed()))
      : this.float(value);
  }
}

/** Why a formula has no value. `recalculate` adds the place, and makes it a `RefusalError`. */
export class Fault extends Error {
  constructor(message: string, readonly remedy = "Correct the formula.") {
    super(message);
  }
}

export function unsupported(what: string): Fault {
  return new Fault(
    `${what} is not supported`,
    "Write the formula with what `daybook table recalc --help` lists, or recalculate in Emacs.",
  );
}

/** A user's text, short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 59)}…` : text}"`;
}
