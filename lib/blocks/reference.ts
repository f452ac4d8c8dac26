import { partnersOf } from "./brackets.ts";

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
