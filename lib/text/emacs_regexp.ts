/** Regular expressions in Emacs's syntax, and what a search can cost. */

const LETTERS = "\\p{L}\\p{M}";
const WORD = `[${LETTERS}\\p{N}]`;
const SYMBOL = `[${LETTERS}\\p{N}_]`;
const startOf = (set: string) => `(?:(?<!${set})(?=${set}))`;
const endOf = (set: string) => `(?:(?<=${set})(?!${set}))`;
const BOUNDARY = `(?:${startOf(WORD)}|${endOf(WORD)}|^|$)`;

const ESCAPES: ReadonlyMap<string, string> = new Map([
  ["w", WORD],
  ["W", `[^${WORD.slice(1)}`],
  ["<", startOf(WORD)],
  [">", endOf(WORD)],
  ["_<", startOf(SYMBOL)],
  ["_>", endOf(SYMBOL)],
  ["b", BOUNDARY],
  ["B", `(?:(?!${BOUNDARY}))`],
  ["`", "(?:^)"],
  ["'", "(?:$)"],
]);

/** The inside of a bracket for each `[:name:]`, and for each syntax class of `\s`. */
const CLASSES: ReadonlyMap<string, string> = new Map(Object.entries({
  "alpha": LETTERS,
  "alnum": `${LETTERS}\\p{N}`,
  "word": `${LETTERS}\\p{N}`,
  "digit": "0-9",
  "xdigit": "0-9a-f",
  "upper": "\\p{Lu}",
  "lower": "\\p{Ll}",
  "space": "\\s",
  "blank": "\\t\\p{Zs}",
  "punct": "\\p{P}\\p{S}",
  "cntrl": "\\x00-\\x1f",
  "graph": `${LETTERS}\\p{N}\\p{P}\\p{S}`,
  "print": "\\P{C}",
  "ascii": "\\x00-\\x7f",
  "unibyte": "\\x00-\\x7f",
  "nonascii": "\\x80-\\u{10ffff}",
  "multibyte": "\\x80-\\u{10ffff}",
  "-": "\\s",
  " ": "\\s",
  "w": `${LETTERS}\\p{N}`,
  "_": "_\\-+*\\/&|=",
  ".": "\\p{P}",
  "(": "(\\[{<",
  ")": ")\\]}>",
  '"': '"',
}));

const PIECE =
  /\[\^?\]?(?:\[:[a-z]+:\]|[^\]])*\]?|\\\((?:\?\d*:)?|\\\{[\d,]*\\\}|\\_[<>]|\\[sS][^]|\\[^]?|[*+?]+|[^]/gu;

/**
 * A pattern in Emacs's syntax, where `\(`, `\|` and `\{` are special and `(` is not, ignoring letter
 * case as Org does; or why it cannot be read.
 */
export function emacsRegExp(source: string): RegExp | string {
  const pieces = source.normalize().match(PIECE) ?? [];
  try {
    const parts = pieces.map((piece, i) => translate(piece, pieces[i - 1], pieces[i + 1]));
    const pattern = new RegExp(parts.join(""), "iu");
    pattern.test("");
    return pattern;
  } catch (error) {
    return (error as Error).message.split(": ").at(-1)!.toLowerCase();
  }
}

function translate(piece: string, before?: string, after?: string): string {
  const first = before === undefined || before === "\\|" || before.startsWith("\\(");
  if (piece === "^") return first ? "^" : "\\^";
  if (piece === "$") return after === undefined || after === "\\|" || after === "\\)" ? "$" : "\\$";
  if (piece === ".") return piece;
  if ("*+?".includes(piece[0])) {
    if (!first && before !== "^") return quantifier(piece);
    return literal(piece[0]) + (piece.length > 1 ? quantifier(piece.slice(1)) : "");
  }
  if (piece[0] === "[") return bracket(piece);
  return piece[0] === "\\" ? escape(piece.slice(1)) : literal(piece);
}

/** Emacs reads a run such as `**` or `+*` as one operator, and a `?` after it as "few". */
function quantifier(run: string): string {
  const greedy = run[0] + run.slice(1).replaceAll("?", "");
  const same = [...greedy].every((char) => char === run[0]);
  return (same ? run[0] : "*") + (greedy === run ? "" : "?");
}

function escape(text: string): string {
  if (text === "") throw new SyntaxError("it ends in a backslash");
  if (text[0] === "(") return text === "(?:" ? text : "(";
  if (text === ")" || text === "|") return text;
  if (text === "{") throw new SyntaxError("\\{ is never closed");
  if (text[0] === "{") return `{${text.slice(1, -2).replace(/^(?!\d)/, "0")}}`;
  if (/^[1-9]$/.test(text)) return `(?:\\${text})`;
  if (/^[sS]./u.test(text)) return `[${text[0] === "S" ? "^" : ""}${namedClass(text.slice(1))}]`;
  return ESCAPES.get(text) ?? literal(text);
}

/** In a bracket a backslash is itself, and so is a `]` that comes first. */
function bracket(piece: string): string {
  const negated = piece[1] === "^";
  const inside = piece.slice(negated ? 2 : 1, -1);
  if (inside === "" || !piece.endsWith("]")) throw new SyntaxError("a [ is never closed");
  const members = inside.replace(
    /\[:([a-z]+):\]|([^])(?:-([^]))?/gu,
    (_, name: string | undefined, from: string, to: string | undefined) => {
      if (name !== undefined) return namedClass(name);
      if (to === undefined) return literal(from);
      return from > to ? "" : `${literal(from)}-${literal(to)}`;
    },
  );
  return `[${negated ? "^" : ""}${members}]`;
}

function namedClass(name: string): string {
  const members = CLASSES.get(name);
  if (members === undefined) throw new SyntaxError(`"${name}" is no class of characters`);
  return members;
}

function literal(char: string): string {
  return `\\u{${char.codePointAt(0)!.toString(16)}}`;
}

/** The most steps that a pattern can take on a text of some length, by a generous estimate. */
export function stepsOf(source: string): (length: number) => number {
  const bare = source.replace(/\\[pPu]\{\w[^{}]*\}|\\[^]|\[(?:\\[^]|[^\\\]])*\]/g, "x").replaceAll(
    "(?",
    "(",
  );
  if (/\)[*+{]/.test(bare)) return () => Infinity;
  const times = (marks: RegExp) => bare.match(marks)?.length ?? 0;
  const choices = bare.includes("(") ? 2 ** times(/[?|]/g) : 2 ** times(/\?/g) * (times(/\|/g) + 1);
  const repeats = times(/[*+{]/g);
  return (length) => choices * length ** (repeats + 1);
}
