/** Copies a template for a new page. */
import { descendantsOf, propertyOf } from "../../model/item_facts.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { lineSpan } from "../../text/lines.ts";
import { sameName } from "../../text/names.ts";
import { applySplices, replaceSpan, type Splice } from "../../text/splice.ts";
import { syntaxNameOf } from "../mod.ts";
import { bodyOf, propertiesNamed } from "./body.ts";
import { templatesIn } from "./template.ts";

/** The properties that make a block a template, or that no two blocks may share. */
const NOT_COPIED = /^(?:template|template-including-parent|id)$/i;

/** The copy of a template that a note holds, from the left margin; null if it holds none. */
export function copyTemplate(note: ParsedNote, name: string): string | null {
  return (syntaxNameOf(note.file) === "org" ? orgTemplate : markdownTemplate)(note, name);
}

/** In Org a block is a heading, and its properties are in a drawer. */
function orgTemplate(note: ParsedNote, name: string): string | null {
  const root = note.items.find((item) => sameName(propertyOf(item, "template") ?? "", name));
  if (!root) return null;
  const copied = [root, ...descendantsOf(note, root)]
    .slice(propertyOf(root, "template-including-parent")?.toLowerCase() === "false" ? 1 : 0);
  const isCopied = (line: string) => !NOT_COPIED.test(/^\s*:([^\s:]+):/.exec(line)?.[1] ?? "");
  return copied.map(({ text, level }) =>
    "*".repeat(Math.max(1, level - copied[0].level + 1)) +
    text.slice(level).split("\n").filter(isCopied).join("\n")
      .replace(/^[ \t]*:PROPERTIES:\s*:END:[ \t]*\n/im, "")
  ).join("");
}

function markdownTemplate(note: ParsedNote, name: string): string | null {
  const document = scanMarkdown(note);
  const { text, blocks } = document;
  const template = templatesIn(document, true).find((each) => sameName(each.name, name));
  if (!template) return null;
  const withParent = propertiesNamed(template.body, "template-including-parent").at(-1)?.value;
  const copied = blocks.slice(template.index, template.stop)
    .map((block, i) => ({ block, index: template.index + i }))
    .filter(({ block }, i) => i === 0 || block.kind === "item")
    .slice(withParent?.toLowerCase() === "false" ? 1 : 0);
  if (copied.length === 0) return "";
  const removals = copied.flatMap(({ block, index }) =>
    bodyOf(document, index).properties.filter(({ key }) => NOT_COPIED.test(key))
      .map((property): Splice =>
        property.line === block.line
          ? { start: block.from + 1, end: property.end, text: "" }
          : replaceSpan(lineSpan(text, property.start), "")
      )
  );
  const { start, from } = copied[0].block;
  const margin = new RegExp(`^[ \\t]{0,${from - start}}`, "gm");
  return applySplices(text.slice(0, template.end), removals).slice(start).replace(margin, "");
}
