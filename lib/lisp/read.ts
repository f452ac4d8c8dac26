/** The reader of Emacs Lisp: text to values, with the place of each. Nothing is evaluated. */
import { LIMITS } from "../errors/limits.ts";
import { lineOfOffset, lineSpan } from "../text/lines.ts";
import type { Span } from "../text/splice.ts";
import { joined, type Lisp, LispError, LispSymbol, NIL, Vector } from "./values.ts";

/** A value as it was written. */
export interface Form extends Span {
  readonly value: Lisp;
  /** The forms inside a list or a vector. `'x` has two, as `(quote x)` has. */
  readonly parts: readonly Form[];
}

/** Every form of a text. An error has the line, the column and the excerpt. */
export function readForms(text: string): Form[] {
  const reader = new Reader(text);
  const forms: Form[] = [];
  while (reader.peek() !== undefined) forms.push(reader.form(0));
  return forms;
}

/** The form that starts at an offset of a text which is not all Lisp. */
export function readFormAt(text: string, offset: number): Form {
  return new Reader(text, offset).form(0);
}

/** The one value that a text holds. */
export function readLisp(text: string): Lisp {
  const reader = new Reader(text);
  const { value, end } = reader.form(0);
  if (reader.peek() === undefined) return value;
  return reader.fail("There is more text after the Lisp", end, "Check its brackets.");
}

