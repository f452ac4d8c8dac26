/** Emacs Lisp in a header. Only a quoted list of constants is read, since it is data. */
import { type Place, RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { stringEnd, unquote } from "./brackets.ts";
import { readScalar, type Value } from "./value.ts";

export function isLisp(text: string): boolean {
  return /^[(['`]/.test(text);
}

export function lispRefusal(argument: string, text: string, place: Place): RefusalError {
  return new RefusalError(`Cannot evaluate the Emacs Lisp in :${argument}: ${text}`, {
    ...place,
    remedy: "Write the value itself, and text in double quotes.",
  });
}

/** Reads `'(1 "two" (3 4))`. Null for anything else. */
export function quotedList(text: string): Value[] | null {
  if (!text.startsWith("'(")) return null;
  const stack: Value[][] = [[]];
  const word = /[^\s()"]+/y;
  for (let at = 1; at < text.length; at++) {
    const list = stack[stack.length - 1];
    if (text[at] === "(") {
      const inner: Value[] = [];
      list.push(inner);
      if (stack.push(inner) > LIMITS.expressionDepth) return null;
    } else if (text[at] === ")") {
      if (stack.length === 1) return null;
      stack.pop();
    } else if (text[at] === '"') {
      const end = stringEnd(text, at);
      if (end < 0) return null;
      list.push(unquote(text.slice(at, end)));
      at = end - 1;
    } else if (/\S/.test(text[at])) {
      word.lastIndex = at;
      const [atom] = word.exec(text)!;
      if (/^(?:[',`#?[]|\.$)/.test(atom)) return null;
      list.push(atom === "hline" ? null : readScalar(atom));
      at += atom.length - 1;
    }
  }
  return stack.length === 1 && stack[0].length === 1 ? stack[0][0] as Value[] : null;
}
