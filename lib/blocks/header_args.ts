import { type Place, RefusalError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Document } from "./block.ts";
import { splitOutside, unquote } from "./brackets.ts";
import { isLisp, lispRefusal } from "./lisp.ts";

/** A block takes one word of each class. */
const RESULT_WORDS = {
  collection: ["value", "output"],
  type: ["table", "vector", "list", "scalar", "verbatim", "file"],
  format: ["raw", "code", "drawer", "html", "latex", "link", "graphics", "org", "pp"],
  handling: ["replace", "silent", "none", "discard", "append", "prepend"],
} as const;

export type ResultOptions = {
  readonly [Class in keyof typeof RESULT_WORDS]?: typeof RESULT_WORDS[Class][number];
};

/** A `:var` that is not resolved yet. Names in it are looked up in `scope`. */
export interface Assignment {
  readonly expression: string;
  readonly scope: Document;
}

/** The `:name value` pairs of a line. */
export function parseHeader(text: string): [name: string, value: string][] {
  return splitOutside(text, (at) => text[at + 1] === ":" && /\s/.test(text[at])).flatMap((part) => {
    const name = /^:(\S+)/.exec(part)?.[1];
    return name ? [[name.toLowerCase(), part.slice(name.length + 1).trim()]] : [];
  });
}

/** A block's header arguments. A value is checked when it is used, so that one fault stops little. */
export class HeaderArgs {
  readonly place: Place;
  readonly variables = new Map<string, Assignment>();
  readonly #values = new Map<string, string>();
  readonly #results = new Map<string, string>();
  #unnamed: string | null = null;

  constructor(place: Place) {
    this.place = place;
  }

  /** Later arguments win. */
  add(headers: readonly string[], scope: Document): this {
    for (const header of headers) {
      for (const [name, value] of header === "" ? [] : parseHeader(header)) {
        if (name === "var") this.assign(value, scope);
        else if (name === "results") this.#addResults(value);
        else this.#values.set(name, value);
      }
    }
    return this;
  }

  /** Takes `a=1, b=2` or `a=1 b=2`. Values without a name go to the variables in their order. */
  assign(list: string, scope: Document): this {
    const words: string[] = [];
    splitOutside(list, (at) => /[\s,]/.test(list[at])).forEach((word, at, all) => {
      const continues = at > 0 && (word[0] === "=" || all[at - 1].endsWith("="));
      words.push(continues ? words.pop() + word : word);
    });
    const declared = [...this.variables.keys()].reverse();
    for (const word of words) {
      const given = /^([^="([]+)=/.exec(word)?.[1];
      const name = given ?? declared.pop();
      const expression = given ? word.slice(given.length + 1) : word;
      if (name === undefined) this.#unnamed = word;
      else this.variables.set(name, { expression, scope });
    }
    return this;
  }

  /** Refuses a value that was given to no variable. */
  checkVariables(): void {
    if (this.#unnamed === null) return;
    throw new RefusalError(`The value ${this.#unnamed} belongs to no variable`, {
      ...this.place,
      remedy: "Write it as NAME=VALUE, with text in double quotes.",
    });
  }

  /** As written. Undefined when it is not given, and empty when it has no value. */
  raw(name: string): string | undefined {
    return this.#values.get(name);
  }

  get(name: string): string | undefined {
    const value = this.#values.get(name);
    if (value !== undefined && isLisp(value)) throw lispRefusal(name, value, this.place);
    return value && (unquote(value) ?? value);
  }

  /** One of the choices. The first is the default. */
  choice<const Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    const value = this.get(name) || choices[0];
    if (choices.includes(value as Choice)) return value as Choice;
    if (value === "nil" && choices[0] === "no") return choices[0];
    throw this.#unknown(name, value, choices);
  }

  /** Whether it is given as anything but `no` or `nil`. */
  isOn(name: string): boolean {
    return !["no", "nil", undefined].includes(this.get(name));
  }

  results(): ResultOptions {
    const unknown = this.#results.get("unknown");
    if (unknown === undefined) return Object.fromEntries(this.#results);
    if (isLisp(unknown)) throw lispRefusal("results", unknown, this.place);
    throw this.#unknown("results", unknown, Object.values(RESULT_WORDS).flat());
  }

  /** Everything as written, by name. */
  toJSON(): Record<string, string> {
    const variables = [...this.variables].map(([name, { expression }]) => `${name}=${expression}`);
    const merged = [["results", [...this.#results.values()].join(" ")], [
      "var",
      variables.join(", "),
    ]];
    return Object.fromEntries([...this.#values, ...merged.filter(([, value]) => value !== "")]);
  }

  #addResults(value: string): void {
    for (const word of isLisp(value) ? [value] : (unquote(value) ?? value).match(/\S+/g) ?? []) {
      const known = Object.entries(RESULT_WORDS).find(([, words]) => words.some((w) => w === word));
      this.#results.set(known?.[0] ?? "unknown", word);
    }
  }

  #unknown(name: string, value: string, choices: readonly string[]): RefusalError {
    return new RefusalError(`:${name} does not take "${value}"`, {
      ...this.place,
      remedy: didYouMean(value, choices) ?? `It takes ${choices.join(", ")}.`,
    });
  }
}
