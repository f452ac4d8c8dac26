/** Org's links: `[[target][label]]`, `<type:target>` and plain `type:target`. */
import { propertyOf } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote, SettingLine } from "../../model/parsed.ts";
import type {
  Anchor,
  Destination,
  Linker,
  NewTarget,
  Search,
  TargetChange,
  WrittenLink,
} from "../../model/written_link.ts";
import { countWhile, lineEnd, lineStart, skipBlanks } from "../../text/lines.ts";
import { replaceSpan, type Splice } from "../../text/splice.ts";
import {
  BARE_URL,
  finder,
  fragmentKey,
  headingKeys,
  labelOf,
  nameKey,
  percentDecoded,
  spelt,
  titleKey,
  trimUrl,
} from "../links.ts";
import { cookiesIn, headingAt, titleOf } from "./heading.ts";
import { hiddenSpans, withoutLinks } from "./inline.ts";
import { settingLinesOf } from "./keywords.ts";
import { isInert, levelAt, OrgScan, orgScanOf } from "./scan.ts";
import { codeLabelsIn, targetsIn } from "./targets.ts";

const LINK = new RegExp(
  [
    String.raw`\[\[((?:[^[\]\\\0]|\\[^\0]){1,4096})\](?=[[\]])`,
    String.raw`<((?:https?|ftp|mailto|file|id|doi):[^<>\0\n]+)>`,
    // A plain link starts a word, and `:id: x` is a property.
    String.raw`(?<![^\s\0("'*/+|])(?:${BARE_URL}|(?:mailto|file|id):[\p{L}\d./~][^\s\0<>[\]"]*)`,
  ].join("|"),
  "gu",
);
/** What follows the `#+NAME` of a block that an export leaves out. */
const NOT_EXPORTED = /(?:\n[ \t]*#\+\w+:.*){0,20}\n[ \t]*#\+begin_src.*:exports +none/iy;

export const linker: Linker = {
  links,
  targets: links,
  retarget,
  writeOut,
  destination: (target) => destinationOf(target, new Map()),
  anchors,
};

function links(note: ParsedNote): WrittenLink[] {
  const { text } = note;
  if (!/\[\[|(?:https?|ftp|mailto|file|id|doi):/.test(text)) return [];
  const scan = orgScanOf(note);
  const abbreviations = abbreviationsOf(settingLinesOf(note));
  const prose = proseOf(scan);
  const nextCloser = finder(prose, "]]");
  const nextBreak = finder(prose, "\0");
  const found: WrittenLink[] = [];
  LINK.lastIndex = 0;
  for (let match; (match = LINK.exec(prose));) {
    const { 1: bracketed, 2: angled, index: start } = match;
    let end = LINK.lastIndex;
    let label: string | null = null;
    if (bracketed && prose[end] === "[") {
      const closer = nextCloser(end);
      if (closer >= nextBreak(end)) continue;
      label = labelOf(prose, { start: end + 1, end: closer });
      end = closer + 2;
    } else if (bracketed) end++;
    const target = bracketed?.replace(/\\([[\]\\])/g, "$1").replace(/\n[ \t]*/g, " ") ?? angled ??
      trimUrl(match[0]);
    if (!bracketed && !angled) end = start + target.length;
    if (target.trim() === "") continue;
    const destination = destinationOf(target, abbreviations);
    const from = start + (bracketed ? 2 : angled ? 1 : 0);
    const targetSpan = { start: from, end: from + (bracketed ?? target).length };
    found.push({ start, end, kind: "org", embed: false, target, label, destination, targetSpan });
    LINK.lastIndex = end;
  }
  return found;
}

/** The text with NULs for all that is not Org's running text, and at the ends of paragraphs. */
export function proseOf(scan: OrgScan): string {
  const { text, verbatim } = scan;
  // A verse holds no comments or keywords: its `#` and `:` are text.
  const verses = /#\+begin_verse/i.test(text)
    ? scan.enclosures.filter(({ holds }) => holds === "verse")
    : [];
  const inVerse = (at: number) =>
    verses[countWhile(verses, ({ content }) => content.end <= at)]?.content.start <= at;
  const parts: string[] = [];
  for (let start = 0, block = 0, end; start < text.length; start = end) {
    const inBlock = verbatim[block]?.start === start;
    end = inBlock ? verbatim[block++].end : lineEnd(text, start) + 1;
    const at = skipBlanks(text, start);
    if (inBlock || at === end - 1 || (isInert(text, at) && !inVerse(at))) {
      parts.push("\0".repeat(end - start - 1), end - start > 1 ? "\n" : "\0");
      continue;
    }
    const line = text.slice(start, end - 1);
    let shown = 0;
    for (const span of /[=~{]/.test(line) ? hiddenSpans(line) : []) {
      if (line[span.start] === "[") continue;
      parts.push(line.slice(shown, span.start), " ".repeat(span.end - span.start));
      shown = span.end;
    }
    parts.push(line.slice(shown), "\n");
    if (levelAt(text, end) > 0) parts[parts.length - 1] = "\0";
  }
  return parts.join("");
}

function anchors(note: ParsedNote, slug: (text: string) => string): Anchor[] {
  const { text, items } = note;
  const scan = orgScanOf(note);
  const named = (name: string, offset: number, id?: string): Anchor => (
    { keys: [nameKey(name)], offset, id }
  );
  return [
    ...items.map((item) => headingAnchor(text, item, slug)),
    ...(text.includes("<<") ? targetsIn(proseOf(scan)) : [])
      .map(({ name, start, id }) => named(name, start, id)),
    ...scan.keywords.filter(({ key }) => key === "NAME").map(({ value, start, end }) => {
      NOT_EXPORTED.lastIndex = end;
      return named(value, lineStart(text, start), NOT_EXPORTED.test(text) ? undefined : value);
    }),
    ...scan.verbatim.flatMap((block) => codeLabelsIn(text, block))
      .map(({ name, start, id }) => named(`(${name})`, start, id)),
  ];
}

function headingAnchor(text: string, item: ParsedItem, slug: (text: string) => string): Anchor {
  const { start, title } = item;
  const own = propertyOf(item, "CUSTOM_ID");
  // A link to a heading that holds a link names it by that link's label.
  const shown = withoutLinks(title);
  // No home tool gives Org's headings an anchor, and ours have one hyphen between two words.
  const words = shown.split(/\s+/).filter((word) => /[\p{L}\p{N}_-]/u.test(word));
  const anchor = slug(words.join(" ") || "section");
  const { tags, tagsSpan } = headingAt(text, start, new Map());
  const end = tagsSpan.start - (tags.length > 0 ? 1 : 0);
  const titles = [title, shown, shown.replace(/^COMMENT /, "")];
  const keys = headingKeys(titles);
  return {
    keys: own ? [fragmentKey(own), ...keys] : keys,
    titles,
    offset: start,
    id: own || anchor,
    idSpan: { start: end, end },
  };
}

const FILE = /^file(?:\+sys|\+emacs)?:(?:\/\/(?=\/))?|^(?=\.{0,2}\/|~\/)/;
/** `/ssh:host:path`, which Emacs opens on another machine. */
const REMOTE = /^\/[^/:]+:/;
/** Emacs users add types of their own, so any word may be one. `Plan: May` is a heading. */
const TYPED = /^[A-Za-z][\w+.-]*:\S/;

/** The replacements of `#+LINK: name text` lines, by name. */
function abbreviationsOf(keywords: readonly SettingLine[]): Map<string, string> {
  return new Map(keywords.flatMap(({ key, value }) => {
    const parts = key === "LINK" && /^(?:"([^"]+)"|(\S+))\s+(\S.*)/.exec(value);
    return parts ? [[parts[1] ?? parts[2], parts[3]] as const] : [];
  }));
}

export function destinationOf(written: string, abbreviations: Map<string, string>): Destination {
  const target = expanded(written, abbreviations);
  if (target === null) return { by: "url" };
  const { type, place, option = "" } = partsOf(target);
  if (type === null) {
    return TYPED.test(target)
      ? { by: "url" }
      : { by: "path", paths: [""], search: searchOf(target) };
  }
  // A regular expression marks all its matches, and so names no one place.
  const search = /^\d+$/.test(option)
    ? Number(option)
    : /^\/.*\/$/.test(option)
    ? []
    : searchOf(option);
  if (type === "id:") return { by: "id", id: place.trim(), search };
  // Before version 9.3, Org percent-encoded its paths.
  return REMOTE.test(place)
    ? { by: "url" }
    : { by: "path", paths: [place, percentDecoded(place)], search };
}

/** A target of neither a file nor an ID is all `option`. */
function partsOf(target: string): { type: string | null; place: string; option?: string } {
  const type = FILE.exec(target)?.[0] ?? (target.startsWith("id:") ? "id:" : null);
  if (type === null) return { type, place: "", option: target };
  const [place, option] = target.slice(type.length).split(/::(.*)/s);
  return { type, place, option };
}

/** Null where a Lisp function would give the answer. */
function expanded(target: string, abbreviations: Map<string, string>): string | null {
  const [, name, tag = ""] = /^([^:]*)(?:::?(.*))?/s.exec(target)!;
  const text = abbreviations.get(name);
  if (text === undefined) return target;
  if (text.includes("%(")) return null;
  if (text.includes("%s")) return text.replace("%s", () => tag);
  return text.includes("%h")
    ? text.replace("%h", encodeURIComponent(tag.toWellFormed()))
    : text + tag;
}

function searchOf(option: string): Search {
  if (option.trim() === "") return [];
  if (option[0] === "#") return [[fragmentKey(option.slice(1))]];
  const span = { start: option[0] === "*" ? 1 : 0, end: option.length };
  const title = titleOf(option, span, cookiesIn(option, span));
  const headings = [titleKey(title), titleKey(percentDecoded(title))];
  return [option[0] === "*" ? headings : [nameKey(option), ...headings]];
}

function retarget(
  note: ParsedNote,
  link: WrittenLink,
  { path, steps }: TargetChange,
): NewTarget | null {
  const [step = 0, second] = steps ?? [];
  if (second !== undefined) return null;
  let { type, place, option } = partsOf(
    expanded(link.target, abbreviationsOf(settingLinesOf(note)))!,
  );
  if (typeof step !== "number") {
    const staysBare = /^[^*#]/.test(option ?? "") && /^\p{L}[^:]*$/u.test(step.name);
    option = (step.by === "id" ? "#" : staysBare ? "" : "*") + step.name;
  }
  if (path !== undefined) {
    type ??= "file:";
    place = spelt(path, place, percentDecoded, (name) => name);
    // Without its type, a path is known by its start.
    if (type === "" && !/^(?:\.{0,2}|~)\//.test(place)) {
      place = /^\.\.?$/.test(place) ? `${place}/` : `./${place}`;
    }
  }
  const target = type === null
    ? option!
    : type + place + (option === undefined ? "" : `::${option}`);
  const destination = destinationOf(target, new Map());
  return { kind: "org", target, destination, splice: targetSplice(note, link, target) };
}

/** A link without brackets gains them if it cannot hold the target. */
function targetSplice({ text }: ParsedNote, link: WrittenLink, target: string): Splice {
  const escaped = target.replace(/[[\]]|\\(?=[[\]\\]|$)/g, "\\$&");
  if (text[link.start] === "[") return replaceSpan(link.targetSpan, escaped);
  const fits = text[link.start] === "<"
    ? !/[<>]/.test(target)
    : target.match(LINK)?.[0] === target && trimUrl(target) === target;
  return fits ? replaceSpan(link.targetSpan, target) : replaceSpan(link, `[[${escaped}]]`);
}

function writeOut(note: ParsedNote, homeOf: (offset: number) => ParsedNote): Splice[] {
  const own = abbreviationsOf(settingLinesOf(note));
  return (own.size === 0 ? [] : links(note)).flatMap((link) => {
    const target = expanded(link.target, own);
    const there = expanded(link.target, abbreviationsOf(settingLinesOf(homeOf(link.start))));
    return target === null || target === there ? [] : targetSplice(note, link, target);
  });
}
