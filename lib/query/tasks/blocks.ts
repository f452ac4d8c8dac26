/** What a Markdown note gives to Tasks queries: its `tasks` blocks, and its headings. */
import type { ParsedNote } from "../../model/parsed.ts";
import { type Block, type BlockLine, blockLines } from "../../syntax/markdown/block.ts";
import { singleSpaced } from "../../syntax/markdown/inline.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { countWhile } from "../../text/lines.ts";

export interface TasksBlock {
  readonly note: ParsedNote;
  readonly fence: Block;
  readonly lines: readonly BlockLine[];
}

export function tasksBlocks(note: ParsedNote): TasksBlock[] {
  const scan = scanMarkdown(note);
  // Elsewhere a fence that is never closed is prose. Obsidian runs it, to the end of the note.
  const open = scan.unclosed.find(({ offset, closer }) =>
    /^[`~]+[ \t]*tasks\s/.test(note.text.slice(offset, offset + closer.length + 80)) &&
    !scan.blocks.some(({ kind, from }) => kind === "fence" && from === offset)
  );
  const { text, blocks } = open ? scanMarkdown(`${note.text}${open.closer}\n`) : scan;
  return blocks
    .filter(({ kind, textStart, textEnd }) =>
      kind === "fence" && /^tasks(?!\S)/.test(text.slice(textStart, textEnd))
    )
    .map((fence) => ({
      note,
      fence: { ...fence, end: Math.min(fence.end, note.text.length) },
      lines: blockLines(text, blocks, fence),
    }));
}

/** Gives the text of the nearest heading above a line, or "". */
export function headingFinder(note: ParsedNote): (line: number) => string {
  const headings = scanMarkdown(note).blocks.filter(({ kind }) => kind === "heading");
  return (line) => {
    const heading = headings[countWhile(headings, (each) => each.line < line) - 1];
    return heading ? singleSpaced(note.text.slice(heading.textStart, heading.textEnd)) : "";
  };
}

/** The parts of a note's path, under the plugin's names. */
export const PATH_PARTS = {
  path: (file: string): string => file,
  pathWithoutExtension: (file: string): string => file.replace(/\.[^./]*$/, ""),
  root: (file: string): string => file.slice(0, file.indexOf("/") + 1) || "/",
  folder: (file: string): string => file.slice(0, file.lastIndexOf("/") + 1) || "/",
  filename: (file: string): string => file.slice(file.lastIndexOf("/") + 1),
  filenameWithoutExtension: (file: string): string =>
    PATH_PARTS.pathWithoutExtension(PATH_PARTS.filename(file)),
};
