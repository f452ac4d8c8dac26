/** Org's links: `[[target][label]]`, `<type:target>` and plain `type:target`. */
import { propertyOf } from "../../model/item_facts.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import type { Anchor, Linker, WrittenLink } from "../../model/written_link.ts";
import {
  BARE_URL,
  finder,
  fragmentKey,
  headingAnchors,
  labelOf,
  nameKey,
  trimUrl,
} from "../../syntax/links.ts";
import { hiddenSpans } from "../../syntax/org/inline.ts";
import { settingLinesOf } from "../../syntax/org/keywords.ts";
import { isInert, levelAt, OrgScan, orgScanOf } from "../../syntax/org/scan.ts";
import { lineEnd, skipBlanks } from "../../text/lines.ts";
import { abbreviationsOf, destinationOf } from "./links_target.ts";

const LINK = new RegExp(
  [
    String.raw`\[\[((?:[^[\]\\\0]|\\[^\0]){1,4096})\](?=[[\]])`,
    String.raw`<((?:https?|ftp|mailto|file|id|doi):[^<>\0\n]+)>`,
    // A plain link starts a word, and `:id: x` is a property.
    String.raw`(?<![^\s("'*/+|])(?:${BARE_URL}|(?:mailto|file|id):[\p{L}\d./~][^\s\0<>[\]"]*)`,
  ].join("|"),
  "gu",
);
const TARGET = /<<([^\s<>\0][^<>\0\n]{0,255})>>/g;
const NAME = /^[ \t]*#\+name:(.+)/gim;
const CODE_LABEL = /\(ref:([\w -]{1,64})\)/g;

export const linker: Linker = { links, anchors };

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
    found.push({ start, end, kind: "org", embed: false, target, label, destination });
    LINK.lastIndex = end;
  }
  return found;
}

/** The text with NULs for all that is not Org's running text, and at the ends of paragraphs. */
function proseOf({ text, verbatim }: OrgScan): string {
  const parts: string[] = [];
  for (let start = 0, block = 0, end; start < text.length; start = end) {
    const inBlock = verbatim[block]?.start === start;
    end = inBlock ? verbatim[block++].end : lineEnd(text, start) + 1;
    const at = skipBlanks(text, start);
    if (inBlock || at === end - 1 || isInert(text, at)) {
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

function anchors(note: ParsedNote): Anchor[] {
  const { text, items } = note;
  const scan = orgScanOf(note);
  const named = (pattern: RegExp, within: string, name = (word: string) => word, from = 0) =>
    [...within.matchAll(pattern)]
      .map((match) => ({ key: nameKey(name(match[1])), offset: from + match.index }));
  return [
    ...items.flatMap((item) => {
      const id = propertyOf(item, "CUSTOM_ID");
      // A link to a heading that holds a link names it by that link's label.
      const shown = item.title.replace(/\[\[(?:[^[\]]*\]\[)?([^[\]]*)\]\]/g, "$1");
      const titles = [item.title, shown, shown.replace(/^COMMENT /, "")];
      const own = id ? [{ key: fragmentKey(id), offset: item.start }] : [];
      return [...own, ...headingAnchors(item.start, titles)];
    }),
    ...text.includes("<<") ? named(TARGET, proseOf(scan)) : [],
    ...named(NAME, text),
    ...scan.verbatim.flatMap(({ start, end }) =>
      named(CODE_LABEL, text.slice(start, end), (label) => `(${label})`, start)
    ),
  ];
}
