/** Lisp's functions of lists, and its tests of sameness. */
import { asInteger, asList, asSequence } from "./arguments.ts";
import { checkDepth } from "./print.ts";
import {
  Dotted,
  type Evaluation,
  isList,
  isNil,
  joined,
  type Lisp,
  type LispFunction,
  type LispFunctions,
  LispSymbol,
  type List,
  NIL,
  truth,
  Vector,
} from "./values.ts";

/** In Emacs, each float and each string but the empty one is an object of its own. */
function eq(a: Lisp, b: Lisp): boolean {
  if (a instanceof LispSymbol) return b instanceof LispSymbol && a.name === b.name;
  if (typeof a === "number" || typeof a === "string" && a !== "") return false;
  return a === b || isNil(a) && isNil(b);
}

export function equal(a: Lisp, b: Lisp, evaluation: Evaluation, depth = 0): boolean {
  checkDepth(depth);
  evaluation.spend(typeof a === "string" ? 1 + (a.length >> 8) : 1);
  const pairs = (x: List, y: List) =>
    x.length === y.length && x.every((item, i) => equal(item, y[i], evaluation, depth + 1));
  if (isList(a)) return isList(b) && pairs(a, b);
  if (a instanceof Vector) return b instanceof Vector && pairs(a.items, b.items);
  if (a instanceof Dotted) {
    return b instanceof Dotted && pairs([a.items, a.tail], [b.items, b.tail]);
  }
  return Object.is(a, b) || eq(a, b);
}

function membership(same: typeof equal): LispFunction {
  return [2, 2, ([wanted, list], evaluation) => {
    const index = asList(list).findIndex((item) => same(wanted, item, evaluation));
    return index < 0 ? NIL : asList(list).slice(index);
  }];
}

const itemsOf = (value: Lisp) => value instanceof Dotted ? value.items : asList(value);

export const LIST_FUNCTIONS: LispFunctions = {
  identity: [1, 1, ([x]) => x],
  funcall: [1, Infinity, ([callee, ...args], evaluation) => evaluation.call(callee, args)],
  apply: [
    2,
    Infinity,
    ([callee, ...args], evaluation) =>
      evaluation.call(callee, args.slice(0, -1).concat(asList(args.at(-1)!))),
  ],
  not: [1, 1, ([x]) => truth(isNil(x))],
  null: [1, 1, ([x]) => truth(isNil(x))],
  eq: [2, 2, ([a, b]) => truth(eq(a, b))],
  equal: [2, 2, ([a, b], evaluation) => truth(equal(a, b, evaluation))],
  memq: membership(eq),
  member: membership(equal),
  list: [0, Infinity, (args) => args],
  car: [1, 1, ([list]) => itemsOf(list)[0] ?? NIL],
  cdr: [1, 1, ([list]) => joined(itemsOf(list).slice(1), list instanceof Dotted ? list.tail : NIL)],
  nth: [2, 2, ([index, list]) => itemsOf(list)[Math.max(0, Number(asInteger(index)))] ?? NIL],
  length: [1, 1, ([sequence]) => BigInt(asSequence(sequence).length)],
  reverse: [1, 1, ([sequence]) => {
    if (typeof sequence === "string") return [...sequence].reverse().join("");
    const items = asSequence(sequence).toReversed();
    return sequence instanceof Vector ? new Vector(items) : items;
  }],
  mapcar: [
    2,
    2,
    ([callee, sequence], evaluation) =>
      asSequence(sequence).map((item) => evaluation.call(callee, [item])),
  ],
  "delete-dups": [1, 1, ([list], evaluation) => {
    // Sorting them into kinds first keeps a long column of strings or numbers quick.
    const kinds = new Map<unknown, Lisp[]>();
    return asList(list).filter((item) => {
      const kind = typeof item === "object" ? null : item;
      const seen = kinds.get(kind) ?? [];
      kinds.set(kind, seen);
      return !seen.some((other) => equal(item, other, evaluation)) && seen.push(item);
    });
  }],
  delq: [2, 2, ([unwanted, list]) => asList(list).filter((item) => !eq(unwanted, item))],
};
