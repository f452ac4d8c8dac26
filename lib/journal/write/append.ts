/** Where `--append` puts its text, so that the text does not become part of a task. */
import { syntaxNameOf } from "../../dialects/mod.ts";
import { followsBlank, joinsAbove } from "../../dialects/markdown/append.ts";
import { childIndentOf } from "../../dialects/markdown/levels.ts";
import { locate } from "../../dialects/markdown/locate.ts";
import { lastTaskHeading } from "../../edit/destination.ts";
import { childrenOf, endOfNote, parentOf } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { endOfContent } from "../../text/lines.ts";
import { insertAt, type Splice } from "../../text/splice.ts";

/** Indentation, or a line of planning, a drawer, a clock or a property. */
const TASK_LINE = /^(?:[ \t]|`?(?:SCHEDULED|DEADLINE|CLOSED|CREATED|CLOCK):|:[\w-]+\+?:(?:\s|$))/;
const MARKDOWN_TASK_LINE =
  /^(?:#{1,6}\s|(?:`{3,}|~{3,})org-properties|[-*+] [^:`\n]+: `[^`\n]*`\s*?\n|<details logbook)/;
const ORG_HEADING = /^\*+ /;
const CONTINUES_LIST = /^(?:\s|(?:[-*+]|\d{1,9}[.)])\s)/;

/** The splice that adds lines to a section, or to the whole note for null. */
export function appendSplice(note: ParsedNote, section: ParsedItem | null, text: string): Splice {
  const isMarkdown = syntaxNameOf(note.file) === "markdown";
  const lines = text.replace(/^\n+/, "");
  const goesLast = TASK_LINE.test(lines) ||
    (isMarkdown ? MARKDOWN_TASK_LINE : ORG_HEADING).test(lines);
  const task = goesLast ? null : lastTaskHeading(note, section);
  const last = endOfNote(note);
  let offset = section
    ? endOfContent(note.text, { start: section.start, end: Math.min(section.end, last) })
    : last;
  if (task) {
    const parent = parentOf(note, task);
    const { start: end } = childrenOf(note, parent).find(({ level }) => level > 0)!;
    offset = endOfContent(note.text, { start: parent?.start ?? 0, end });
  }
  if (!isMarkdown) return insertAt(offset, text);
  const document = scanMarkdown(note);
  const block = section?.headingBlock ? section : null;
  // In an outline, a line without a bullet would be more of the block above.
  if (document.outline && (block || !goesLast) && !/^[-*+]\s/.test(lines)) {
    text = `- ${lines.replace(/\n(?=.)/g, "\n  ")}`;
  }
  if (block) text = text.replace(/^(?=.)/gm, childIndentOf(document, locate(note, block).index));
  const joinsItem = !CONTINUES_LIST.test(text) && !followsBlank(note.text, offset) &&
    document.blocks.some(({ kind, start, end }) =>
      kind === "item" && start < offset && offset <= end
    );
  return insertAt(
    offset,
    (joinsItem ? "\n" : "") + text + (task && joinsAbove(note, offset) ? "\n" : ""),
  );
}
