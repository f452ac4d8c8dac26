/** Reads Org's match syntax: `+work-boss+PRIORITY="A"/!NEXT`. */
import { emacsRegExp } from "../../text/emacs_regexp.ts";
import { faultAt, type Operator, type QuerySpan } from "../predicate.ts";

export interface Comparison extends QuerySpan {
  readonly property: string;
  readonly operator: Operator;
  /** The property must be present. */
  readonly starred: boolean;
  readonly value: string | number | RegExp;
}

export interface Element {
  readonly negated: boolean;
  /** A tag or keyword, a pattern for them, or a test of a property. */
  readonly subject: string | RegExp | Comparison;
}

/** Any of the outer list, all of the inner one. Empty when the part is left out. */
export type Alternatives = readonly (readonly Element[])[];

interface Match {
  readonly tags: Alternatives;
  /** What follows the slash. */
  readonly keywords: Alternatives;
  /** `/!` */
  readonly openOnly: boolean;
}

const NAME = /(?:[\p{L}\p{M}\p{N}_@#%]|\\\S)+/uy;
const OPERATOR = /(<>|=[<>]|[<>=]=?|[!/]=)(\*?)/y;
const NUMBER = /-?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/iy;
const OPERATORS: Readonly<Record<string, Operator>> = {
  "<>": "!=",
  "/=": "!=",
  "==": "=",
  "=<": "<=",
  "=>": ">=",
};
const EXAMPLE = `A match looks like +work-boss+PRIORITY="A"/!NEXT.`;

export function parseMatch(source: string): Match {
  const reader = new Reader(source);
  const tags = reader.alternatives(true);
  const slash = reader.take(/\/+\s*(!?)/y);
  const keywords = slash ? reader.alternatives(false) : [];
  if (reader.at < source.length) throw reader.fault("A match has only one /");
  return { tags, keywords, openOnly: slash?.[1] === "!" };
}

class Reader {
  at = 0;

  constructor(readonly source: string) {}

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  fault(cause: string, remedy = EXAMPLE, start = this.at): Error {
    return faultAt({ source: this.source, start, end: this.at }, cause, remedy);
  }

  /** Skips spaces, and says whether one of some characters or the end is next. */
  #reaches(stops: string): boolean {
    this.take(/\s*/y);
    return this.at === this.source.length || stops.includes(this.source[this.at]);
  }

  alternatives(withProperties: boolean): Alternatives {
    const alternatives: Element[][] = [];
    if (this.#reaches("/")) return alternatives;
    do {
      const elements: Element[] = [];
      do elements.push(this.#element(withProperties)); while (!this.#reaches("|/"));
      alternatives.push(elements);
    } while (this.take(/\|/y));
    return alternatives;
  }

  #element(withProperties: boolean): Element {
    // Org takes `:work:` for `work`.
    const negated = this.take(/\s*(?:&\s*)?([-+:]?)/y)![1] === "-";
    if (this.source[this.at] === "{") return { negated, subject: this.#pattern() };
    const start = this.at;
    const name = this.take(NAME)?.[0].replace(/\\(.)/gu, "$1");
    if (name === undefined) throw this.#noElement(withProperties ? "tag" : "keyword");
    const operator = withProperties && this.take(OPERATOR);
    if (!operator) {
      this.take(/:(?![\p{L}\p{N}_@#%])/uy);
      return { negated, subject: name };
    }
    const subject: Comparison = {
      property: name,
      operator: OPERATORS[operator[1]] ?? operator[1],
      starred: operator[2] === "*",
      value: this.#value(name + operator[0]),
      source: this.source,
      start,
      end: this.at,
    };
    return { negated, subject };
  }

  #noElement(noun: string): Error {
    const [char] = this.source.slice(this.at, this.at + 2);
    if (char === "(" || char === ")") {
      return this.fault("Org's match syntax has no parentheses", "Use a query, which has them.");
    }
    return this.fault(
      char ? `Expected a ${noun}, not "${char}"` : `A ${noun} is missing at the end`,
    );
  }

  #value(before: string): Comparison["value"] {
    if (this.source[this.at] === "{") return this.#pattern();
    if (this.source[this.at] === '"') {
      const text = this.take(/"([^"]*)"/y);
      if (!text) throw this.fault("This quote is never closed", `Add a ".`);
      return text[1];
    }
    const number = this.take(NUMBER);
    if (number) return Number(number[0]);
    const word = /^[^\s|&/]*/.exec(this.source.slice(this.at))![0] || "text";
    throw this.fault(
      `${before} needs a number, a "string" or a {regular expression}`,
      `Keep the quotes from the shell with single ones: '${before}"${word}"'.`,
    );
  }

  #pattern(): RegExp {
    const start = this.at;
    const found = this.take(/\{((?:\\[^]|[^\\}])*)\}/y);
    if (!found) throw this.fault("This { is never closed", "Add a }.");
    const pattern = emacsRegExp(found[1]);
    if (pattern instanceof RegExp) return pattern;
    const remedy = "It is in Emacs's syntax, where groups are \\( \\) and alternatives are \\|.";
    throw this.fault(`Cannot read the regular expression: ${pattern}`, remedy, start);
  }
}
