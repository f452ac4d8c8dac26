import { type Place, RefusalError } from "../../errors/errors.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { type Form, readFormAt } from "../../lisp/read.ts";
import { Dotted, LispError } from "../../lisp/values.ts";

/** A bare word is taken as written, since Lisp would cut `due,title` and refuse `#work`. */
const WORD_OR_OPENER = /'?(["(])|\)|[^\s()"]+/g;

/** The `:key value` pairs of a dynamic block. They are Lisp data, and nothing in them runs. */
export class Parameters {
  readonly #values = new Map<string, string | string[]>();

  /** A key that is not `known` is refused, since ignoring it would give a wrong table. */
  constructor(written: string, known: readonly string[], readonly place: Place) {
    const keys = known.map((name) => `:${name}`);
    const pattern = new RegExp(WORD_OR_OPENER);
    /** The key that waits for its value. */
    let key: string | null = null;
    for (let match; (match = pattern.exec(written));) {
      const [word, opener] = match;
      if (key === null || word[0] === ":") {
        if (!keys.includes(word)) {
          this.refuse(
            `The parameter "${word}" is not supported`,
            didYouMean(word, keys) ??
              `Put a value with spaces in quotes. This block takes ${keys.join(" ")}.`,
          );
        }
        this.#values.set(key = word.slice(1), "nil");
        continue;
      }
      const form = opener && this.#formAt(written, pattern.lastIndex - 1, key);
      this.#values.set(key, form ? this.#dataOf(form, written, key) : word);
      if (form) pattern.lastIndex = form.end;
      key = null;
    }
  }

  #formAt(written: string, offset: number, key: string): Form {
    try {
      return readFormAt(written, offset);
    } catch (error) {
      if (!(error instanceof LispError)) throw error;
      if (written[offset] === '"') this.refuse("A quote is not closed", "Close it.");
      this.refuseLisp(key);
    }
  }

  /** A string's text, or the words of a list that holds no other. */
  #dataOf({ value, parts }: Form, written: string, key: string): string | string[] {
    if (typeof value === "string") return value;
    const words = parts.map(({ value, start, end }) => {
      if (typeof value === "string") return value;
      return written.slice(start, end).includes("(")
        ? this.refuseLisp(key)
        : written.slice(start, end);
    });
    return value instanceof Dotted ? words.toSpliced(-1, 0, ".") : words;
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
