/** Values as text, as Emacs prints them. */
import { LIMITS } from "../errors/limits.ts";
import { Closure, Dotted, isList, type Lisp, LispError, LispSymbol, Vector } from "./values.ts";

/** As `prin1`, or with `bare` as `princ`, which puts no quotes around strings. */
export function printLisp(value: Lisp, { bare = false } = {}): string {
  let text = "";
  for (const piece of pieces(value, bare, 0)) {
    text += piece;
    if (text.length > LIMITS.lispSize) throw tooLarge();
  }
  return text;
}

/** The start of a value, for a message. */
export function excerptOf(value: Lisp): string {
  let text = "";
  for (const piece of pieces(value, false, 0)) {
    text += piece;
    if (text.length > 60) return `${text.slice(0, 59)}…`;
  }
  return text;
}

export function tooLarge(): LispError {
  return new LispError(`A Lisp value is longer than ${LIMITS.lispSize} characters or elements`, {
    remedy: "Make it smaller.",
  });
}

export function checkDepth(depth: number): void {
  if (depth <= LIMITS.expressionDepth) return;
  throw new LispError(`The Lisp nests more than ${LIMITS.expressionDepth} levels deep`, {
    remedy: "Make it simpler, and see that no function calls itself without end.",
  });
}

const PREFIXES = new Map([["quote", "'"], ["function", "#'"], ["`", "`"], [",", ","], [
  ",@",
  ",@",
]]);

/** In pieces, since a value that shares its parts can be far longer than the Lisp that made it. */
function* pieces(value: Lisp, bare: boolean, depth: number): Generator<string> {
  checkDepth(depth);
  if (typeof value === "bigint") return yield `${value}`;
  if (typeof value === "number") return yield floatText(value);
  if (typeof value === "string") return yield bare ? value : `"${value.replace(/["\\]/g, "\\$&")}"`;
  if (value instanceof LispSymbol) return yield bare ? value.name : symbolText(value.name);
  if (value instanceof Closure) return yield "#<lambda>";
  const items = isList(value) ? value : value.items;
  if (isList(value) && items.length === 0) return yield "nil";
  if (isList(value) && items.length === 2 && items[0] instanceof LispSymbol) {
    const prefix = PREFIXES.get(items[0].name);
    if (prefix) {
      yield prefix;
      return yield* pieces(items[1], bare, depth + 1);
    }
  }
  yield value instanceof Vector ? "[" : "(";
  for (const [index, item] of items.entries()) {
    if (index > 0) yield " ";
    yield* pieces(item, bare, depth + 1);
  }
  if (value instanceof Dotted) {
    yield " . ";
    yield* pieces(value.tail, bare, depth + 1);
  }
  yield value instanceof Vector ? "]" : ")";
}

function symbolText(name: string): string {
  if (name === "") return "##";
  const escaped = name.replace(/[\0- \xa0"\\';#()[\],`]/g, "\\$&");
  return /^(?:[?.]|[-+]?\.?\d+(?:\.\d*)?(?:e[-+]?\w+)?$)/i.test(name) ? `\\${escaped}` : escaped;
}

function floatText(value: number): string {
  if (Number.isNaN(value)) return "0.0e+NaN";
  if (!Number.isFinite(value)) return value > 0 ? "1.0e+INF" : "-1.0e+INF";
  if (Object.is(value, -0)) return "-0.0";
  const [digits, power] = value.toExponential().split("e");
  const exponent = Number(power);
  if (exponent < -4 || exponent >= Math.max(15, digits.replace(/\D/g, "").length)) {
    return `${digits}e${power[0]}${power.slice(1).padStart(2, "0")}`;
  }
  return Number.isInteger(value) ? `${value}.0` : `${value}`;
}
