/** The `:key value` pairs of a dynamic block. They are Lisp data, and nothing in them runs. */
import { type Place, RefusalError } from "../../errors/errors.ts";
import { didYouMean } from "../../errors/suggest.ts";

const TOKEN = /"(?:[^"\\]|\\.)*"?|[()]|[^\s()"]+/g;

export class Parameters {
  readonly #values = new Map<string, string | string[]>();

  /** A key that is not `known` is refused, since ignoring it would give a wrong table. */
  constructor(written: string, known: readonly string[], readonly place: Place) {
    const tokens = (written.match(TOKEN) ?? []).filter((token) => token !== "'").reverse();
    const unquoted = (token: string) => {
      if (token[0] !== '"') return token;
      if (!/.+"$/.test(token.slice(-2))) this.refuse("A quote is not closed", "Close it.");
      return token.slice(1, -1).replace(/\\(.)/g, "$1");
    };
    for (let key = tokens.pop(); key !== undefined; key = tokens.pop()) {
      if (key[0] !== ":" || !known.includes(key.slice(1))) {
        const keys = known.map((name) => `:${name}`);
        this.refuse(
          `The parameter "${key}" is not supported`,
          didYouMean(key, keys) ??
            `Put a value with spaces in quotes. This block takes ${keys.join(" ")}.`,
        );
      }
      const value = tokens.at(-1)?.[0] === ":" ? "nil" : tokens.pop() ?? "nil";
      const list = value === "("
        ? tokens.splice(Math.max(0, tokens.lastIndexOf(")"))).reverse()
        : null;
      if (list && (list.pop() !== ")" || list.includes("("))) this.refuseLisp(key.slice(1));
      this.#values.set(key.slice(1), list?.map(unquoted) ?? unquoted(value));
    }
  }

  refuse(message: string, remedy: string): never {
    throw new RefusalError(message, { ...this.place, remedy });
  }

  refuseLisp(key: string): never {
    this.refuse(`Emacs Lisp in :${key} is not supported`, "Write the value out.");
  }

  refuseValue(key: string, expected: string): never {
    this.refuse(`Cannot read :${key} ${this.list(key).join(" ")}`, `Give ${expected}.`);
  }

  has(key: string): boolean {
    return this.#values.has(key);
  }

  isList(key: string): boolean {
    return Array.isArray(this.#values.get(key));
  }

  /** Null for `nil` too. */
  text(key: string): string | null {
    const value = this.#values.get(key) ?? "nil";
    if (Array.isArray(value)) this.refuseLisp(key);
    return value === "nil" ? null : value;
  }

  list(key: string): string[] {
    const value = this.#values.get(key) ?? "nil";
    return value === "nil" ? [] : [value].flat();
  }

  flag(key: string, usual = false): boolean {
    return this.has(key) ? this.text(key) !== null : usual;
  }

  number(key: string): number | null {
    const text = this.text(key);
    if (text !== null && !/^\d{1,9}$/.test(text)) this.refuseValue(key, "a whole number");
    return text === null ? null : Number(text);
  }
}
