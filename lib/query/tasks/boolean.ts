/** Filters joined by operators. `NOT` binds tightest, then `XOR`, then `AND`, then `OR`. */
import { UsageError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { allOf, anyOf, not, type Predicate } from "../predicate.ts";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", '"': '"' };

/** Loosest first. */
const OPERATORS: readonly (readonly [string, (tests: readonly Predicate[]) => Predicate])[] = [
  ["OR", anyOf],
  ["AND", allOf],
  ["XOR", (tests) => (item) => tests.reduce((odd, test) => odd !== test(item), false)],
];

const REMEDY = "Write AND, OR, XOR and NOT in capitals, and use one of ( ), [ ], { } and " +
  '" " around all the filters. A filter that ends in ) needs another kind.';

/** Null for a line that combines no filters. `filterOf` compiles each of them. */
export function booleanFilter(
  line: string,
  filterOf: (text: string) => Predicate,
): Predicate | null {
  const open = /^(?:NOT\s*)*([([{"])/.exec(line)?.[1];
  return open ? new Parser(line, open, filterOf).line() : null;
}

class Parser {
  readonly #text: string;
  readonly #open: string;
  readonly #close: string;
  readonly #filterOf: (text: string) => Predicate;
  #at = 0;

  constructor(text: string, open: string, filterOf: (text: string) => Predicate) {
    this.#text = text;
    this.#open = open;
    this.#close = CLOSERS[open];
    this.#filterOf = filterOf;
  }

  line(): Predicate {
    const test = this.#joined(0, 0);
    if (this.#at < this.#text.length) throw this.#unexpected("an operator");
    return test;
  }

  #joined(level: number, depth: number): Predicate {
    if (level === OPERATORS.length) return this.#operand(depth);
    const [operator, join] = OPERATORS[level];
    const tests: Predicate[] = [];
    do tests.push(this.#joined(level + 1, depth)); while (this.#take(operator));
    return tests.length === 1 ? tests[0] : join(tests);
  }

  #operand(depth: number): Predicate {
    if (depth > LIMITS.expressionDepth) {
      throw new UsageError(`it nests more than ${LIMITS.expressionDepth} deep`, {
        remedy: "Use fewer brackets.",
      });
    }
    let negated = false;
    while (this.#take("NOT")) negated = !negated;
    if (!this.#take(this.#open)) throw this.#unexpected(this.#open);
    const isGroup = this.#sees(/(?:NOT\s*)*[([{"]/y);
    const test = isGroup ? this.#joined(0, depth + 1) : this.#filter();
    if (!this.#take(this.#close)) throw this.#unexpected(this.#close);
    return negated ? not(test) : test;
  }

  /** A filter may hold brackets, so it runs to those that an operator or the line's end follows. */
  #filter(): Predicate {
    const start = this.#at;
    const close = RegExp.escape(this.#close);
    const closers = new RegExp(`${close}[\\s${close}]*`, "g");
    closers.lastIndex = start;
    for (const { 0: run, index } of this.#text.matchAll(closers)) {
      this.#at = index + run.length;
      // An operator in small letters ends it too, to be refused and not searched for.
      if (!this.#sees(/$|(?:AND|OR|XOR)\s*(?:NOT\s*)*[([{"]/iy)) continue;
      this.#at = index;
      return this.#filterOf(this.#text.slice(start, index).trim());
    }
    throw new UsageError(`a ${this.#open} is never closed`, { remedy: REMEDY });
  }

  #sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    return pattern.test(this.#text);
  }

  #take(word: string): boolean {
    if (!this.#text.startsWith(word, this.#at)) return false;
    this.#at += word.length;
    while (this.#sees(/\s/y)) this.#at++;
    return true;
  }

  #unexpected(wanted: string): UsageError {
    const [found] = this.#text.slice(this.#at).split(/\s/, 1);
    const place = found ? `before "${found}"` : "at the end";
    return new UsageError(`${wanted} is missing ${place}`, { remedy: REMEDY });
  }
}
