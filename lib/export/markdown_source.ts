/** Markdown as pandoc should read it: without Obsidian's comments, and with a subtree's own title. */
import type { Source } from "./conversion.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import { blockAt } from "../syntax/markdown/block.ts";
import { inlineComments, textWithout } from "../syntax/markdown/inline.ts";
import { scanMarkdown } from "../syntax/markdown/scan.ts";
import { applySplices, replaceSpan } from "../text/splice.ts";

export function markdownSource(note: ParsedNote, root: ParsedItem | null): Source {
  const { text, items } = note;
  const scan = scanMarkdown(note);
  const comments = scan.comments.filter(({ opener }) => opener === "%%");
  const raised = items.flatMap(({ start, level }) =>
    root && level > root.level && text[start] === "#" ? [{ start, end: start + root.level }] : []
  );
  const shown = (start: number, end: number) =>
    applySplices(
      text.slice(0, end),
      [...comments, ...raised].filter((span) => span.end > start && span.start < end).map((span) =>
        replaceSpan({ start: Math.max(start, span.start), end: Math.min(end, span.end) }, "")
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
