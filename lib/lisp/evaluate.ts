/** The evaluator of Emacs Lisp. It changes nothing, and reaches only what its caller hands it. */
import { LIMITS } from "../errors/limits.ts";
import { count } from "../text/plain.ts";
import { asList, wrongType } from "./arguments.ts";
import { LIST_FUNCTIONS } from "./lists.ts";
import { NUMBER_FUNCTIONS } from "./numbers.ts";
import { checkDepth, tooLarge } from "./print.ts";
import { STRING_FUNCTIONS } from "./strings.ts";
import {
  Closure,
  Dotted,
  type Evaluation,
  headOf,
  isList,
  isNil,
  joined,
  type Lisp,
  LispError,
  type LispFunction,
  type LispFunctions,
  LispSymbol,
  type List,
  nameOf,
  NIL,
  T,
  Vector,
} from "./values.ts";

/** What a caller adds to the language. An error that one of these throws passes through. */
interface LispOptions {
  /** They win over the built-in functions and forms. */
  readonly functions?: LispFunctions;
  /** A variable's value, or undefined if there is none. It is asked only when one is reached. */
  readonly variable?: (name: string) => Lisp | undefined;
  /** Is told of every step, for a limit that several evaluations share. */
  readonly spend?: (steps: number) => void;
}

/** The value of a form. Throws a `LispError` where Emacs would signal one, and past a limit. */
export function evaluateLisp(form: Lisp, options: LispOptions = {}): Lisp {
  return new Evaluator(options).evaluate(form, null);
}

/** What follows a backquote, with the value of each `,form` and the items of each `,@form`. */
export function fillBackquote(
  template: Lisp,
  valueOf: (form: Lisp, isSpliced: boolean) => Lisp,
  spend: (steps: number) => void,
  depth = 0,
): Lisp {
  checkDepth(depth);
  const fill = (part: Lisp) => fillBackquote(part, valueOf, spend, depth + 1);
  if (template instanceof Dotted) return joined(asList(fill(template.items)), template.tail);
  if (!isList(template) || headOf(template) === "`") return template;
  if (headOf(template) === ",") return valueOf(template[1] ?? NIL, false);
  // `(a . ,b)` reads as `(a \, b)`.
  const hasTail = nameOf(template.at(-2)) === ",";
  const items = (hasTail ? template.slice(0, -2) : template).flatMap((item) => {
    const filled = headOf(item) === ",@"
      ? asList(valueOf((item as List)[1] ?? NIL, true))
      : [fill(item)];
    spend(filled.length);
    return filled;
  });
  if (hasTail) return joined(items, valueOf(template.at(-1)!, false));
  // A part that is as it was written stays the same object, so that its place can be found.
  const isSame = items.length === template.length && items.every((x, i) => x === template[i]);
  return isSame ? template : items;
}

/** The variables of `let` and `lambda`, innermost first. */
type Bindings = { readonly name: string; readonly value: Lisp; readonly outer: Bindings } | null;

const FUNCTIONS: LispFunctions = { ...NUMBER_FUNCTIONS, ...STRING_FUNCTIONS, ...LIST_FUNCTIONS };

/** Forms get their arguments as written. The number is how many they need. */
const FORMS: Readonly<
  Record<string, readonly [number, (args: List, bindings: Bindings, run: Evaluator) => Lisp]>
> = {
  quote: [1, ([value]) => value],
  function: [1, ([value], bindings, run) => isList(value) ? run.evaluate(value, bindings) : value],
  "`": [
    1,
    ([template], bindings, run) =>
      fillBackquote(template, (form) => run.evaluate(form, bindings), (steps) => run.spend(steps)),
  ],
  progn: [0, (body, bindings, run) => run.last(body, bindings)],
  if: [
    2,
    ([test, then, ...otherwise], bindings, run) =>
      run.last(isNil(run.evaluate(test, bindings)) ? otherwise : [then], bindings),
  ],
  when: [
    1,
    ([test, ...body], bindings, run) =>
      isNil(run.evaluate(test, bindings)) ? NIL : run.last(body, bindings),
  ],
  unless: [
    1,
    ([test, ...body], bindings, run) =>
      isNil(run.evaluate(test, bindings)) ? run.last(body, bindings) : NIL,
  ],
  cond: [0, (clauses, bindings, run) => {
    for (const clause of clauses) {
      const [test = NIL, ...body] = asList(clause);
      const value = run.evaluate(test, bindings);
      if (!isNil(value)) return body.length > 0 ? run.last(body, bindings) : value;
    }
    return NIL;
  }],
  and: [
    0,
    (forms, bindings, run) =>
      forms.reduce((value, form) => isNil(value) ? value : run.evaluate(form, bindings), T),
  ],
  or: [
    0,
    (forms, bindings, run) =>
      forms.reduce((value, form) => isNil(value) ? run.evaluate(form, bindings) : value, NIL),
  ],
  let: [1, (args, bindings, run) => letForm(args, bindings, run, false)],
  "let*": [1, (args, bindings, run) => letForm(args, bindings, run, true)],
  lambda: [1, lambda],
};

