/** Reads EDN, and Clojure's additions to it, as data. Nothing in it is run. */
import { ConfigError } from "../errors/errors.ts";
import { placeAt, type Source } from "./source.ts";

/** A string, or else a keyword, number or symbol as written; a list, vector or set; or a map. */
export type Edn = string | Edn[] | Map<Edn, Edn>;

const TOKEN = /[\s,]+|;.*|#?"(?:[^"\\]|\\[^])*"|#_|#?[({]|[[\])}'`~@^]|\\?[^][^\s,;"()[\]{}]*/gy;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

interface Open {
  readonly opener: string;
  readonly start: number;
  readonly values: Edn[];
  /** How many of the next values a `#_` or `^` drops. */
  drops: number;
}

/** The first value of a file; undefined if it has none. */
export function parseEdn(source: Source): Edn | undefined {
  const fault = (cause: string, at: number) =>
    new ConfigError(`This is not valid EDN: ${cause}`, {
      ...placeAt(source, at),
      remedy: "Correct it here, or in Logseq's settings.",
    });
  const open: Open[] = [{ opener: "", start: 0, values: [], drops: 0 }];
  const add = (value: Edn) => {
    const inner = open.at(-1)!;
    if (inner.drops > 0) inner.drops--;
    else inner.values.push(value);
  };
  for (const { 0: token, index } of source.text.matchAll(TOKEN)) {
    if (token === "#_" || token === "^") open.at(-1)!.drops++;
    else if (/^#?[([{]$/.test(token)) {
      open.push({ opener: token, start: index, values: [], drops: 0 });
    } else if (/^[)\]}]$/.test(token)) {
      const { opener, start, values } = open.pop()!;
      if (CLOSERS[opener.slice(-1)] !== token) throw fault(`an unexpected ${token}`, index);
      if (opener === "{" && values.length % 2) throw fault("a key of this map has no value", start);
      add(opener === "{" ? mapOf(values) : values);
    } else if (/^#?"/.test(token)) {
      if (!/".*"$/s.test(token)) throw fault("this string is never closed", index);
      add(stringOf(token));
    } // A quote or a tag such as `#inst` belongs to the value after it.
    else if (!/^(?:[\s,;'`~@]|#[^#])/.test(token)) add(token);
  }
  const { opener, start, values } = open.at(-1)!;
  if (opener) throw fault(`this ${opener} is never closed`, start);
  return values[0];
}

function mapOf(values: readonly Edn[]): Map<Edn, Edn> {
  return new Map(values.flatMap((key, i) => i % 2 ? [] : [[key, values[i + 1]] as const]));
}

function stringOf(token: string): string {
  return token.slice(token.indexOf('"') + 1, -1).replace(
    /\\(?:u([\da-f]{4})|([^]))/gi,
    (_, code, letter) => code ? String.fromCharCode(parseInt(code, 16)) : ESCAPES[letter] ?? letter,
  );
}
