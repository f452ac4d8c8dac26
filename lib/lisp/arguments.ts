/** A function's arguments as the types that it needs. Any other type is refused, as in Emacs. */
import { excerptOf } from "./print.ts";
import { isList, isNil, type Lisp, LispError, type List, Vector } from "./values.ts";

export function wrongType(value: Lisp, needed: string): never {
  throw new LispError(`${excerptOf(value)} is not ${needed}`, {
    remedy: typeof value === "string" && /number|integer/.test(needed)
      ? "Make it one with string-to-number, or with ;N after a formula."
      : "Correct the Lisp.",
  });
}

/** Whether an optional argument was left out. */
export const isAbsent = (value: Lisp | undefined): boolean => value === undefined || isNil(value);

export const isNumber = (value: Lisp): value is bigint | number =>
  typeof value === "bigint" || typeof value === "number";

export const asNumber = (value: Lisp): bigint | number =>
  isNumber(value) ? value : wrongType(value, "a number");

export const asInteger = (value: Lisp): bigint =>
  typeof value === "bigint" ? value : wrongType(value, "an integer");

export const asString = (value: Lisp): string =>
  typeof value === "string" ? value : wrongType(value, "a string");

export const asList = (value: Lisp): List => isList(value) ? value : wrongType(value, "a list");

/** The elements of a list or a vector, or the characters of a string. */
export function asSequence(value: Lisp): List {
  if (typeof value === "string") return Array.from(value, (char) => BigInt(char.codePointAt(0)!));
  return value instanceof Vector ? value.items : asList(value);
}

export function asCharacter(value: Lisp): string {
  return typeof value === "bigint" && value >= 0n && value <= 0x10ffffn
    ? String.fromCodePoint(Number(value))
    : wrongType(value, "a character");
}
