/** Finds `#+BEGIN: name …` in Org and `<!-- BEGIN: name … -->` in Markdown. */
import { RefusalError } from "../../errors/errors.ts";
import type { Span } from "../../text/splice.ts";
import { type Line, proseLines } from "../prose_lines.ts";
import type { NotePlace } from "../../query/refs.ts";

/** The span is the content between the two marker lines. */
export interface DynamicBlock extends Span {
  readonly line: number;
  readonly lastLine: number;
  /** The opening line. */
  readonly header: string;
  readonly indent: string;
  readonly name: string;
  readonly parameters: string;
}

const FORMS = {
  org: {
    begin: /^([ \t]*)#\+begin:[ \t]+(\S+)(.*)/i,
    end: /^[ \t]*#\+end:?[ \t]*$/i,
    closer: "#+END:",
    heading: /^\*+ /,
  },
  markdown: {
    begin: /^([ \t]*)<!-- ?begin: (daybook|clocktable|columnview)\b(.*)-->[ \t]*$/i,
    end: /^[ \t]*<!-- ?end:? ?-->[ \t]*$/i,
    closer: "<!-- END -->",
    heading: /^#{1,6} /,
  },
};

export function findDynamicBlocks(text: string, { syntax, shown }: NotePlace): DynamicBlock[] {
  const { begin, end, closer, heading } = FORMS[syntax];
  const blocks: DynamicBlock[] = [];
  let open: Line | null = null;
  for (const line of proseLines(text, syntax)) {
    if (open === null) open = begin.test(line.text) ? line : null;
    else if (end.test(line.text)) {
      const [header, indent, name, parameters] = begin.exec(open.text)!;
      blocks.push({
        start: open.end,
        end: line.start,
        line: open.number,
        lastLine: line.number,
        header,
        indent,
        name,
        parameters,
      });
      open = null;
      // Going on to a later end would replace the notes in between.
    } else if (begin.test(line.text) || heading.test(line.text)) break;
  }
  if (open === null) return blocks;
  throw new RefusalError("This dynamic block has no end", {
    file: shown,
    line: open.number,
    excerpt: open.text,
    remedy: `Add a line with ${closer} beneath it.`,
  });
}
