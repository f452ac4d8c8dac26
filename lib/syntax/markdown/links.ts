/** Markdown's links and Obsidian's wiki links, and the places in a note that they can name. */
import { propertyOf } from "../../model/item_facts.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import type { Anchor, Linker, WrittenLink } from "../../model/written_link.ts";
import { replaceSpan, shifted, type Span, type Splice } from "../../text/splice.ts";
import {
  BARE_URL,
  fragmentKey,
  headingKeys,
  labelOf,
  nameKey,
  titleKey,
  trimUrl,
} from "../links.ts";
import type { Block } from "./block.ts";
import { blankOut, inlineComments, maskCode, matchAt } from "./inline.ts";
import { destinationOf, retarget, wikiDestinationOf } from "./link_target.ts";
import { MarkdownScan, scanMarkdown } from "./scan.ts";

const DEFINITION =
  /[ \t>]*\[(?!\^)([^[\]]{1,999})\]:[ \t]*\n?[ \t>]*(?:<([^<>\n]*)>|(\S+))([ \t]+["'(].*)?[ \t]*(?:\n|$)/dy;
const BLOCK_LABEL = /(?<!\S)\^[A-Za-z\d-]+(?=[ \t]*$)/gm;
const HTML_ID = /\s(?:id|name)=["']([^"'\n]{1,256})["']/g;
const HEADING_ID = /\{#([^\s{}]{1,256})[^{}]{0,256}\}$/;
/** Code, `_stress_`, the target of a link, a tag, an entity, and what is left of a comment. */
const MARKUP =
  /`([^`]*)`|\b_{1,3}([^\s_][^_]*)_{1,3}\b|(?<=\])(?:\([^()]*\)|\[[^[\]]*\])|<\/?[a-z][a-z\d-]*(?:[\s/][^<>]*)?>|&#?\w+;|\0/gi;

export const linker: Linker = {
  links: (note) => links(note, new Map()),
  targets,
  retarget,
  writeOut,
  destination: destinationOf,
  anchors,
};

/** A `[label]: target` line. */
interface Definition extends WrittenLink {
  /** What follows the target on its line. */
  readonly title: string;
}

/** By their labels' keys. Of several with one label, the first counts. */
type Definitions = Map<string, Definition[]>;

function targets(note: ParsedNote): WrittenLink[] {
  const definitions: Definitions = new Map();
  return links(note, definitions)
    .filter(({ start, end, targetSpan }) => start <= targetSpan.start && targetSpan.end <= end)
    .concat([...definitions.values()].flat());
}

function writeOut(note: ParsedNote, homeOf: (offset: number) => ParsedNote): Splice[] {
  const definitions: Definitions = new Map();
  const found = links(note, definitions);
  const byTarget = new Map(
    Array.from(definitions, ([key, [first]]) => [first.targetSpan, { key, ...first }]),
  );
  const ofHomes = new Map<ParsedNote, Definitions>();
  const defines = (home: ParsedNote, key: string) => {
    if (!ofHomes.has(home)) links(home, ofHomes.getOrInsert(home, new Map()));
    return ofHomes.get(home)!.has(key);
  };
  return found.flatMap(({ start, end, targetSpan }) => {
    const definition = byTarget.get(targetSpan);
    if (!definition) return [];
    const { key, target, title } = definition;
    const home = homeOf(start);
    if (home === homeOf(definition.start) && (home === note || !defines(home, key))) return [];
    const path = note.text[targetSpan.start - 1] === "<" ? `<${target}>` : target;
    const inline = [`(${path}${title})`, `(${path})`, `(<${target}>)`]
      .find((text) => matchAt(INLINE, text, 0)?.[0] === text);
    const label = /(?<=\])\[[^[\]]*\]$/.exec(note.text.slice(start, end))?.[0] ?? "";
    return inline ? replaceSpan({ start: end - label.length, end }, inline) : [];
  });
}

/** Fills in `definitions` as well. */
function links(note: ParsedNote, definitions: Definitions): WrittenLink[] {
  if (!/\]\(|\]:|\[\[|:\/\/|<mailto:/.test(note.text)) return [];
  const scan = scanMarkdown(note);
  const passages = scan.blocks.flatMap((block) => passageOf(scan, block, definitions) ?? []);
  const found = passages.flatMap((passage) => inlineLinks(passage, definitions))
    .concat(drawingLinks(scan));
  const written = scan.matter;
  if (written === null) return found;
  const masked = blankOut(maskCode(written), inlineComments(written));
  return inlineLinks({ start: scan.blocks[0].textStart, written, masked }, definitions)
    // In properties, Obsidian follows wiki links only.
    .map((link) => link.asWiki ?? link).filter(({ kind }) => kind === "wiki").concat(found);
}

/** The wiki links in a drawing's texts and embedded files. Its scene, in a fence, repeats them. */
function drawingLinks({ text, blocks }: MarkdownScan): WrittenLink[] {
  const { kind, start } = blocks.at(-1)!;
  if (kind !== "drawing") return [];
  const [written] = text.slice(start).split(/^```(?:compressed-)?json/m, 1);
  return inlineLinks({ start, written, masked: written }, new Map())
    .map((link) => ({ ...link.asWiki ?? link, inData: true }))
    .filter(({ kind }) => kind === "wiki");
}

