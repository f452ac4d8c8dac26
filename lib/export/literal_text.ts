/**
 * Org has no escape that leaves no trace. So punctuation that pandoc must take as text goes to it as
 * Unicode's noncharacters, of which there are as many, and comes back in the tree.
 */
import { hiddenSpans } from "../syntax/org/inline.ts";
import { OrgScan } from "../syntax/org/scan.ts";
import { applySplices, replaceSpan } from "../text/splice.ts";
import { ENTITIES } from "./entities.ts";
import { nodesIn, type Tree } from "./tree.ts";

const PUNCTUATION = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
const FIRST = 0xfdd0;

export function literal(text: string): string {
  return text.replace(
    /[!-/:-@[-`{-~]/g,
    (char) => String.fromCharCode(FIRST + PUNCTUATION.indexOf(char)),
  );
}

export function restored(text: string): string {
  return text.replace(/[\ufdd0-\ufdef]/g, (char) => PUNCTUATION[char.charCodeAt(0) - FIRST]);
}

/** With its arguments, unless they reach into a link, a footnote, a snippet or a table's next cell. */
const BACKSLASH_WORD =
  /\\([a-zA-Z]+)(?:\[(?!fn:)[^[\]{}|]*\]|\{(?:(?!@@|\[\[|\]\]|\[fn:)[^{}|])*\})*/g;
const ENTITY = new RegExp(
  `${literal("\\")}(there4|sup[123]|frac[13][24]|[a-zA-Z]+(?!\\p{L}))(?:${literal("{}")})?`,
  "gu",
);

/** Pandoc would take each for LaTeX, and leave it out of any other format. */
export function withLiteralBackslashes(text: string): string {
  const lines = new OrgScan(text).proseLines({ verse: true });
  return applySplices(
    text,
    lines.filter((line) => line.text.includes("\\")).map((line) => {
      const code = hiddenSpans(line.text).filter(({ start }) => line.text[start] !== "[");
      const shown = line.text.replace(BACKSLASH_WORD, (whole, name: string, at: number) => {
        // What follows an entity is ordinary text.
        const isBare = code.some(({ start, end }) => start <= at && at < end) ||
          (ENTITIES.has(name) && !whole.startsWith("{}", name.length + 1));
        return isBare ? literal("\\") + whole.slice(1) : literal(whole);
      });
      return replaceSpan(line, `${shown}\n`);
    }),
  );
}

/** Reads pandoc's JSON. `entities` are put in for their names, but not in code or mathematics. */
export function readTree(json: string, entities: boolean): Tree {
  if (!/[\ufdd0-\ufdef]/.test(json)) return JSON.parse(json);
  const tree: Tree = JSON.parse(json);
  for (const node of entities ? nodesIn(tree) : []) {
    if (node.t !== "Str") continue;
    node.c = (node.c as string).replace(ENTITY, (whole, name) => ENTITIES.get(name) ?? whole);
  }
  return JSON.parse(
    JSON.stringify(tree),
    (_, value) => typeof value === "string" ? restored(value) : value,
  );
}
