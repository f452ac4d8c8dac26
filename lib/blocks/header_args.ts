import { type Place, RefusalError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Document } from "./block.ts";
import { isLisp, lispRefusal, splitOutside, unquote } from "./header_syntax.ts";
import { RESULT_WORDS, type ResultOptions } from "./value.ts";

/** A `:var` that is not resolved yet. Names in it are looked up in `scope`. */
interface Assignment {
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
  readonly variables = new Map<string, Assignment>();
  readonly #values = new Map<string, string>();
  readonly #results = new Map<string, string>();
  #unnamed: string | null = null;

  constructor(readonly place: Place) {}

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

/** What `u+x` and the like start from. */
const BASE_MODE = 0o644;
const BITS: Readonly<Record<string, number>> = {
  u: 0o700,
  g: 0o070,
  o: 0o007,
  a: 0o777,
  r: 0o444,
  w: 0o222,
  x: 0o111,
};

/** Reads `o755`, `#o755`, `(identity #o755)`, `rwxr-xr-x` or `u+x,go-r`. */
export function fileMode(args: HeaderArgs, name: string): number | undefined {
  const written = args.raw(name);
  if (written === undefined) return undefined;
  const text = unquote(written) ?? written;
  const octal = /^(?:#?o|0)([0-7]{3})$|^\(identity\s+#o0?([0-7]{3})\)$/.exec(text);
  if (octal) return parseInt(octal[1] ?? octal[2], 8);
  if (/^(?:[r-][w-][x-]){3}$/.test(text)) {
    return parseInt(text.replace(/\w/g, "1").replaceAll("-", "0"), 2);
  }
  const clauses = text.split(",").map((clause) => /^([ugoa]*)([-+=])([rwx]*)$/.exec(clause));
  if (clauses.every((clause) => clause !== null)) {
    return clauses.reduce((mode, [, who, operator, rights]) => {
      const [whose, what] = [who || "a", rights].map((letters) =>
        [...letters].reduce((sum, letter) => sum | BITS[letter], 0)
      );
      return operator === "-"
        ? mode & ~(whose & what)
        : (operator === "=" ? mode & ~whose : mode) | (whose & what);
    }, BASE_MODE);
  }
  if (isLisp(text)) throw lispRefusal(name, text, args.place);
  // Emacs reads a bare 755 as a decimal number, which no one who writes it means.
  throw new RefusalError(`:${name} does not take "${text}"`, {
    ...args.place,
    remedy: "Write the mode as o755, rwxr-xr-x or u+x.",
  });
}
