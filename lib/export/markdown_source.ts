/** Markdown as pandoc should read it: without Obsidian's comments, and with a subtree's own title. */
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import { blockAt, blockLines } from "../syntax/markdown/block.ts";
import { inlineComments, textWithout } from "../syntax/markdown/inline.ts";
import type { Source } from "./conversion.ts";
import { type MarkdownScan, scanMarkdown } from "../syntax/markdown/scan.ts";
import { applySplices, insertAt, replaceSpan, type Splice } from "../text/splice.ts";

export function markdownSource(note: ParsedNote, root: ParsedItem | null): Source {
  const { text, items } = note;
  const scan = scanMarkdown(note);
  const comments = scan.comments.filter(({ opener }) => opener === "%%");
  const raised = items.flatMap(({ start, level }) =>
    root && level > root.level && text[start] === "#" ? [{ start, end: start + root.level }] : []
  );
  const drawing = scan.blocks.filter(({ kind }) => kind === "drawing");
  const splices = [...comments, ...drawing, ...raised].map((span) => replaceSpan(span, "")).concat(
    withoutFalseBlocks(scan),
  );
  const shown = (start: number, end: number) =>
    applySplices(
      text.slice(0, end),
      splices.filter((span) => span.end > start && span.start < end).map((span) =>
        replaceSpan({ start: Math.max(start, span.start), end: Math.min(end, span.end) }, span.text)
      ),
    ).slice(start);

  const layout = {
    reader: "gfm-gfm_auto_identifiers+tex_math_dollars",
    tocDepth: 0,
    numberedDepth: 0,
    fileName: null,
  };
  if (!root) return { ...layout, text: shown(0, text.length) };
  const body = shown(blockAt(scan.blocks, root.start)!.end, root.end);
  // Footnotes and the targets of links are often defined at the end of the file.
  const outside = shown(0, root.start) + shown(root.end, text.length);
  const definitions = outside.match(/^\[\^?[^\][\n]+\]: .*/gm) ?? [];
  const title = textWithout(root.title, inlineComments(root.title));
  const matter = `---\ntitle: ${JSON.stringify(title)}\n---`;
  return { ...layout, text: [matter, body, ...definitions].join("\n") };
}

/**
 * Pandoc would let a fence or comment that is never closed take the rest of the note, and would start
 * a list or a fence inside a formula, which it cannot on an indented line.
 */
function withoutFalseBlocks({ text, blocks, unclosed }: MarkdownScan): Splice[] {
  const fences = new Set(blocks.filter(({ kind }) => kind === "fence").map(({ from }) => from));
  const strays = unclosed.filter(({ offset }) => /[<`~]/.test(text[offset]) && !fences.has(offset));
  return [
    ...strays.map(({ offset }) => insertAt(offset, "\\")),
    ...blocks.filter(({ kind }) => kind === "formula")
      .flatMap((formula) => blockLines(text, blocks, formula).slice(1))
      .map(({ start }) => insertAt(start, "    ")),
  ];
}
