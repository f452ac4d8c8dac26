import { type Place, RefusalError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import { isNil, type Lisp, LispError } from "../lisp/values.ts";
import type { Block, Document } from "./block.ts";
import type { Consent } from "./consent.ts";
import { dataOf, evaluateHeader } from "./header_lisp.ts";
import { isLisp, splitOutside, unquote } from "./header_syntax.ts";
import { argumentNames, CHOICES, WORDS } from "./header_words.ts";
import { cellText, RESULT_WORDS, type ResultOptions, textOf, type Value } from "./value.ts";

/** The block or call that header arguments are for, and the command that reads them. */
interface Context {
  readonly document: Document;
  readonly block: Block;
  /** That of the block which a call leads to. */
  readonly language: string | null;
  readonly consent: Consent;
  warn(message: string, remedy: string): void;
}

const RESULT_CLASSES = new Map<string, string>(
  Object.entries(RESULT_WORDS).flatMap(([kind, words]) => words.map((word) => [word, kind])),
);

const wordsOf = (text = ""): string[] => text.match(/\S+/g) ?? [];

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
  /** Each `:results`, weakest first. */
  readonly #results: string[] = [];
  #unnamed: string | null = null;

  readonly #context: Context;
  readonly place: Place;

  constructor(context: Context) {
    this.#context = context;
    this.place = context.block.place;
  }

  /** Later arguments win. */
  add(headers: readonly string[], scope: Document): this {
    for (const header of headers) {
      for (const [name, value] of header === "" ? [] : parseHeader(header)) {
        if (name === "var") this.assign(value, scope);
        else if (name === "results") this.#results.push(value);
        else this.#values.set(name, value);
      }
    }
    return this;
  }

  /** Gives a drawing the defaults that it has in Org. Without a file it is only code. */
  addDrawingDefaults(): this {
    if (!this.raw("file") && !this.raw("file-ext")) return this;
    this.#results.unshift("file graphics");
    if (!this.#values.has("exports")) this.#values.set("exports", "results");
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

  /** With its Lisp evaluated. Undefined also for Lisp that gives nil. */
  get(name: string): string | undefined {
    return this.#text(name, this.raw(name));
  }

  /** Null unless it is Lisp that gives a list. */
  list(name: string): Value[] | null {
    const written = this.raw(name) ?? "";
    const value = isLisp(written) ? this.data(name, written) : null;
    return Array.isArray(value) && value.length > 0 ? value : null;
  }

  /** The elements of a list, or the words of a text. */
  split(name: string): string[] {
    return this.list(name)?.map(cellText) ?? wordsOf(this.get(name));
  }

  /** A value that the argument does not take counts as its default. */
  choice<Name extends keyof typeof CHOICES>(name: Name): typeof CHOICES[Name][number] {
    const choices: readonly typeof CHOICES[Name][number][] = CHOICES[name];
    const value = this.get(name);
    // Of several valid words in `:exports`, Org takes the last.
    const given = (name === "exports" ? wordsOf(value) : [value])
      .map((word) => choices.find((choice) => choice === word));
    const chosen = given.includes(undefined) ? undefined : given.at(-1);
    if (chosen === undefined && value && !(value === "nil" && choices[0] === "no")) {
      const plain = choices.filter((choice) => !/^(?:t|true|)$/.test(choice));
      this.#warnOfValue(name, value, plain, `so it counts as ${choices[0]}`);
    }
    return chosen ?? choices[0];
  }

  /** The words that the argument takes, of those that it has. */
  words<Name extends keyof typeof WORDS>(name: Name): typeof WORDS[Name][number][] {
    return this.#known<typeof WORDS[Name][number]>(name, wordsOf(this.get(name)), WORDS[name]);
  }

  /** Whether it is given as anything but `no` or `nil`. */
  isOn(name: string): boolean {
    return !["no", "nil", undefined].includes(this.get(name));
  }

  results(): ResultOptions {
    const words = this.#results.flatMap((written) => wordsOf(this.#text("results", written)));
    const known = this.#known("results", words, [...RESULT_CLASSES.keys()]);
    return Object.fromEntries(known.map((word) => [RESULT_CLASSES.get(word), word]));
  }

  /** Warns of unknown names and values. Lisp is left until its value is needed. */
  check(): void {
    const names = argumentNames(this.#context.language);
    for (const [name, written] of this.#values) {
      if (!names.includes(name)) {
        this.#context.warn(
          `The header argument :${name} is unknown, and is ignored`,
          didYouMean(`:${name}`, names.map((name) => `:${name}`)) ?? "Correct it, or remove it.",
        );
      } else if (isLisp(written)) continue;
      else if (Object.hasOwn(CHOICES, name)) this.choice(name as keyof typeof CHOICES);
      else if (Object.hasOwn(WORDS, name)) this.words(name as keyof typeof WORDS);
    }
    if (!this.#results.some(isLisp)) this.results();
  }

  /** Asks for consent on the terminal, if Lisp in these arguments needs it. By default in any. */
  async askForLisp(names?: readonly string[]): Promise<void> {
    const values = names?.map((name) => this.raw(name) ?? "") ?? [
      ...this.#values.values(),
      ...this.#results,
      ...[...this.variables.values()].map(({ expression }) => expression),
    ];
    for (const written of values.filter(isLisp)) {
      await this.#context.consent.askToLook(() => this.#evaluate("", written, (value) => value));
    }
  }

  /** The value of Lisp that stands in the argument `name`. */
  data(name: string, lisp: string): Value {
    return this.#evaluate(name, lisp, dataOf);
  }

  /** Undefined unless the variable is given as Lisp. */
  lispOfVariable(name: string): Lisp | undefined {
    const written = this.variables.get(name)?.expression ?? "";
    return isLisp(written) ? this.#evaluate("var", written, (value) => value) : undefined;
  }

  /** Everything as written, by name. */
  toJSON(): Record<string, string> {
    const variables = [...this.variables].map(([name, { expression }]) => `${name}=${expression}`);
    const results = new Map(
      this.#results.flatMap((text) => isLisp(text) ? text : wordsOf(unquote(text) ?? text))
        .map((word) => [RESULT_CLASSES.get(word) ?? word, word]),
    );
    const merged = [["results", [...results.values()].join(" ")], ["var", variables.join(", ")]];
    return Object.fromEntries([...this.#values, ...merged.filter(([, value]) => value !== "")]);
  }

  #text(name: string, written: string | undefined): string | undefined {
    if (!written || !isLisp(written)) return written && (unquote(written) ?? written);
    return this.#evaluate(name, written, (value) => {
      if (isNil(value)) return undefined;
      const data = dataOf(value);
      return Array.isArray(data) ? textOf([data], " ") : textOf(data);
    });
  }

  #evaluate<Result>(name: string, lisp: string, use: (value: Lisp) => Result): Result {
    const { document, block, consent } = this.#context;
    try {
      return use(evaluateHeader(lisp, document, block, consent));
    } catch (cause) {
      if (!(cause instanceof LispError)) throw cause;
      throw new RefusalError(
        `Cannot evaluate :${name} ${lisp}: ${
          cause.message.replace(/^(?:The|This|There|An?)\b/, (word) => word.toLowerCase())
        }`,
        {
          ...this.place,
          remedy: cause.remedy ?? "Correct the Lisp.",
          cause,
        },
      );
    }
  }

  #known<Word extends string>(name: string, words: string[], known: readonly Word[]): Word[] {
    return words.filter((word): word is Word => {
      if (known.includes(word as Word)) return true;
      if (word !== "nil") this.#warnOfValue(name, word, known, "which is ignored");
      return false;
    });
  }

  #warnOfValue(name: string, value: string, choices: readonly string[], effect: string): void {
    this.#context.warn(`:${name} does not take "${value}", ${effect}`, takes(value, choices));
  }
}

