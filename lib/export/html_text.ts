/** Pandoc leaves a block of HTML out of other formats, with all the text in it. */
import { ENTITIES } from "./entities.ts";
import { division, inlinesOf, nodesIn, type RawContent, type Tree } from "./tree.ts";

const UNSEEN = /<!--[^]*?(?:-->|$)|<(script|style)\b[^]*?(?:<\/\1>|$)/gi;
const ENDS_LINE = /<\/?(?:br|p|div|li|tr|h\d|summary)\b[^<>]*>/i;

/** Makes paragraphs of that text. */
export function showHtmlText(tree: Tree): void {
  for (const node of nodesIn(tree.blocks).filter(({ t }) => t === "RawBlock")) {
    const lines = (node.c as RawContent)[1].replace(UNSEEN, "").split(ENDS_LINE)
      .map((html) => html.replace(/<\/t[dh]>/gi, " ").replace(/<[/!?]?[a-z][^<>]*>/gi, ""))
      .map((text) => text.replace(/\s+/g, " ").trim().replace(/&(#?\w+);/g, decoded))
      .filter(Boolean);
    Object.assign(node, division("", [], lines.map((line) => ({ t: "Para", c: inlinesOf(line) }))));
  }
}

function decoded(whole: string, name: string): string {
  const code = name[0] === "#" ? Number(`0${name.slice(1)}`) : 0;
  return code > 0 && code <= 0x10ffff
    ? String.fromCodePoint(code).toWellFormed()
    : ENTITIES.get(name) ?? whole;
}
