/** Markdown as pandoc should read it: without Obsidian's comments, and with a subtree's own title. */
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import { blockAt, blockLines } from "../syntax/markdown/block.ts";
import { inlineComments, textWithout } from "../syntax/markdown/inline.ts";
import type { Source } from "./conversion.ts";
import { matterValues } from "./front_matter.ts";
import { METADATA, PLAIN_METADATA } from "./tree.ts";
import { type MarkdownScan, scanMarkdown } from "../syntax/markdown/scan.ts";
import { applySplices, insertAt, replaceSpan, type Splice } from "../text/splice.ts";

const KEYS = [...METADATA, ...PLAIN_METADATA];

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
    footnoteIndents(scan),
  );
  const shown = (start: number, end: number) =>
    applySplices(
      text.slice(0, end),
      splices.filter((span) => span.end > start && span.start < end).map((span) =>
        replaceSpan({ start: Math.max(start, span.start), end: Math.min(end, span.end) }, span.text)
      ),
    ).slice(start);

  const values = matterValues(text.startsWith("---") ? scan.matter ?? "" : "");
  const [bibliographies, [style = null]] = ["bibliography", "csl"].map((key) =>
    [values.get(key) ?? []].flat().filter(Boolean)
  );
  const layout: Omit<Source, "text"> = {
    reader: "gfm-gfm_auto_identifiers+tex_math_dollars",
    tocDepth: 0,
    numberedDepth: 0,
    fileName: null,
    citing: bibliographies.length > 0 ? { syntax: "markdown", bibliographies, style } : undefined,
  };
  if (!root) {
    const [first] = scan.blocks;
    const from = first?.kind === "front-matter" && text.startsWith("---") ? first.end : 0;
    return { ...layout, text: `${matterOf(values)}\n${shown(from, text.length)}` };
  }
  const body = shown(blockAt(scan.blocks, root.start)!.end, root.end);
  // Footnotes and the targets of links are often defined at the end of the file.
  const outside = shown(0, root.start) + shown(root.end, text.length);
  const definitions =
    outside.match(/^\[\^[^\][\n]+\]:.*(?:\n+(?: {4}|\t).*)*|^\[[^\][\n]+\]: .*/gm) ?? [];
  const title = textWithout(root.title, inlineComments(root.title));
  return { ...layout, text: [matterOf([["title", title]]), body, ...definitions].join("\n") };
}

/** Even an empty one keeps pandoc from taking a rule at the top for front matter. */
function matterOf(values: Iterable<[string, string | string[]]>): string {
  const kept = [...values].filter(([key, value]) => value.length > 0 && KEYS.includes(key));
  return `---\n${JSON.stringify(Object.fromEntries(kept))}\n---\n`;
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

/** Pandoc 2 drops the further lines of a footnote unless they are indented. */
function footnoteIndents({ text, blocks }: MarkdownScan): Splice[] {
  const opens = ({ text }: { text: string }) => /^\[\^[^\][]+\]:/.test(text);
  const paragraphs = text.includes("[^") ? blocks.filter(({ kind }) => kind === "paragraph") : [];
  return paragraphs.flatMap((paragraph) => {
    const lines = blockLines(text, blocks, paragraph);
    const first = lines.findIndex(opens);
    return lines.filter((line, at) => first >= 0 && at > first && !opens(line))
      .map(({ start }) => insertAt(start, "    "));
  });
}
