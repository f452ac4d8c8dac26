/** The values of Emacs Lisp, and the error of reading or evaluating them. */
import { RefusalError } from "../errors/errors.ts";

/** An integer is a `bigint`, a float is a `number`, and `nil` is the empty list. */
export type Lisp = bigint | number | string | LispSymbol | List | Dotted | Vector | Closure;
export type List = readonly Lisp[];

/** Symbols are not interned, so compare them by name. */
export class LispSymbol {
  constructor(readonly name: string) {}
}

/** `(a b . c)`. The tail is no list. */
export class Dotted {
  constructor(readonly items: List, readonly tail: Lisp) {}
}

/** `[a b]`, and what else holds values without being a list, such as `#s(hash-table …)`. */
export class Vector {
  constructor(readonly items: List) {}
}

/** The value of a `lambda`. */
export class Closure {
  constructor(readonly apply: (args: List) => Lisp) {}
}

export const NIL: List = [];
export const T = new LispSymbol("t");

export const isList = (value: Lisp | undefined): value is List => Array.isArray(value);
export const isNil = (value: Lisp | undefined): boolean => isList(value) && value.length === 0;
export const truth = (holds: boolean): Lisp => holds ? T : NIL;

/** A symbol's name, or null for any other value. */
export function nameOf(value: Lisp | undefined): string | null {
  return value instanceof LispSymbol ? value.name : null;
}

/** The name that a list starts with, as a call does. */
export function headOf(value: Lisp | undefined): string | null {
  return isList(value) ? nameOf(value[0]) : null;
}

/** Items in front of a tail, as `(a b . tail)` reads. */
export function joined(items: List, tail: Lisp): Lisp {
  if (items.length === 0) return tail;
  if (isList(tail)) return items.concat(tail);
  return tail instanceof Dotted
    ? new Dotted(items.concat(tail.items), tail.tail)
    : new Dotted(items, tail);
}

/** Lisp that cannot be read or evaluated. The caller knows the file, and adds it. */
export class LispError extends RefusalError {}

/** What a function may ask of the evaluation that called it. */
export interface Evaluation {
  /** Calls a function's name or a `lambda`. */
  call(callee: Lisp, args: List): Lisp;
  /** Counts work, and throws once there has been too much. */
  spend(steps: number): void;
  /** Throws if a string or a list of this length is too large to make. */
  reserve(length: number): void;
}

/** A function, with how many arguments it takes. They are evaluated before it is called. */
export type LispFunction = readonly [
  fewest: number,
  most: number,
  apply: (args: List, evaluation: Evaluation) => Lisp,
];

export type LispFunctions = Readonly<Record<string, LispFunction>>;