function takes(value: string, choices: readonly string[]): string {
  return didYouMean(value, choices) ?? `It takes ${choices.join(", ")}.`;
}

const EVAL_MODES = ["yes", "no", "never", "query", "no-export", "never-export", "query-export"];

/** An unknown value is an error, since it may have been meant to keep the block from running. */
export function evalMode(args: HeaderArgs): string {
  const mode = args.raw("noeval") === undefined ? args.get("eval") || "yes" : "no";
  if (EVAL_MODES.includes(mode)) return mode;
  throw new RefusalError(`:eval does not take "${mode}"`, {
    ...args.place,
    remedy: takes(mode, EVAL_MODES),
  });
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

/** Reads `o755`, `#o755`, `rwxr-xr-x`, `u+x,go-r`, or Lisp such as `(identity #o755)`. */
export function fileMode(args: HeaderArgs, name: string): number | undefined {
  const text = args.get(name);
  if (text === undefined) return undefined;
  if (isLisp(args.raw(name)!) && /^\d+$/.test(text) && Number(text) <= 0o777) return Number(text);
  const octal = /^(?:#?o|0)([0-7]{3})$/.exec(text);
  if (octal) return parseInt(octal[1], 8);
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
  // Emacs reads a bare 755 as a decimal number, which no one who writes it means.
  throw new RefusalError(`:${name} does not take "${text}"`, {
    ...args.place,
    remedy: "Write the mode as o755, rwxr-xr-x or u+x.",
  });
}
