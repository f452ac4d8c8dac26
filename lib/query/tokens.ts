/** Cuts a query into words, terms, regular expressions and parentheses. */
import { faultAt, type Operator, type QuerySpan } from "./predicate.ts";

export interface Token extends QuerySpan {
  /** A `word` is bare, and may be an operator. A `phrase` was quoted, and is only text. */
  readonly type: "(" | ")" | "word" | "phrase" | "regex" | "term";
  /** Without quotes or slashes. */
  readonly value: string;
}

/** `tag:work`, `level<3` */
export interface Term extends Token {
  readonly type: "term";
  readonly field: string;
  readonly operator: Operator;
  readonly quoted: boolean;
  /** Where the value starts. */
  readonly valueStart: number;
}

const FIELD = /(prop\.[^\s:=<>!()"]+|[a-z]+)(:|<=|>=|<>|!=|[<>=])(?!\/\/)/iy;
const BARE = /[^\s()]*/y;
const CLOSING_QUOTES: Readonly<Record<string, string>> = { '"': '"', "'": "'", "“": "”" };

export function isTerm(token: Token): token is Term {
  return token.type === "term";
}

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length;) {
    if (/\s/.test(source[at])) at++;
    else {
      const token = tokenAt(source, at);
      tokens.push(token);
      at = token.end;
    }
  }
  return tokens;
}

function tokenAt(source: string, start: number): Token {
  const char = source[start];
  if (char === "(" || char === ")") {
    return { type: char, value: char, source, start, end: start + 1 };
  }
  if (char === "/") return regexAt(source, start);
  FIELD.lastIndex = start;
  const field = FIELD.exec(source);
  const valueStart = start + (field?.[0].length ?? 0);
  const { value, end, quoted } = valueAt(source, valueStart);
  if (!field) return { type: quoted ? "phrase" : "word", value, source, start, end };
  const operator = (field[2] === ":" ? "=" : field[2] === "<>" ? "!=" : field[2]) as Operator;
  const term: Term = {
    type: "term",
    field: field[1],
    operator,
    value,
    quoted,
    source,
    start,
    valueStart,
    end,
  };
  return term;
}

function valueAt(source: string, start: number): { value: string; end: number; quoted: boolean } {
  const quote = CLOSING_QUOTES[source[start]];
  // A lone apostrophe starts words such as 'til.
  if (quote === undefined || (quote === "'" && !source.includes(quote, start + 1))) {
    BARE.lastIndex = start;
    const value = BARE.exec(source)![0];
    return { value, end: start + value.length, quoted: false };
  }
  let value = "";
  for (let at = start + 1; at < source.length; at++) {
    if (source[at] === quote) return { value, end: at + 1, quoted: true };
    if (source[at] === "\\" && (source[at + 1] === quote || source[at + 1] === "\\")) at++;
    value += source[at];
  }
  throw faultAt({ source, start, end: start + 1 }, "This quote is never closed", `Add a ${quote}.`);
}

/** It ends at the first slash that ends a word. A trailing `i` is allowed, and changes nothing. */
function regexAt(source: string, start: number): Token {
  for (let at = start + 1; at < source.length; at++) {
    if (source[at] === "\\") at++;
    else if (source[at] === "/") {
      const end = at + (source[at + 1] === "i" ? 2 : 1);
      if (!/[\s)]/.test(source[end] ?? " ")) continue;
      return { type: "regex", value: source.slice(start + 1, at), source, start, end };
    }
  }
  throw faultAt(
    { source, start, end: start + 1 },
    "This regular expression is never closed",
    "End it with a /, or put the text in double quotes to search titles for it.",
  );
}
