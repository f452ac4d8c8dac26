/** Which paragraphs a line of `=` or `-` turns into headings. */
import type { Block } from "../../syntax/markdown/block.ts";
import { matchEnd } from "../../syntax/markdown/openers.ts";

const DEFINITION = /[ \t]*\[[^\][\n]+\]:[ \t]*\S+(?:[ \t]+["'(].*["')])?[ \t]*\n/y;

/** Where a paragraph's text starts, after its link definitions. */
export function afterDefinitions(text: string, paragraph: Block): number {
  let start = paragraph.from;
  for (let to = start; to >= 0; to = matchEnd(DEFINITION, text, to)) start = to;
  return start;
}

/** Whether dashes below a paragraph are a rule, as under a table or a heading's planning lines. */
export function takesRule(text: string, paragraph: Block, above: Block | undefined): boolean {
  const { from, start, end, line, lastLine } = paragraph;
  const last = text.slice(text.lastIndexOf("\n", end - 2) + 1, end).trim();
  if (lastLine > line && last.startsWith("|")) return true;
  const underHeading = above?.kind === "heading" && above.end === start;
  return underHeading && text[from] === "`" && last.endsWith("`");
}
