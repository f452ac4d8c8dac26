/** The one scan of an Org text: its blocks, drawers and LaTeX environments, and its keyword lines. */
import type { ParsedNote, Scan, SettingLine } from "../../model/parsed.ts";
import { isBlankCode, lineEnd, lineStart, skipBlanks, trimBlanks } from "../../text/lines.ts";
import type { Span } from "../../text/splice.ts";

/** What a line opens or closes. */
export interface Delimiter {
  readonly kind: "block" | "dynamic" | "drawer" | "latex";
  /** In lower case: `src`, the name of a drawer or an environment, or empty. */
  readonly name: string;
}

/** Whole lines, from the one that opens it to the one that closes it. */
export interface Enclosure extends Delimiter, Span {
  /** The lines between those two. */
  readonly content: Span;
  /** Verse holds text with its links and dates, but no blocks, tables or keywords. */
  readonly holds: "org" | "verse" | "verbatim";
}

/** `#+KEY: value`, from the `#` to the end of the line. */
export interface KeywordLine extends SettingLine, Span {}

interface Found {
  readonly enclosures: Enclosure[];
  readonly keywords: KeywordLine[];
  readonly unclosed: Span[];
}

/** A line with its newline that may open something, or be a keyword. */
interface Marker extends Span {
  readonly opens: Delimiter | null;
  /** The nearest line that could close it. */
  closer: Span | null;
}

