/** Cuts a template into text and Templater's tags, and parses the code in them. */
import { parse, type Program, tokenizer } from "../../deps/acorn.ts";

export interface Tag {
  /** `<%`, `<%*`, and `<%+`, which is for Obsidian's reading view. */
  readonly kind: "expression" | "statements" | "dynamic";
  readonly code: string;
  /** As written, with the white space that its marks remove. */
  readonly source: string;
  readonly offset: number;
}

/** One tag, or those that share brackets, such as an `if`, its `else` and its `}`. */
export interface TagGroup {
  readonly tags: Tag[];
  /** What stands between each tag and the next. */
  readonly between: Piece[][];
}

export type Piece = string | TagGroup;

const OPTIONS = {
  ecmaVersion: 2022,
  allowAwaitOutsideFunction: true,
  allowReturnOutsideFunction: true,
} as const;

export function piecesOf(template: string): Piece[] {
  const top: Piece[] = [];
  const open: { group: TagGroup; depth: number }[] = [];
  const present = () => open.at(-1)?.group.between.at(-1) ?? top;
  for (const part of partsOf(template)) {
    if (typeof part === "string") {
      present().push(part);
      continue;
    }
    let { closes, opens } = bracketsOf(part);
    let group: TagGroup = { tags: [], between: [] };
    if (closes === 0 || open.length === 0) present().push(group);
    while (closes > 0 && open.length > 0) {
      const outer = open.pop()!;
      // A tag that closes two groups makes one of them.
      if (group.tags.length > 0) {
        outer.group.between.at(-1)!.pop();
        for (const tag of group.tags) outer.group.tags.push(tag);
        for (const pieces of group.between) outer.group.between.push(pieces);
      }
      group = outer.group;
      opens += Math.max(0, outer.depth - closes);
      closes -= outer.depth;
    }
    group.tags.push(part);
    if (opens === 0) continue;
    group.between.push([]);
    open.push({ group, depth: opens });
  }
  return top;
}

/** As in Templater, a tag ends at the first `%>`, even within a string. */
function* partsOf(template: string): Generator<string | Tag> {
  let at = 0;
  for (let start; (start = template.indexOf("<%", at)) >= 0;) {
    const close = template.indexOf("%>", start + 2);
    if (close < 0) break;
    const [, before, star, inside, after] = /^([-_]?)(\*?)(.*?)([-_]?)$/s.exec(
      template.slice(start + 2, close),
    )!;
    let text = template.slice(at, start);
    if (before === "_") text = text.trimEnd();
    else if (before === "-" && text.endsWith("\n")) text = text.slice(0, -1);
    let end = close + 2;
    if (after === "-" && template[end] === "\n") end++;
    while (after === "_" && /\s/.test(template[end] ?? "")) end++;
    const kind = /^\s*\+/.test(inside) ? "dynamic" : star ? "statements" : "expression";
    yield text;
    yield { kind, code: inside, source: template.slice(at + text.length, end), offset: start };
    at = end;
  }
  yield template.slice(at);
}

/** How many brackets of earlier tags it closes, and how many it then leaves open. */
function bracketsOf({ kind, code }: Tag): { closes: number; opens: number } {
  let [closes, opens] = [0, 0];
  try {
    for (const { type: { label } } of kind === "statements" ? tokenizer(code, OPTIONS) : []) {
      if (["{", "${", "(", "["].includes(label)) opens++;
      else if (["}", ")", "]"].includes(label)) opens > 0 ? opens-- : closes++;
    }
  } catch { /* Parsing it fails too, and then it stays. */ }
  return { closes, opens };
}

export interface Code {
  /** Null where it is no JavaScript. */
  readonly program: Program | null;
  /** By the offset of the `debugger` statement that stands for them in the program. */
  readonly between: ReadonlyMap<number, readonly Piece[]>;
}

export function codeOf({ tags, between }: TagGroup): Code {
  const places = new Map<number, Piece[]>();
  let source = "";
  for (const [i, { code }] of tags.entries()) {
    source += `${code}\n`;
    if (!between[i]) continue;
    places.set(source.length, between[i]);
    source += "debugger;\n";
  }
  try {
    return { program: parse(source, OPTIONS), between: places };
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    return { program: null, between: places };
  }
}
