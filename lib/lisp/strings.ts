/** Lisp's functions of text. */
import { Decimal } from "../deps/decimal.ts";
import { emacsRegExp, stepsOf } from "../text/emacs_regexp.ts";
import { printf } from "../text/printf.ts";
import { displayWidth } from "../text/width.ts";
import {
  asCharacter,
  asInteger,
  asNumber,
  asSequence,
  asString,
  isAbsent,
  wrongType,
} from "./arguments.ts";
import { excerptOf, printLisp } from "./print.ts";
import { integerIn, leadingNumber } from "./read.ts";
import {
  type Evaluation,
  isNil,
  type Lisp,
  LispError,
  type LispFunction,
  type LispFunctions,
  type List,
  nameOf,
  NIL,
  truth,
} from "./values.ts";

function refuse(message: string, remedy = "Correct the Lisp."): never {
  throw new LispError(message, { remedy });
}

function join(sequences: List, separator: Lisp | undefined, evaluation: Evaluation): string {
  const textOf = (x: Lisp) => typeof x === "string" ? x : asSequence(x).map(asCharacter).join("");
  const between = textOf(separator ?? NIL);
  let length = -between.length;
  return sequences.map((sequence) => {
    const text = textOf(sequence);
    evaluation.reserve(length += between.length + text.length);
    return text;
  }).join(between);
}

