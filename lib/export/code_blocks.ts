/** The switches of Org's source and example blocks, and the labels on their lines. */
import { readOrg } from "../blocks/org/read.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { orgScanOf } from "../syntax/org/scan.ts";
import { codeLabelsIn } from "../syntax/org/targets.ts";
import { lineEnd, lineOfOffset, trimBlanks } from "../text/lines.ts";
import type { Splice } from "../text/splice.ts";
import { division, listsIn, type Node, type Tree } from "./tree.ts";

export interface CodeLabel {
  readonly id: string;
  /** What a link without a description shows: the label, or the number of its line. */
  readonly shown: string;
}

/** A label's line ends with one private character, which no highlighter can split. */
const FIRST_MARK = 0x100000;
const MARK = /[\u{100000}-\u{10fffd}]/gu;

/** Opens each block with no more than pandoc can read, and marks the lines that have a label. */
export function markCode(note: ParsedNote): { splices: Splice[]; labels: CodeLabel[] } {
  const { text } = note;
  const { blocks, literals } = readOrg(note, note.file);
  const byStart = new Map([...blocks, ...literals].map((block) => [block.opening, block]));
  const splices: Splice[] = [];
  const labels: CodeLabel[] = [];
  let lastNumber = 0;
  for (const enclosure of orgScanOf(note).verbatim) {
    const { name, start, content } = enclosure;
    const block = byStart.get(start);
    if (!block || (name !== "src" && name !== "example")) continue;
    const has = (letter: string) => block.switches.split(/\s+/).includes(`-${letter}`);
    const [, sign, count] = /(?:^|\s)([-+])n *(\d*)/.exec(block.switches) ?? [];
    const first = (sign === "+" ? lastNumber : 0) + Number(count || 1);
    if (sign) lastNumber = first + block.lastLine - block.line - 2;
    const opening = [`#+begin_${name}`, block.language, has("i") && "-i", sign && `-n ${first}`];
    splices.push({
      start,
      end: content.start - 1,
      text: block.indent + opening.filter(Boolean).join(" "),
    });

    const code = text.slice(content.start, content.end);
    for (const label of codeLabelsIn(text, enclosure)) {
      const endsLine = text.slice(label.end, lineEnd(text, label.end)).trim() === "";
      const goes = endsLine && has("r") && !(sign && has("k"));
      const number = first + lineOfOffset(code, label.start - content.start) - 1;
      const kept = endsLine ? `(${label.name})` : text.slice(label.start, label.end);
      splices.push({
        start: goes ? trimBlanks(text, content.start, label.start) : label.start,
        end: label.end,
        text: (goes ? "" : kept) + String.fromCodePoint(FIRST_MARK + labels.length),
      });
      labels.push({ id: label.id, shown: has("r") || has("k") ? `${number}` : label.name });
    }
  }
  return { splices, labels };
}

const labelOf = (labels: readonly CodeLabel[], mark: string): CodeLabel | undefined =>
  labels[mark.codePointAt(0)! - FIRST_MARK];

/**
 * Returns the labels that are in the document. With `keepsMarks`, `anchorLines` gives their lines
 * the ids later; otherwise the block gets them.
 */
export function placeLabels(
  tree: Tree,
  labels: readonly CodeLabel[],
  keepsMarks: boolean,
): CodeLabel[] {
  const found: CodeLabel[] = [];
  for (const list of labels.length > 0 ? listsIn(tree.blocks) : []) {
    list.forEach(({ t, c }: Node, at) => {
      if (t !== "CodeBlock") return;
      const content = c as [unknown, string];
      content[1] = content[1].replace(MARK, (mark) => {
        const label = labelOf(labels, mark);
        if (label) found.push(label);
        if (!label || keepsMarks) return mark;
        list[at] = division(label.id, [], [list[at]]);
        return "";
      });
    });
  }
  return found;
}

export function anchorLines(html: string, labels: readonly CodeLabel[]): string {
  return html.replace(MARK, (mark) => {
    const label = labelOf(labels, mark);
    return label ? `<span id="${label.id}"></span>` : mark;
  });
}