const VERBATIM = /^(?:src|example|export|comment)$/;
const OPENS =
  /^\s*(?:#\+begin_(\S+)|#\+begin:()[ \t]+\S|:(?!end:)([\p{L}\p{N}\p{M}_-]+):\s*$|\\begin\{([a-z\d*]+)\})/iu;
/** Only the end of a LaTeX environment may have text before it. */
const CLOSES = /^\s*(?:#\+end_(\S+)|#\+end:?()|:end:())\s*$|\\end\{([a-z\d*]+)\}\s*$/i;
const KINDS = ["block", "dynamic", "drawer", "latex"] as const;
const KEYWORD = /^\s*#\+(?:(caption|results)\[(.*?)\](?=:)|([^\s:]+)):(.*)/is;

export class OrgScan implements Scan {
  readonly text: string;
  /** The text's own, in order. `keywordsOf` adds those of its set-up files. */
  readonly keywords: readonly KeywordLine[];
  /** The blocks and environments that hold no Org at all, in order. */
  readonly verbatim: readonly Enclosure[];
  /** The `#+begin_…` words that nothing closes. They are prose. */
  readonly unclosed: readonly Span[];
  #enclosures: readonly Enclosure[] | undefined;

  constructor(text: string) {
    // Most sections hold a drawer at most, and items are read without pairing those.
    const found: Found = { enclosures: [], keywords: [], unclosed: [] };
    const marker = /#\+|\\begin\{/gi;
    for (let match; (match = marker.exec(text));) {
      marker.lastIndex = scanSection(text, startAbove(text, match.index), found);
    }
    this.text = text;
    this.keywords = found.keywords;
    this.verbatim = found.enclosures.filter(({ holds }) => holds === "verbatim");
    this.unclosed = found.unclosed;
  }

  /** In the order in which they open. */
  get enclosures(): readonly Enclosure[] {
    return this.#enclosures ??= this.enclosuresIn({ start: 0, end: this.text.length });
  }

  /** Those from a line that is in none up to a heading, such as an item's body has. */
  enclosuresIn({ start, end }: Span): Enclosure[] {
    const found: Found = { enclosures: [], keywords: [], unclosed: [] };
    while (start < end) start = scanSection(this.text, start, found);
    return found.enclosures;
  }

  /** Verse is left out too, unless `verse` asks for the lines that can hold a link or a macro. */
  proseLines({ verse = false } = {}): ReturnType<Scan["proseLines"]> {
    const { text } = this;
    const hidden = verse ? this.verbatim : this.enclosures.filter(({ holds }) => holds !== "org");
    const lines = [];
    for (let start = 0, line = 1, next = 0, end; start < text.length; start = end, line++) {
      const stop = lineEnd(text, start);
      end = Math.min(text.length, stop + 1);
      if (hidden[next]?.end <= start) next++;
      if (!(hidden[next]?.start <= start)) {
        lines.push({ start, end, line, text: text.slice(start, stop) });
      }
    }
    return lines;
  }
}

/** The scan that the reader made of a note, or a new one where it made none. */
export function orgScanOf({ scan, text }: Pick<ParsedNote, "scan" | "text">): OrgScan {
  return scan instanceof OrgScan ? scan : new OrgScan(text);
}

/** Scans up to the next heading, which nothing reaches past, and returns where that starts. */
function scanSection(text: string, from: number, found: Found): number {
  const sectionEnd = nextHeading(text, from);
  const around: Enclosure[] = [];
  let blockEnd = 0;
  for (const { start, end, opens, closer } of markersIn(text, from, sectionEnd)) {
    while (around.length > 0 && around.at(-1)!.end <= start) around.pop();
    const outer = around.at(-1);
    if (outer && outer.holds !== "org") continue;
    const at = skipBlanks(text, start);
    // A word between colons may be prose, so a drawer beneath it can share its `:END:`.
    const shares = opens?.kind === "drawer" && outer?.kind === "drawer";
    if (opens && closer && (shares || closer.end <= (outer?.content.end ?? sectionEnd))) {
      const content = { start: end, end: Math.max(end, closer.start) };
      const { kind, name } = opens;
      const enclosure = { kind, name, start, end: closer.end, content, holds: holdsOf(opens) };
      found.enclosures.push(enclosure);
      around.push(enclosure);
      if (kind === "block") blockEnd = Math.max(blockEnd, closer.end);
    } else if (opens?.kind === "block") {
      found.unclosed.push({ start: at, end: at + "#+begin_".length + opens.name.length });
    } else if (text[at] === "#") {
      const keyword = keywordOf(text.slice(at, end));
      const inBlock = start < blockEnd;
      if (keyword) found.keywords.push({ ...keyword, inBlock, start: at, end: lineEnd(text, at) });
    }
  }
  return sectionEnd;
}

function markersIn(text: string, from: number, to: number): Marker[] {
  const markers: Marker[] = [];
  const waiting = new Map<string, Marker[]>();
  const keyOf = ({ kind, name }: Delimiter) => kind === "drawer" ? kind : `${kind} ${name}`;
  for (let start = from, end; start < to; start = end) {
    const stop = lineEnd(text, start);
    end = Math.min(to, stop + 1);
    const first = text[skipBlanks(text, start)];
    const last = text[trimBlanks(text, start, stop) - 1];
    const mayMark = first === "#" || first === "\\" || last === "}" ||
      (first === ":" && last === ":");
    if (!mayMark) continue;
    const line = text.slice(start, stop);
    const marker: Marker = { start, end, opens: delimiterOf(line, "opens"), closer: null };
    if (marker.opens || first === "#") markers.push(marker);
    if (marker.opens) {
      const key = keyOf(marker.opens);
      if (!waiting.get(key)?.push(marker)) waiting.set(key, [marker]);
    }
    const closes = delimiterOf(line, "closes");
    if (!closes) continue;
    for (const opener of waiting.get(keyOf(closes)) ?? []) opener.closer = marker;
    waiting.delete(keyOf(closes));
  }
  return markers;
}

export function holdsOf({ kind, name }: Delimiter): Enclosure["holds"] {
  if (kind === "latex" || (kind === "block" && VERBATIM.test(name))) return "verbatim";
  return kind === "block" && name === "verse" ? "verse" : "org";
}

/** What a line would open or close, if it had a partner. */
export function delimiterOf(line: string, side: "opens" | "closes"): Delimiter | null {
  const parts = (side === "opens" ? OPENS : CLOSES).exec(line);
  if (!parts) return null;
  let group = 1;
  while (parts[group] === undefined) group++;
  return { kind: KINDS[group - 1], name: parts[group].toLowerCase() };
}

/** What a line would say as a keyword. `option` is the `abc` of `#+RESULTS[abc]:`. */
export function keywordOf(line: string): (SettingLine & { option?: string }) | null {
  const [, withOption, option, plain, value] = KEYWORD.exec(line) ?? [];
  const key = withOption ?? plain;
  return key ? { key: key.toUpperCase(), value: value.trim(), option } : null;
}

/** Whether a keyword belongs to the element beneath it. */
export function isAffiliated(key: string): boolean {
  return /^(?:(?:SRC|TBL|RES)?NAME|LABEL|SOURCE|HEADERS?|CAPTION|PLOT|RESULTS|ATTR_.*)$/.test(key);
}

/** Whether the line whose first non-blank is at an offset is a comment, a `#+` line or `: text`. */
export function isInert(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  if (code !== 35 && code !== 58) return false;
  const next = text.charCodeAt(at + 1);
  return next === 10 || isBlankCode(next) || (code === 35 && next === 43);
}

/** The level of the heading on the line that starts at an offset, or 0 for any other line. */
export function levelAt(text: string, start: number): number {
  let at = start;
  while (text.charCodeAt(at) === 42) at++;
  return text.charCodeAt(at) === 32 ? at - start : 0;
}

/** The start of the first heading on a later line than an offset's, or the text's length. */
export function nextHeading(text: string, offset: number): number {
  for (let at = text.indexOf("\n*", offset); at >= 0; at = text.indexOf("\n*", at + 1)) {
    if (levelAt(text, at + 1) > 0) return at + 1;
  }
  return text.length;
}

/** The nearest line above a section's first `#+` that no drawer reaches past: `:END:` or a heading. */
function startAbove(text: string, offset: number): number {
  let start = lineStart(text, offset);
  while (start > 0 && levelAt(text, start) === 0 && !text.startsWith(":END:\n", start)) {
    start = lineStart(text, start - 1);
  }
  return start;
}
