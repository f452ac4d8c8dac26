/** Markdown's links and Obsidian's wiki links, and the places in a note that they can name. */
import { propertyOf } from "../../model/item_facts.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import type { Anchor, Destination, Linker, Search, WrittenLink } from "../../model/written_link.ts";
import {
  BARE_URL,
  fragmentKey,
  headingKeys,
  labelOf,
  lettersKey,
  nameKey,
  percentDecoded,
  titleKey,
  trimUrl,
} from "../links.ts";
import type { Block } from "./block.ts";
import { blankOut, inlineComments, maskCode } from "./inline.ts";
import { MarkdownScan, scanMarkdown } from "./scan.ts";

const DEFINITION =
  /[ \t>]*\[(?!\^)([^[\]]{1,999})\]:[ \t]*\n?[ \t>]*(?:<([^<>\n]*)>|(\S+))(?:[ \t]+["'(].*)?[ \t]*(?:\n|$)/y;
const BLOCK_LABEL = /(?<!\S)\^[A-Za-z\d-]+(?=[ \t]*$)/gm;
const HTML_ID = /\s(?:id|name)=["']([^"'\n]{1,256})["']/g;
const HEADING_ID = /\{#([^\s{}]{1,256})[^{}]{0,256}\}$/;
/** Code, `_stress_`, the target of a link, a tag, an entity, and what is left of a comment. */
const MARKUP =
  /`([^`]*)`|\b_{1,3}([^\s_][^_]*)_{1,3}\b|(?<=\])(?:\([^()]*\)|\[[^[\]]*\])|<\/?[a-z][a-z\d-]*(?:[\s/][^<>]*)?>|&#?\w+;|\0/gi;

export const linker: Linker = { links, destination: destinationOf, anchors };

function links(note: ParsedNote): WrittenLink[] {
  if (!/\]\(|\]:|\[\[|:\/\/|<mailto:/.test(note.text)) return [];
  const scan = scanMarkdown(note);
  const definitions = new Map<string, string>();
  const passages = scan.blocks.flatMap((block) => passageOf(scan, block, definitions) ?? []);
  const found = passages.flatMap((passage) => inlineLinks(passage, definitions));
  const written = scan.matter;
  if (written === null) return found;
  const masked = blankOut(maskCode(written), inlineComments(written));
  return inlineLinks({ start: scan.blocks[0].textStart, written, masked }, definitions)
    // In properties, Obsidian follows wiki links only.
    .filter(({ kind }) => kind === "wiki").concat(found);
}

/** A block's running text. The `[label]: target` lines that open a paragraph go to `definitions`. */
function passageOf(
  scan: MarkdownScan,
  block: Block,
  definitions: Map<string, string>,
): Passage | null {
  const span = scan.runningText(block);
  if (!span) return null;
  const written = scan.text.slice(span.start, span.end);
  const isParagraph = block.kind === "paragraph";
  let read = DEFINITION.lastIndex = 0;
  for (let match; isParagraph && (match = DEFINITION.exec(written)); read = DEFINITION.lastIndex) {
    const key = titleKey(match[1]);
    if (!definitions.has(key)) definitions.set(key, match[2] ?? match[3]);
  }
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
    return [...marks, {
      keys: [
        ...fragments.flatMap((id) => id ? [fragmentKey(id)] : []),
        ...headingKeys([written, shown, item?.title ?? shown]),
      ],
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

export interface Passage {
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
  "y",
);
const REFERENCE = /\[([^[\]]{0,999})\]/y;

export function inlineLinks(passage: Passage, definitions: Map<string, string>): WrittenLink[] {
  const { written, masked } = passage;
  const found: WrittenLink[] = [];
  const add = (start: number, end: number, link: Omit<WrittenLink, "start" | "end" | "embed">) => {
    const embed = masked[start] === "!";
    const { kind, target, label, destination } = link;
    const from = passage.start;
    found.push({ start: from + start, end: from + end, kind, embed, target, label, destination });
    TOKEN.lastIndex = end;
  };
  const addUrl = (start: number, end: number, target: string) =>
    add(start, end, { kind: "markdown", target, label: null, destination: { by: "url" } });

  let openers: number[] = [];
  let lastBracket = -1;
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(masked));) {
    const { 0: token, 1: angled, index } = match;
    const after = TOKEN.lastIndex;
    if (angled) addUrl(index, after, angled);
    else if (token.includes("://")) addUrl(index, index + trimUrl(token).length, trimUrl(token));
    else if (token === "[" || token === "![") {
      const wiki = at(WIKI, masked, after - 1);
      // `[[1]](page.md)` is a Markdown link.
      if (wiki && !at(INLINE, masked, WIKI.lastIndex)) {
        add(index, WIKI.lastIndex, wikiLink(written.slice(after + 1, WIKI.lastIndex - 2)));
      } else openers.push(lastBracket = index);
    } else if (token === "]" && openers.length > 0) {
      const start = openers.pop()!;
      const span = { start: masked.indexOf("[", start) + 1, end: index };
      const own = lastBracket === start ? written.slice(span.start, span.end) : null;
      const rest = restOfLink(masked, after, own, definitions);
      lastBracket = index;
      if (!rest) continue;
      // A URL in a link's text is no link of its own, but an image there is.
      const last = found.at(-1);
      if (last && last.start > passage.start + start && !last.embed) found.pop();
      const { target, end } = rest;
      const destination = destinationOf(target);
      add(start, end, { kind: "markdown", target, label: labelOf(written, span), destination });
      if (masked[start] !== "!") openers = [];
    }
  }
  return found.sort((a, b) => a.start - b.start);
}

function at(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** What follows a link's text. `own` is that text, where it could be a reference's label. */
function restOfLink(
  text: string,
  offset: number,
  own: string | null,
  definitions: Map<string, string>,
): { target: string; end: number } | null {
  const inline = at(INLINE, text, offset);
  if (inline) return { target: inline[1] ?? inline[2], end: INLINE.lastIndex };
  if (definitions.size === 0) return null;
  const reference = at(REFERENCE, text, offset);
  const label = reference?.[1] || own;
  const target = label ? definitions.get(titleKey(label)) : undefined;
  return target === undefined ? null : { target, end: reference ? REFERENCE.lastIndex : offset };
}

function wikiLink(inside: string): Omit<WrittenLink, "start" | "end" | "embed"> {
  // In a table, the bar is escaped.
  const [written, ...alias] = inside.split(/\\?\|/);
  const target = written.trim();
  const [name, ...parts] = target.split("#").map((part) => part.trim());
  const search = parts.filter(Boolean).map(keysOf);
  const destination: Destination = /^[a-z]+:\/\//i.test(target)
    ? { by: "url" }
    : name === ""
    ? { by: "path", paths: [""], search }
    : { by: "name", name, search };
  return { kind: "wiki", target, label: alias.join("|").trim() || null, destination };
}

function destinationOf(target: string): Destination {
  const url = target.replace(/\\([!-/:-@[-`{-~])/g, "$1").replaceAll("&amp;", "&")
    .replace(/^file:(?:\/\/)?(?=\/)/, "");
  // Templates and site generators fill in `{{…}}` later.
  if (/^(?:[a-z][a-z\d+.-]+:|\/\/)|\{[{%]/i.test(url)) return { by: "url" };
  const [written, ...parts] = url.split("#");
  const path = percentDecoded(written.split("?")[0]);
  return { by: "path", paths: [path, written], search: searchOf(parts.map(percentDecoded)) };
}

function searchOf(parts: readonly string[]): Search {
  const line = /^L(\d+)(?:-L\d+)?$/.exec(parts[0] ?? "");
  if (line) return Number(line[1]);
  return parts.filter((part) => part !== "" && part !== "top")
    .map((part) => [fragmentKey(part), ...keysOf(part)]);
}

function keysOf(part: string): string[] {
  return part[0] === "^" ? [nameKey(part)] : [titleKey(part), lettersKey(part)];
}
