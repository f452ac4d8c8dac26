/**
 * Org's `#+NAME` and `#+CAPTION`. Pandoc keeps them for a few elements, and only next to keywords
 * that it knows. So they go to it as a block of their own, which joins its element in the tree.
 */
import { prefixLines } from "../blocks/code_text.ts";
import { delimiterOf, isAffiliated, type KeywordLine, OrgScan } from "../syntax/org/scan.ts";
import { targetsIn } from "../syntax/org/targets.ts";
import { lineEnd, lineStart, skipBlanks } from "../text/lines.ts";
import { applySplices, replaceSpan } from "../text/splice.ts";
import {
  attributesOf,
  division,
  type LinkContent,
  listsIn,
  type Node,
  nodesIn,
  type RawContent,
  type Tree,
  words,
} from "./tree.ts";

const BLOCK = "daybook-caption";

/** The first word of such a block is this, in hexadecimal JSON. The caption follows. */
interface Label {
  readonly names: readonly string[];
  /** False where no element follows. */
  readonly joins: boolean;
  /** The tree does not tell a source block from an example. */
  readonly isSource: boolean;
}

export function withCaptionBlocks(text: string): string {
  const runs: KeywordLine[][] = [];
  for (const keyword of new OrgScan(text).keywords.filter(({ key }) => isAffiliated(key))) {
    const last = runs.at(-1)?.at(-1);
    if (last?.end === lineStart(text, keyword.start) - 1) runs.at(-1)!.push(keyword);
    else runs.push([keyword]);
  }
  return applySplices(
    text,
    runs.map((run) => {
      const values = (keys: RegExp) =>
        run.filter(({ key, value }) => keys.test(key) && value !== "").map(({ value }) => value);
      const [start, end] = [lineStart(text, run[0].start), run.at(-1)!.end + 1];
      const next = text.slice(skipBlanks(text, end), lineEnd(text, end));
      const label: Label = {
        names: values(/^(?:(?:TBL)?NAME|LABEL)$/),
        joins: /^(?!\*+ |#(?!\+begin_(?!comment))).+/i.test(next),
        isSource: delimiterOf(next, "opens")?.name === "src",
      };
      const caption = values(/^CAPTION$/).map(withRadioWords);
      const word = new TextEncoder().encode(JSON.stringify(label)).toHex();
      const lines = label.names.length + caption.length === 0
        ? []
        : [`#+begin_${BLOCK}`, [word, ...caption].join(" "), `#+end_${BLOCK}`];
      // Pandoc reads no more than pairs of a key and a value.
      const attributes = values(/^ATTR_HTML$/).filter((value) => value.startsWith(":"));
      lines.push(...attributes.map((value) => `#+ATTR_HTML: ${value}`));
      // A comment still ends the paragraph above.
      const indent = text.slice(start, run[0].start);
      return { start, end, text: prefixLines(lines.length > 0 ? lines : ["# "], indent) };
    }),
  );
}

/** No link leads into a caption, so a radio target there is only its words. */
function withRadioWords(caption: string): string {
  const radios = targetsIn(caption).filter(({ isRadio }) => isRadio);
  return applySplices(caption, radios.map((radio) => replaceSpan(radio, radio.name)));
}

type Kind = "Table" | "Figure" | "Listing";

/** Gives each element its ids and its numbered caption. Returns the numbers, by id. */
export function attachCaptions(tree: Tree, isLatex: boolean): Map<string, string> {
  const isLabel = (node: Node) => node.t === "Div" && attributesOf(node)![1][0] === BLOCK;
  const listOf = new Map(
    listsIn(tree.blocks).flatMap((list) => list.filter(isLabel).map((node) => [node, list])),
  );
  const counts = { Table: 0, Figure: 0, Listing: 0 };
  const numbers = new Map<string, string>();
  for (const node of nodesIn(tree.blocks).filter(isLabel)) {
    const [word, , ...caption] = (node.c as [unknown, Node[]])[1][0].c as Node[];
    const { names, joins, isSource }: Label = JSON.parse(
      new TextDecoder().decode(Uint8Array.fromHex(word.c as string)),
    );
    const list = listOf.get(node)!;
    const at = list.indexOf(node);
    while (isKeyword(list[at + 1])) list.splice(at + 1, 1);
    let blocks = joins && list[at + 1] && !isLabel(list[at + 1]) ? list.splice(at + 1, 1) : [];
    if (caption.length > 0) {
      const kind = blocks.length > 0 ? kindOf(blocks[0], isSource) : null;
      const number = kind && `${++counts[kind]}`;
      for (const name of number ? names : []) numbers.set(name, number!);
      // LaTeX counts its tables and figures, but pandoc gives it no listings to count.
      if (kind && (!isLatex || kind === "Listing")) {
        caption.unshift(...words(`${kind} ${number}: `));
      }
      blocks = [captioned(tree, blocks, kind, caption)];
    }
    for (const name of names) {
      const own = blocks[0]?.t === "CodeBlock" ? attributesOf(blocks[0])! : null;
      if (own?.[0] === "") own[0] = name;
      else blocks = [division(name, [], blocks)];
    }
    list.splice(at, 1, ...blocks);
  }
  return numbers;
}

function isKeyword(node: Node | undefined): boolean {
  return node?.t === "RawBlock" && (node.c as RawContent)[0] === "org";
}

function kindOf(block: Node, isSource: boolean): Kind | null {
  if (block.t === "Table") return "Table";
  return isSource ? "Listing" : imageOf(block) ? "Figure" : null;
}

/** The image that is a whole paragraph, or the link around it. */
function imageOf({ t, c }: Node): Node | null {
  const [only, second] = t === "Para" || t === "Plain" ? c as Node[] : [];
  if (!only || second) return null;
  const isLinked = only.t === "Link" && imageOf({ t, c: (only.c as LinkContent)[1] });
  return only.t === "Image" || isLinked ? only : null;
}

function captioned(tree: Tree, blocks: Node[], kind: Kind | null, caption: Node[]): Node {
  const [block] = blocks;
  const text = [{ t: "Plain", c: caption }];
  if (kind === "Table") {
    (block.c as unknown[])[1] = [null, text];
    return block;
  }
  const image = kind === "Figure" ? imageOf(block)! : null;
  const content = image?.t === "Image" ? image.c as LinkContent : null;
  // Some writers show only the image's own text.
  if (content) content[1] = structuredClone(caption);
  const [major, minor] = tree["pandoc-api-version"];
  if (image && (major > 1 || minor >= 23)) {
    return { t: "Figure", c: [["", [], []], [null, text], [{ t: "Plain", c: [image] }]] };
  }
  if (content) {
    // Pandoc 2 knows a figure by its title.
    content[2][1] = "fig:";
    return { t: "Para", c: [image] };
  }
  return division("", ["captioned-content"], [division("", ["caption"], text), ...blocks]);
}