/**
 * A block's running text, if it may hold a link. The `[label]: target` lines that open a paragraph
 * go to `definitions`.
 */
function passageOf(
  scan: MarkdownScan,
  block: Block,
  definitions: Definitions,
): Passage | null {
  const span = scan.runningText(block);
  if (!span) return null;
  const written = scan.text.slice(span.start, span.end);
  if (!/[[<]|:\/\//.test(written)) return null;
  const isParagraph = block.kind === "paragraph";
  let read = DEFINITION.lastIndex = 0;
  for (let match; isParagraph && (match = DEFINITION.exec(written)); read = DEFINITION.lastIndex) {
    const { 1: label, 2: angled, 3: bare, 4: title = "", indices } = match;
    const target = angled ?? bare;
    const [start, end] = indices![2] ?? indices![3]!;
    definitions.getOrInsert(titleKey(label), []).push({
      ...shifted({ start: indices![1]![0] - 1, end }, span.start),
      ...{ kind: "markdown", embed: false, target, label, title: title.trimEnd() },
      destination: destinationOf(target),
      targetSpan: shifted({ start, end }, span.start),
    });
  }
  // A task's box is no link, even where `[x]` has a definition.
  const opensItem = scan.blocks[block.parent]?.kind === "item" &&
    scan.blocks[block.parent].start === block.start;
  if (opensItem && /^\[[^\]]\]\s/.test(written)) read = 3;
  const start = span.start + read;
  return { start, written: written.slice(read), masked: scan.masked({ start, end: span.end }) };
}

function anchors(note: ParsedNote, slug: (text: string) => string): Anchor[] {
  const { text, items } = note;
  const scan = scanMarkdown(note);
  const itemAt = new Map(items.map((item) => [item.start, item]));
  return scan.blocks.flatMap((block): Anchor[] => {
    const { kind, start: offset, textStart: start } = block;
    if (kind !== "heading" && kind !== "paragraph" && kind !== "html") return [];
    const masked = /[=^]/.test(text.slice(offset, block.end)) ? scan.masked(block) : "";
    const marks = masked === "" ? [] : [
      ...[...masked.matchAll(BLOCK_LABEL)].map(([label]) => ({ keys: [nameKey(label)], offset })),
      ...[...masked.matchAll(HTML_ID)].map(({ 1: id, index }) => (
        { keys: [fragmentKey(id)], offset: offset + index, id }
      )),
    ];
    if (kind !== "heading") return marks;

    const written = text.slice(start, block.textEnd);
    const visible = blankOut(written, inlineComments(written)).replace(/(?<![\0 \t])[\0 \t]+$/, "");
    const own = HEADING_ID.exec(visible);
    const shown = shownText(visible.slice(0, own?.index));
    const item = itemAt.get(offset);
    // A heading of symbols alone has an empty anchor, which is no id.
    const anchor = slug(shown) || "section";
    const fragments = [anchor, own?.[1], item && propertyOf(item, "CUSTOM_ID")];
    const titles = [written, shown, item?.title ?? shown];
    return [...marks, {
      keys: [
        ...fragments.flatMap((id) => id ? [fragmentKey(id)] : []),
        ...headingKeys(titles),
      ],
      titles,
      offset,
      id: own?.[1] ?? anchor,
      idSpan: { start: start + (own?.index ?? visible.length), end: start + visible.length },
    }];
  });
}

/** A heading's text as a reader sees it, as far as its anchor can tell. */
function shownText(heading: string): string {
  return heading.replace(MARKUP, (_, code, stressed) => code ?? stressed ?? "").trim();
}

interface Passage {
  /** Its offset in the note. */
  readonly start: number;
  readonly written: string;
  /** The same with NULs for its code and comments. */
  readonly masked: string;
}

const TOKEN = new RegExp(
  String.raw`\\[^]|!?\[|\]|<([A-Za-z][A-Za-z\d+.-]{1,31}:[^\s<>\0]*)>|(?<![^\s(*_~|])${BARE_URL}`,
  "g",
);
const WIKI = /\[\[([^[\]\n]+)\]\]/y;
const PATH = String.raw`(?:[^\s\0()\\]|\\.|\((?:[^\s\0()\\]|\\.){0,999}\)){0,4096}`;
const TITLE = String.raw`"[^"]*"|'[^']*'|\([^()]*\)`;
const INLINE = new RegExp(
  String.raw`\(\s{0,32}(?:<([^<>\n]*)>|(${PATH}))(?:\s{1,32}(?:${TITLE}))?\s{0,32}\)`,
  "dy",
);
const REFERENCE = /\[([^[\]]{0,999})\]/y;

function inlineLinks(passage: Passage, definitions: Definitions): WrittenLink[] {
  const { written, masked } = passage;
  const found: WrittenLink[] = [];
  const add = (start: number, end: number, link: Omit<WrittenLink, "start" | "end" | "embed">) => {
    const embed = masked[start] === "!";
    const { kind, target, label, destination, targetSpan } = link;
    TOKEN.lastIndex = end;
    [start, end] = [passage.start + start, passage.start + end];
    found.push({ start, end, kind, embed, target, label, destination, targetSpan });
  };
  const addUrl = (start: number, end: number, target: string) =>
    add(start, end, {
      kind: "markdown",
      target,
      label: null,
      destination: { by: "url" },
      targetSpan: shifted({ start, end }, passage.start),
    });

  const wikis = new Map<number, WrittenLink>();
  let openers: number[] = [];
  let lastBracket = -1;
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(masked));) {
    const { 0: token, 1: angled, index } = match;
    const after = TOKEN.lastIndex;
    if (angled) addUrl(index, after, angled);
    else if (token.includes("://")) addUrl(index, index + trimUrl(token).length, trimUrl(token));
    else if (token === "[" || token === "![") {
      const wiki = matchAt(WIKI, masked, after - 1);
      const end = WIKI.lastIndex;
      const link = wiki && wikiLink(written.slice(after + 1, end - 2), passage.start + after + 1);
      // `[[1]](page.md)` is a Markdown link.
      if (link && !matchAt(INLINE, masked, end)) add(index, end, link);
      else {
        const span = shifted({ start: index, end }, passage.start);
        if (link) wikis.set(span.start, { ...link, ...span, embed: token === "![" });
        openers.push(lastBracket = index);
      }
    } else if (token === "]" && openers.length > 0) {
      const start = openers.pop()!;
      const span = { start: masked.indexOf("[", start) + 1, end: index };
      const own = lastBracket === start ? written.slice(span.start, span.end) : null;
      const rest = restOfLink(passage, after, own, definitions);
      lastBracket = index;
      if (!rest) continue;
      // A URL in a link's text is no link of its own, but an image there is.
      const last = found.at(-1);
      if (last && last.start > passage.start + start && !last.embed) found.pop();
      const { target, targetSpan, end } = rest;
      const destination = destinationOf(target);
      add(start, end, {
        kind: "markdown",
        target,
        label: labelOf(written, span),
        destination,
        targetSpan,
      });
      if (masked[start] !== "!") openers = [];
    }
  }
  return found.sort((a, b) => a.start - b.start)
    .map((link) => wikis.has(link.start) ? { ...link, asWiki: wikis.get(link.start) } : link);
}

