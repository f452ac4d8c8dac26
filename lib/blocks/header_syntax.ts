/** The values in header arguments: strings, references, and Lisp. Quotes and brackets hold together. */
import { readLisp } from "../lisp/read.ts";
import { LispError } from "../lisp/values.ts";

/** The offset just past the string that opens here, or -1. */
function stringEnd(text: string, open: number): number {
  for (let at = open + 1; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === '"') return at + 1;
  }
  return -1;
}

/** For each bracket and quote that is closed, the offset just past its partner. */
function partnersOf(text: string): Map<number, number> {
  const partners = new Map<number, number>();
  const open: number[] = [];
  let stringsClose = true;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"' && stringsClose) {
      const end = stringEnd(text, at);
      stringsClose = end >= 0;
      if (stringsClose) partners.set(at, end);
      at = Math.max(at, end - 1);
    } else if (char === "(" || char === "[") open.push(at);
    else if (char === ")" || char === "]") {
      if (text[open[open.length - 1]] === (char === ")" ? "(" : "[")) {
        partners.set(open.pop()!, at + 1);
      }
    }
  }
  return partners;
}

/** Cuts out the characters that pass the test, outside quotes and brackets. No part is empty. */
export function splitOutside(text: string, cuts: (at: number) => boolean): string[] {
  const partners = partnersOf(text);
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at = partners.get(at) ?? at + 1) {
    if (!cuts(at)) continue;
    parts.push(text.slice(start, at));
    start = at + 1;
  }
  parts.push(text.slice(start));
  return parts.map((part) => part.trim()).filter((part) => part !== "");
}

/** What a text stands for if it is one string in double quotes, else null. */
export function unquote(text: string): string | null {
  if (text[0] !== '"' || stringEnd(text, 0) !== text.length) return null;
  try {
    return readLisp(text) as string;
  } catch (error) {
    // An escape such as `\C-` has taken the closing quote.
    if (error instanceof LispError) return null;
    throw error;
  }
}

/** `name[header](arguments)[index]`, in which only the name is needed. */
export interface Reference {
  /** May start with `FILE:`. */
  readonly name: string;
  readonly header: string;
  /** Null without parentheses. */
  readonly args: string | null;
  /** Null without brackets. */
  readonly index: string | null;
  /** What follows all that. */
  readonly rest: string;
}

export function parseReference(text: string): Reference {
  const partners = partnersOf(text);
  let at = text.search(/[[(]|\s:|$/);
  const name = text.slice(0, at).trim();
  function take(bracket: string): string | null {
    const [start, end] = [at, text[at] === bracket ? partners.get(at) : undefined];
    if (end === undefined) return null;
    at = end;
    return text.slice(start + 1, end - 1).trim();
  }
  const first = take("[");
  const args = take("(");
  const isHeader = args !== null || /^:[a-z]/i.test(first ?? "");
  const index = isHeader ? take("[") : first;
  return { name, header: isHeader ? first ?? "" : "", args, index, rest: text.slice(at).trim() };
}

export function isLisp(text: string): boolean {
  return /^[(['`]/.test(text);
}

/** The strings in a piece of Lisp, even one that cannot be read. */
export function stringsIn(text: string): string[] {
  const strings: string[] = [];
  for (let at = text.indexOf('"'), end; at >= 0 && (end = stringEnd(text, at)) > 0;) {
    strings.push(unquote(text.slice(at, end)) ?? text.slice(at + 1, end - 1));
    at = text.indexOf('"', end);
  }
  return strings;
}
