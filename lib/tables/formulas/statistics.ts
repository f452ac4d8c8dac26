/** Calc's functions of a list of values. */
import { type Arithmetic, exact, isNan, type Num } from "./arithmetic.ts";
import { Fault } from "./fault.ts";
import { order, sum } from "./operators.ts";
import { asNumber, type Scalar } from "./values.ts";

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

export function root(x: Num, degree: Num, math: Arithmetic): Num {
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

export const STATISTICS: Readonly<Record<string, Statistic>> = {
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