const SPACE = /[\0- \xa0]+|(?:;|#!).*/y;
const PREFIX = /'|#'|`|,@?/y;
const PREFIX_NAMES: Readonly<Record<string, string>> = { "'": "quote", "#'": "function" };
const ATOM_PART = /[^\0- \xa0"';()[\]#`,\\]+|\\[^]/uy;
const DOT = /\.(?=[\0- \xa0"';([#?`,]|$)/y;
const NUMBER = /^[-+]?(?:\d+(\.\d*)?|(\.\d+))(?:[eE]([-+]?\d+|\+INF|\+NaN))?/;
const RADIXES: Readonly<Record<string, number>> = { b: 2, o: 8, x: 16 };
const ESCAPES: Readonly<Record<string, number>> = {
  ...{ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, s: 32, d: 127 },
};
/** The bit that each modifier key sets in a character. */
const MODIFIERS: Readonly<Record<string, number>> = { A: 22, s: 23, H: 24, S: 25, C: 26, M: 27 };

/** The number that a text starts with, and its length. */
export function leadingNumber(text: string): { value: bigint | number; length: number } | null {
  const [written, fraction, onlyFraction, exponent] = NUMBER.exec(text) ?? [];
  if (written === undefined) return null;
  const length = written.length;
  if (exponent === "+NaN") return { value: NaN, length };
  if (exponent === "+INF") return { value: text[0] === "-" ? -Infinity : Infinity, length };
  if (exponent || onlyFraction || fraction?.length > 1) return { value: Number(written), length };
  return { value: integerIn(written.replace(".", ""), 10)!, length };
}

/** Null if a digit is not one of the radix. */
export function integerIn(text: string, radix: number): bigint | null {
  const digits = [...text.replace(/^[-+]/, "")].map((digit) => parseInt(digit, radix));
  if (digits.length === 0 || digits.some(Number.isNaN)) return null;
  if (digits.length > LIMITS.numberDigits) throw tooManyDigits();
  const value = digits.reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n);
  return text[0] === "-" ? -value : value;
}

export function tooManyDigits(): LispError {
  return new LispError(`A number has more than ${LIMITS.numberDigits} digits`, {
    remedy: "Use a float, such as 2.0.",
  });
}

class Reader {
  #at: number;
  /** What `#1=` has named, for `#1#`. */
  readonly #labels = new Map<string, Lisp>();

  constructor(readonly text: string, offset = 0) {
    this.#at = offset;
  }

  /** The next character after spaces and comments. */
  peek(): string | undefined {
    while (this.#take(SPACE));
    return this.text[this.#at];
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  fail(message: string, offset: number, remedy = "Correct the Lisp."): never {
    const { start, end } = lineSpan(this.text, offset);
    throw new LispError(message, {
      line: lineOfOffset(this.text, offset),
      column: offset - start + 1,
      excerpt: this.text.slice(start, end).replace(/\n$/, ""),
      remedy,
    });
  }

  form(depth: number): Form {
    const char = this.peek();
    const start = this.#at;
    if (depth > LIMITS.expressionDepth) {
      this.fail(`The Lisp nests more than ${LIMITS.expressionDepth} levels deep`, start);
    }
    if (char === undefined) this.fail("The Lisp ends where a value must follow", start);
    if (char === ")" || char === "]") this.fail(`This "${char}" closes nothing`, start);
    if (char === "(" || char === "[") return this.#list(depth);
    const prefix = this.#take(PREFIX)?.[0];
    if (prefix) {
      const name = new LispSymbol(PREFIX_NAMES[prefix] ?? prefix);
      const parts = [this.#made(name, start), this.form(depth + 1)];
      return this.#made(parts.map((part) => part.value), start, parts);
    }
    try {
      if (char === "#") return this.#made(this.#hash(depth), start);
      if (char === "?") return this.#made(this.#characterLiteral(), start);
      return this.#made(char === '"' ? this.#string() : this.#atom(), start);
    } catch (error) {
      if (!(error instanceof LispError) || error.place.line) throw error;
      this.fail(error.message, start);
    }
  }

  #made(value: Lisp, start: number, parts: Form[] = []): Form {
    return { value, start, end: this.#at, parts };
  }

  #list(depth: number): Form {
    const start = this.#at++;
    const close = this.text[start] === "(" ? ")" : "]";
    const parts: Form[] = [];
    let tail: Form | null = null;
    for (let char = this.peek(); char !== close; char = this.peek()) {
      if (char === undefined) {
        this.fail(`This "${this.text[start]}" is never closed`, start, `Add its "${close}".`);
      }
      if (tail) this.fail('Only one value may follow a "."', this.#at);
      if (close === ")" && this.#take(DOT)) tail = this.form(depth + 1);
      else parts.push(this.form(depth + 1));
    }
    this.#at++;
    const items = parts.map((part) => part.value);
    if (!tail) return this.#made(close === ")" ? items : new Vector(items), start, parts);
    const rest = tail.parts.length > 0 && !(tail.value instanceof Vector) ? tail.parts : [tail];
    return this.#made(joined(items, tail.value), start, parts.concat(rest));
  }

  #word(): string {
    const start = this.#at;
    while (this.#take(ATOM_PART));
    return this.text.slice(start, this.#at);
  }

  #atom(): Lisp {
    const word = this.#word();
    if (word === "") throw new LispError("The Lisp ends in a backslash");
    if (word === ".") throw new LispError('A "." stands outside a pair');
    const number = /^[-+]?[\d.]+(?:e[-+]?\w+)?$/i.test(word) ? leadingNumber(word) : null;
    if (number?.length === word.length) return number.value;
    const name = word.replace(/\\([^])/g, "$1");
    return name === "nil" ? NIL : new LispSymbol(name);
  }

  #hash(depth: number): Lisp {
    const [, letter, radix] = this.#take(/#(?:([box])|([2-9]|[12]\d|3[0-6])r)/iy) ?? [];
    if (letter || radix) {
      const value = integerIn(this.#word(), radix ? Number(radix) : RADIXES[letter.toLowerCase()]);
      if (value === null) throw new LispError("This number has a digit that its base lacks");
      return value;
    }
    const [, label, use] = this.#take(/#(\d+)([=#])/y) ?? [];
    if (use === "=") this.#labels.set(label, this.form(depth + 1).value);
    // A list that holds itself has no value here, so the inner mention stays a name.
    if (use) return this.#labels.get(label) ?? new LispSymbol(`#${label}#`);
    if (this.#take(/##/y)) return new LispSymbol("");
    if (this.#take(/#[:_]/y)) return new LispSymbol(this.#word());
    if (this.#take(/#\$/y)) return new LispSymbol("load-file-name");
    // A string with text properties.
    if (this.#take(/#(?=\(")/y)) return this.form(depth + 1).parts[0].value;
    if (this.#take(/#(?:s(?=\()|\^{0,2}(?=\[)|&\d+(?="))/y)) {
      return new Vector(this.form(depth + 1).parts.map((part) => part.value));
    }
    throw new LispError('This "#" starts nothing that Lisp knows');
  }

  #string(): string {
    let text = "";
    for (this.#at++; this.text[this.#at] !== '"';) {
      if (this.#at >= this.text.length) throw new LispError("This string is never closed");
      const plain = this.#take(/[^"\\]+/y)?.[0];
      if (plain) text += plain;
      else if (this.#take(/\\s/y)) text += " ";
      else if (!this.#take(/\\[\n ]/y)) {
        const code = this.#character();
        const meta = code & (1 << MODIFIERS.M) ? 128 : 0;
        text += String.fromCodePoint(Math.min(code & 0x3fffff | meta, 0x10ffff));
      }
    }
    this.#at++;
    return text;
  }

  #characterLiteral(): bigint {
    this.#at++;
    const code = this.#character();
    const isBlank = /[ \t]/.test(this.text[this.#at - 1]);
    if (isBlank || this.#take(/(?=[\0- "';()[\]#?`,.]|$)/y)) return BigInt(code);
    throw new LispError('Only one character may follow a "?"');
  }

  /** One character or escape, with the bits of its modifier keys. */
  #character(): number {
    const keys: string[] = [];
    for (let key; (key = this.#take(/\\(?:([AsHSCM])-|\^)/y));) keys.push(key[1] ?? "C");
    return keys.reduceRight((code, key) => {
      const base = code & 0x3fffff;
      if (key === "C" && base === 63) return code | 64;
      const hasControl = key === "C" && (base >= 64 && base <= 95 || base >= 97 && base <= 122);
      return hasControl ? code & ~0x60 : code | 1 << MODIFIERS[key];
    }, this.#plainCharacter());
  }

  #plainCharacter(): number {
    const coded = this.#take(
      /\\(?:([0-7]{1,3})|x(\p{AHex}+)|u(\p{AHex}{4})|U(\p{AHex}{8})|N\{U\+(\p{AHex}+)\})/uy,
    );
    if (coded) return parseInt(coded.slice(1).join(""), coded[1] ? 8 : 16) & 0xfffffff;
    // Unicode's names are too many to carry.
    if (this.#take(/\\N\{[^}"]{1,200}\}/y)) return 0xfffd;
    const [, backslash, char] = this.#take(/(\\?)([^])/uy) ?? [];
    if (char === undefined) throw new LispError("The Lisp ends where a character must follow");
    return (backslash ? ESCAPES[char] : null) ?? char.codePointAt(0)!;
  }
}