/** Emacs's `format`. */
export function format([template, ...values]: List, evaluation: Evaluation): string {
  let [next, length] = [0, 0];
  const directives = /%(?:([1-9]\d*)\$)?([-+ #0]*)(\d*)(?:\.(\d*))?([^]?)/g;
  return asString(template).replace(directives, (whole, field, flags, width, places, letter) => {
    if (letter === "%") return "%";
    const isNumeric = /[dioxXefg]/.test(letter);
    const isTooLong = width.length > 3 || places?.length > 2 || flags.length > 5;
    if (isNumeric ? isTooLong || flags.includes("#") : !/[sSc]/.test(letter)) {
      refuse(`The format ${excerptOf(whole)} is not supported`);
    }
    if (field) next = Number(field) - 1;
    const value = values[next++] ?? refuse(`The format ${excerptOf(template)} needs more values`);
    let text: string;
    if (isNumeric) {
      const number = asNumber(value);
      if (!Number.isFinite(number) && typeof number === "number") {
        wrongType(number, "a finite number");
      }
      const exact = typeof number === "bigint" ? `${number}` : number.toPrecision(100);
      text = printf(whole.replace(/\d+\$/, "").replace("i", "d"), new Decimal(exact));
    } else {
      text = letter === "c" ? asCharacter(value) : printLisp(value, { bare: letter === "s" });
      if (places !== undefined) text = [...text].slice(0, Number(places)).join("");
      evaluation.reserve(Number(width));
      const padding = " ".repeat(width ? Math.max(0, Number(width) - displayWidth(text)) : 0);
      text = flags.includes("-") ? text + padding : padding + text;
    }
    evaluation.reserve(length += text.length);
    return text;
  });
}

function substring([whole, from, to]: List): string {
  const chars = [...asString(whole)];
  const [start, end] = [from, to].map((written, isEnd) => {
    const index = isAbsent(written) ? isEnd * chars.length : Number(asInteger(written));
    return index < 0 ? index + chars.length : index;
  });
  if (start >= 0 && start <= end && end <= chars.length) return chars.slice(start, end).join("");
  refuse(`${excerptOf(whole)} has no characters from ${start} to ${end}`, "Test its length first.");
}

/** A separator as a JavaScript pattern. It is paid for beforehand, since a search cannot be stopped. */
function patternOf(written: Lisp, text: string, evaluation: Evaluation): string {
  const pattern = emacsRegExp(asString(written));
  if (typeof pattern === "string") {
    refuse(`The regular expression ${excerptOf(written)} cannot be read: ${pattern}`);
  }
  evaluation.spend(stepsOf(pattern.source)(text.length + 1) / 1000);
  return pattern.source;
}

function trim([whole, left, right]: List, evaluation: Evaluation): string {
  const text = asString(whole);
  const [start, end] = [left, right].map((written) =>
    isAbsent(written) ? null : patternOf(written, text, evaluation)
  );
  return text.replace(new RegExp(`^(?:${start ?? "[ \\t\\n\\r]+"})`, "iu"), "")
    .replace(new RegExp(`(?:${end ?? "(?<![ \\t\\n\\r])[ \\t\\n\\r]+"})$`, "iu"), "");
}

function split([whole, separator, omitEmpty, trimmed]: List, evaluation: Evaluation): List {
  const text = asString(whole);
  const source = isAbsent(separator)
    ? "[ \\f\\t\\n\\r\\v]+"
    : patternOf(separator, text, evaluation);
  const parts: string[] = [];
  let start = 0;
  for (const match of text.matchAll(new RegExp(source, "giu"))) {
    if (start >= text.length) break;
    parts.push(text.slice(start, match.index));
    start = match.index + match[0].length;
  }
  return [...parts, text.slice(start)]
    .map((part) => isAbsent(trimmed) ? part : trim([part, trimmed, trimmed], evaluation))
    .filter((part) => part !== "" || !isAbsent(separator) && isAbsent(omitEmpty));
}

/** Emacs's `string-to-number`: the number that the text starts with, or 0. */
export function stringToNumber(text: string, radix = 10): bigint | number {
  const rest = text.replace(/^[ \t]+/, "");
  if (radix === 10) return leadingNumber(rest)?.value ?? 0n;
  if (radix < 2 || radix > 16) wrongType(BigInt(radix), "a base from 2 to 16");
  const digits = new RegExp(`^[-+]?[${"0123456789abcdef".slice(0, radix)}]*`, "i").exec(rest)![0];
  return integerIn(digits, radix) ?? 0n;
}

/** These take a character too. */
const casing = (change: (text: string) => string): LispFunction => [
  1,
  1,
  ([x]) =>
    typeof x === "bigint" ? BigInt(change(asCharacter(x)).codePointAt(0)!) : change(asString(x)),
];

/** These take a symbol for its name. */
const comparison = (holds: (a: string, b: string) => boolean, count = 2): LispFunction => [
  count,
  count,
  (args) => {
    const [a, b] = args.map((x) => isNil(x) ? "nil" : nameOf(x) ?? asString(x));
    return truth(holds(a, b));
  },
];

const affix = (holds: (part: string, text: string) => boolean): LispFunction => [
  2,
  3,
  ([part, text, anyCase]) => {
    const folded = (x: Lisp) => isAbsent(anyCase) ? asString(x) : asString(x).toLowerCase();
    return truth(holds(folded(part), folded(text)));
  },
];

export const STRING_FUNCTIONS: LispFunctions = {
  stringp: [1, 1, ([x]) => truth(typeof x === "string")],
  "string=": comparison((a, b) => a === b),
  "string-equal": comparison((a, b) => a === b),
  "string<": comparison((a, b) => a < b),
  "string-empty-p": comparison((a) => a === "", 1),
  "string-prefix-p": affix((part, text) => text.startsWith(part)),
  "string-suffix-p": affix((part, text) => text.endsWith(part)),
  concat: [0, Infinity, (args, evaluation) => join(args, NIL, evaluation)],
  "string-join": [
    1,
    2,
    ([list, between], evaluation) => join(asSequence(list), between, evaluation),
  ],
  mapconcat: [2, 3, ([callee, list, between], evaluation) => {
    const parts = asSequence(list).map((item) => evaluation.call(callee, [item]));
    return join(parts, between, evaluation);
  }],
  format: [1, Infinity, format],
  substring: [1, 3, substring],
  upcase: casing((text) => text.toUpperCase()),
  downcase: casing((text) => text.toLowerCase()),
  // In an Org buffer, an apostrophe is part of its word.
  capitalize: casing((text) =>
    text.replace(
      /([\p{L}\p{N}$%'])([\p{L}\p{M}\p{N}$%']*)/gu,
      (_, first, rest) => first.toUpperCase() + rest.toLowerCase(),
    )
  ),
  "string-trim": [1, 3, trim],
  "split-string": [1, 4, split],
  "string-to-number": [
    1,
    2,
    ([text, radix]) =>
      stringToNumber(asString(text), isAbsent(radix) ? 10 : Number(asInteger(radix))),
  ],
  "number-to-string": [1, 1, ([x]) => printLisp(asNumber(x))],
};
