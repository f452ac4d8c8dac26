/** Users' regular expressions. They can backtrack for ever, and so run within a limit of time. */

import { RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { stepsOf } from "../text/emacs_regexp.ts";
import { faultAt, type QuerySpan } from "./predicate.ts";

/** A search of at most this many steps is over in a moment, and needs no watch. */
const FEW_STEPS = 1e8;
/** Quicker searches are not counted, so that no notebook is too large to search. */
const SLOW_MS = 10;

/** The part of `node:vm` that can stop running code. */
interface Vm {
  createContext<T extends object>(globals: T): T;
  Script: new (code: string) => { runInContext(globals: object, options: object): boolean };
}

let watch: ((search: () => boolean, timeout: number) => boolean) | undefined;

/** A typed regular expression, which ignores letter case. */
export function compileRegex(token: QuerySpan & { readonly value: string }): RegExp {
  let reason = "";
  // Unicode mode knows `\p{L}` and emoji, but refuses harmless escapes such as `\#`.
  for (const flags of ["imu", "im"]) {
    try {
      const pattern = new RegExp(token.value.normalize(), flags);
      // V8 finds a pattern too large only when it first runs it.
      pattern.test("");
      return pattern;
    } catch (error) {
      reason = (error as Error).message.split(": ").at(-1)!.toLowerCase();
    }
  }
  const remedy = "It is in JavaScript's syntax: put a \\ before a character to match it as it is.";
  throw faultAt(token, `Cannot read the regular expression: ${reason}`, remedy);
}

/** `pattern.test`, which throws `RefusalError` once the pattern has used up its time. */
export function boundedSearch(pattern: RegExp): (text: string) => boolean {
  const steps = stepsOf(pattern.source);
  let left: number = LIMITS.regexTime;
  return (text) => {
    if (steps(text.length + 1) <= FEW_STEPS) return pattern.test(text);
    watch ??= createWatch();
    const start = performance.now();
    try {
      return watch(() => pattern.test(text), Math.max(1, Math.ceil(left)));
    } catch (cause) {
      throw new RefusalError(`The regular expression takes more than ${LIMITS.regexTime} ms`, {
        remedy: "Simplify it: a repeat inside a repeat, as in (a+)+, has too many ways to match.",
        cause,
      });
    } finally {
      const spent = performance.now() - start;
      if (spent > SLOW_MS) left = Math.max(SLOW_MS, left - spent);
    }
  };
}

/** `node:vm` is slow to load, and a predicate cannot wait for an import. */
function createWatch(): NonNullable<typeof watch> {
  const { process } = globalThis as unknown as { process: { getBuiltinModule(name: string): Vm } };
  const vm = process.getBuiltinModule("node:vm");
  const globals = vm.createContext({ search: (): boolean => false });
  const script = new vm.Script("search()");
  return (search, timeout) => script.runInContext(Object.assign(globals, { search }), { timeout });
}
