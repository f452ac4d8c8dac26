/** Markdown's links and Obsidian's wiki links, and the places in a note that they can name. */
import { inlineLinks, type Passage } from "../../dialects/markdown/links_inline.ts";
import { propertyOf } from "../../model/item_facts.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import type { Anchor, Linker, WrittenLink } from "../../model/written_link.ts";
import { finder, fragmentKey, headingAnchors, nameKey, titleKey } from "../links.ts";
import type { Block } from "./block.ts";
import { maskCode } from "./inline.ts";
import { scanMarkdown } from "./scanner.ts";

const DEFINITION =
  /[ \t>]*\[(?!\^)([^[\]]{1,999})\]:[ \t]*\n?[ \t>]*(?:<([^<>\n]*)>|(\S+))(?:[ \t]+["'(].*)?[ \t]*(?:\n|$)/y;
const BLOCK_LABEL = /(?<!\S)\^[A-Za-z\d-]+(?=[ \t]*$)/gm;
const HTML_ID = /\s(?:id|name)=["']([^"'\n]{1,256})["']/g;
const HEADING_ID = /\{#([^\s{}]{1,256})[^{}]{0,256}\}$/;

export const linker: Linker = { links, anchors };

function links({ text }: ParsedNote): WrittenLink[] {
  if (!/\]\(|\]:|\[\[|:\/\/|<mailto:/.test(text)) return [];
  const definitions = new Map<string, string>();
  const passages = scanMarkdown(text).blocks
    .filter(({ kind }) => kind === "paragraph" || kind === "heading" || kind === "front-matter")
    .map((block) => ({ block, passage: afterDefinitions(text, block, definitions) }));
  return passages.flatMap(({ block, passage }) =>
    inlineLinks(passage, definitions)
      // In properties, Obsidian follows wiki links only.
      .filter(({ kind }) => kind === "wiki" || block.kind !== "front-matter")
  );
}

/** A block's running text. The `[label]: target` lines that open a paragraph go to `definitions`. */
function afterDefinitions(text: string, block: Block, definitions: Map<string, string>): Passage {
  const isParagraph = block.kind === "paragraph";
  let start = isParagraph ? block.from : block.textStart;
  let written = text.slice(start, isParagraph ? block.end : block.textEnd);
  let read = DEFINITION.lastIndex = 0;
  for (let match; isParagraph && (match = DEFINITION.exec(written)); read = DEFINITION.lastIndex) {
    const key = titleKey(match[1]);
    if (!definitions.has(key)) definitions.set(key, match[2] ?? match[3]);
  }
  start += read;
  written = written.slice(read);
  return { start, written, masked: withoutComments(maskCode(written)) };
}

function withoutComments(text: string): string {
  const closers = { "%%": finder(text, "%%"), "<!--": finder(text, "-->") };
  let result = "";
  for (const { 0: opener, index } of text.matchAll(/%%|<!--/g)) {
    if (index < result.length) continue;
    const end = closers[opener as keyof typeof closers](index + 2) + (opener === "%%" ? 2 : 3);
    if (end < Infinity) result += text.slice(result.length, index) + "\0".repeat(end - index);
  }
  return result + text.slice(result.length);
}

function anchors({ text, items }: ParsedNote): Anchor[] {
  const itemAt = new Map(items.map((item) => [item.start, item]));
  const slugs = new Map<string, number>();
  return scanMarkdown(text).blocks.flatMap((block): Anchor[] => {
    const { kind, start: offset } = block;
    if (kind !== "heading" && kind !== "paragraph" && kind !== "html") return [];
    const written = text.slice(offset, block.end);
    const masked = maskCode(written);
    const marks = [
      ...[...masked.matchAll(BLOCK_LABEL)].map((label) => ({ key: nameKey(label[0]), offset })),
      ...[...masked.matchAll(HTML_ID)].map((id) => ({
        key: fragmentKey(id[1]),
        offset: offset + id.index,
      })),
    ];
    if (kind !== "heading") return marks;

    const heading = text.slice(block.textStart, block.textEnd);
    const shown = heading.replace(HEADING_ID, "").replace(/(?<=\])\([^()]*\)|<[^<>]*>/g, "").trim();
    const slug = shown.toLowerCase().replace(/[^\p{L}\p{M}\p{N} _-]/gu, "").replaceAll(" ", "-");
    const earlier = slugs.get(slug) ?? 0;
    slugs.set(slug, earlier + 1);
    const item = itemAt.get(offset);
    const ids = [
      earlier > 0 ? `${slug}-${earlier}` : slug,
      HEADING_ID.exec(heading)?.[1],
      item && propertyOf(item, "CUSTOM_ID"),
    ];
    return [
      ...marks,
      ...ids.flatMap((id) => id ? [{ key: fragmentKey(id), offset }] : []),
      ...headingAnchors(offset, [heading, shown, item?.title ?? shown]),
    ];
  });
}