function letForm([pairs, ...body]: List, outer: Bindings, run: Evaluator, inTurn: boolean): Lisp {
  let bindings = outer;
  for (const pair of asList(pairs)) {
    const [name = NIL, form = NIL] = isList(pair) ? pair : [pair];
    const value = run.evaluate(form, inTurn ? bindings : outer);
    bindings = { name: variableName(name), value, outer: bindings };
  }
  return run.last(body, bindings);
}

function lambda([parameters, ...body]: List, outer: Bindings, run: Evaluator): Closure {
  const written = asList(parameters).map(variableName);
  const names = written.filter((name) => name[0] !== "&");
  const needed = written.findIndex((name) => name[0] === "&");
  const rest = written.includes("&rest") ? names.length - 1 : Infinity;
  run.spend(written.length);
  return new Closure((args) => {
    const most = rest === Infinity ? names.length : Infinity;
    checkCount("lambda", args, needed < 0 ? names.length : needed, most);
    run.spend(names.length);
    let bindings = outer;
    names.forEach((name, index) => {
      const value = index === rest ? args.slice(index) : args[index] ?? NIL;
      bindings = { name, value, outer: bindings };
    });
    return run.last(body, bindings);
  });
}

const variableName = (value: Lisp) => nameOf(value) ?? wrongType(value, "a variable's name");

function checkCount(name: string, args: List, fewest: number, most: number): void {
  if (args.length >= fewest && args.length <= most) return;
  throw new LispError(`"${name}" cannot take ${count(args.length, "argument")}`, {
    remedy: "Check its brackets.",
  });
}

function unknown(kind: string, name: string): never {
  throw new LispError(`The Lisp ${kind} "${name}" is not supported`, {
    remedy: "Write the value out, or use the Lisp that the manual's page on Lisp lists.",
  });
}

function own<T>(table: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

/** A step is one call or one element of a list, but many characters or digits. */
function weightOf(value: Lisp): number {
  if (typeof value === "string") return value.length >> 4;
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? 0 : 100;
  if (value instanceof Dotted || value instanceof Vector) return value.items.length;
  return isList(value) ? value.length : 0;
}

class Evaluator implements Evaluation {
  #steps = 0;
  #depth = 0;

  constructor(readonly options: LispOptions) {}

  spend(steps: number): void {
    this.options.spend?.(steps);
    if ((this.#steps += steps) <= LIMITS.lispSteps) return;
    throw new LispError(`The Lisp takes more than ${LIMITS.lispSteps} steps`, {
      remedy: "Make it simpler.",
    });
  }

  reserve(length: number): void {
    if (length > LIMITS.lispSize) throw tooLarge();
  }

  evaluate(form: Lisp, bindings: Bindings): Lisp {
    this.spend(1);
    if (form instanceof LispSymbol) return this.#variable(form, bindings);
    if (form instanceof Dotted) wrongType(form, "a call");
    if (!isList(form) || form.length === 0) return form;
    return this.#deeper(() => {
      const [head, ...args] = form;
      const name = nameOf(head);
      if (name === null && headOf(head) !== "lambda") wrongType(head, "a function");
      const special = name === null || own(this.options.functions, name) ? null : own(FORMS, name);
      if (special) {
        checkCount(name!, args, special[0], Infinity);
        this.spend(args.length);
        return special[1](args, bindings, this);
      }
      // An unknown function is named before anything in its arguments.
      if (name !== null) this.#function(name);
      const callee = name === null ? this.evaluate(head, bindings) : head;
      return this.#apply(callee, args.map((arg) => this.evaluate(arg, bindings)));
    });
  }

  /** Evaluates each form, and gives the last value. */
  last(forms: List, bindings: Bindings): Lisp {
    return forms.reduce((_, form) => this.evaluate(form, bindings), NIL);
  }

  call(callee: Lisp, args: List): Lisp {
    const isQuoted = headOf(callee) === "lambda";
    return this.#deeper(() => this.#apply(isQuoted ? this.evaluate(callee, null) : callee, args));
  }

  #deeper(work: () => Lisp): Lisp {
    checkDepth(++this.#depth);
    const value = work();
    this.#depth--;
    return value;
  }

  #apply(callee: Lisp, args: List): Lisp {
    this.spend(args.reduce<number>((sum, arg) => sum + 1 + weightOf(arg), 1));
    if (callee instanceof Closure) return callee.apply(args);
    const name = nameOf(callee) ?? wrongType(callee, "a function");
    const [fewest, most, apply] = this.#function(name);
    checkCount(name, args, fewest, most);
    const value = apply(args, this);
    if (typeof value === "string" || isList(value)) this.reserve(value.length);
    this.spend(weightOf(value));
    return value;
  }

  #function(name: string): LispFunction {
    return own(this.options.functions, name) ?? own(FUNCTIONS, name) ?? unknown("function", name);
  }

  #variable(symbol: LispSymbol, bindings: Bindings): Lisp {
    const { name } = symbol;
    if (name === "t" || name[0] === ":") return symbol;
    for (let binding = bindings; binding; binding = binding.outer) {
      if (binding.name === name) return binding.value;
      this.spend(1 / 16);
    }
    return this.options.variable?.(name) ?? unknown("variable", name);
  }
}