/** What follows a link's text. `own` is that text, where it could be a reference's label. */
function restOfLink(
  { masked: text, start: base }: Passage,
  offset: number,
  own: string | null,
  definitions: Definitions,
): { target: string; targetSpan: Span; end: number } | null {
  const inline = matchAt(INLINE, text, offset);
  if (inline) {
    const [start, end] = inline.indices![1] ?? inline.indices![2]!;
    const targetSpan = shifted({ start, end }, base);
    return { target: inline[1] ?? inline[2], targetSpan, end: INLINE.lastIndex };
  }
  if (definitions.size === 0) return null;
  const reference = matchAt(REFERENCE, text, offset);
  const label = reference?.[1] || own;
  const definition = label ? definitions.get(titleKey(label))?.[0] : undefined;
  return definition ? { ...definition, end: reference ? REFERENCE.lastIndex : offset } : null;
}

/** `offset` is that of `inside` in the note. */
function wikiLink(inside: string, offset: number): Omit<WrittenLink, "start" | "end" | "embed"> {
  // In a table, the bar is escaped.
  const [written, ...alias] = inside.split(/\\?\|/);
  const target = written.trim();
  const start = offset + written.indexOf(target);
  return {
    kind: "wiki",
    target,
    label: alias.join("|").trim() || null,
    destination: wikiDestinationOf(target),
    targetSpan: { start, end: start + target.length },
  };
}
