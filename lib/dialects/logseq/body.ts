/** Reads a block's own lines: its dates, its properties and its logbook. */
import type { ClockEntry } from "../../model/parsed.ts";
import { type Block, type Document, isSectionStart } from "../../syntax/markdown/block.ts";
import { maskCode, matchEnd, skipSpaces, trimBack } from "../../syntax/markdown/inline.ts";
import {
  type ClockLine,
  MARKDOWN_STAMPS,
  type Timestamp,
  timestampAt,
  toClockEntry,
} from "../../syntax/org/timestamp.ts";
import { lineEnd } from "../../text/lines.ts";
import { sameName } from "../../text/names.ts";
import type { Span } from "../../text/splice.ts";
import { BEGIN } from "./scanner.ts";

/** The span leaves out the bullet and the white space around the text. */
export interface Line extends Span {
  readonly line: number;
}

/** The span runs from the label to the end of the stamp. */
export interface Planning extends Line {
  readonly kind: "scheduled" | "deadline";
  readonly stamp: Timestamp;
}

export interface Property extends Line {
  readonly key: string;
  /** It ends the line. */
  readonly value: string;
}

interface Logbook {
  readonly entries: readonly Line[];
  /** The `:LOGBOOK:` and `:END:` lines. */
  readonly first: Line;
  readonly last: Line;
}

export interface Body {
  readonly planning: Planning[];
  /** Logseq takes a date without its weekday for text. */
  readonly unread: Planning[];
  readonly properties: Property[];
  readonly logbooks: Logbook[];
  /** The `:LOGBOOK:` lines that have no `:END:`. */
  readonly unclosed: Line[];
}

export const PROPERTY = /^([^\s:`[(>][^\s:]*)::(?:[ \t\u00a0]+|$)/;
/** The repeaters that Logseq has. */
export const REPEATER = /^(?:\+\+?|\.\+)\d{1,9}[hdwmy]$/;
const LABEL = /\b(?:SCHEDULED|DEADLINE):[ \t]*(?=<)/gi;

/** The dates in a line of running text that lies at `start` of a text. */
export function planningIn(text: string, { start, end, line }: Line): Planning[] {
  const written = text.slice(start, end);
  if (!written.includes("<")) return [];
  return [...maskCode(written).matchAll(LABEL)].flatMap(({ 0: label, index }) => {
    const stamp = timestampAt(text, start + index + label.length, MARKDOWN_STAMPS);
    const kind = /^s/i.test(label) ? "scheduled" : "deadline";
    return stamp ? { start: start + index, end: stamp.end, line, kind, stamp } : [];
  });
}

/** Whether a block is made of lines of running text, and not of code or the like. */
export function isText(text: string, block: Block): boolean {
  if (block.kind === "paragraph") {
    return matchEnd(BEGIN, text, block.from) < 0 || !/\n[ \t]*#\+END_/i.test(sliceOf(text, block));
  }
  return block.kind === "heading" || block.kind === "html" || block.kind === "quote";
}

function sliceOf(text: string, { start, end }: Span): string {
  return text.slice(start, end);
}

/**
 * The lines of text of the block at an index, which may be a heading without a bullet. For -1, those
 * before the page's first block.
 */
function ownLines({ text, blocks }: Document, index: number): Line[] {
  const parent = blocks[index]?.kind === "item" ? index : -1;
  const lines: Line[] = [];
  for (let i = index + 1; i < blocks.length && blocks[i].parent >= parent; i++) {
    const block = blocks[i];
    if (isSectionStart(block) || (block.kind === "item" && text[block.from] === "-")) break;
    if (block.parent !== parent || !isText(text, block)) continue;
    for (let at = block.from, { line } = block; at < block.end; line++) {
      const start = skipSpaces(text, at);
      at = lineEnd(text, start) + 1;
      if (text[start] !== ">") lines.push({ start, end: trimBack(text, at - 1, start), line });
    }
  }
  return lines;
}

export function bodyOf(document: Document, index: number): Body {
  const { text } = document;
  const body: Body = { planning: [], unread: [], properties: [], logbooks: [], unclosed: [] };
  let open: Line[] | null = null;
  for (const line of ownLines(document, index)) {
    const written = sliceOf(text, line);
    const property = PROPERTY.exec(written);
    if (/^:LOGBOOK:$/i.test(written)) {
      if (open) body.unclosed.push(open[0]);
      open = [line];
    } else if (open && /^:END:$/i.test(written)) {
      body.logbooks.push({ first: open[0], entries: open.slice(1), last: line });
      open = null;
    } else if (property) {
      body.properties.push({ ...line, key: property[1], value: written.slice(property[0].length) });
    } else {
      open?.push(line);
      for (const date of planningIn(text, line)) {
        body[date.stamp.weekday ? "planning" : "unread"].push(date);
      }
    }
  }
  if (open) body.unclosed.push(open[0]);
  return body;
}

export function propertiesNamed({ properties }: Body, key: string): Property[] {
  return properties.filter((property) => sameName(property.key, key));
}

/** A line that is no property. Markdown does not show a backslash before a colon. */
export function withoutProperty(line: string): string {
  return line.replace(PROPERTY, (key) => key.replace("::", ":\\:"));
}

/** A line that gives its block no property, date or logbook. */
export function asText(line: string): string {
  return withoutProperty(line).replace(LABEL, (label) => label.replace(":", "\\:"))
    .replace(/^(?=:LOGBOOK:$)/i, "\\");
}

/** Org's clock, with its seconds. */
export function clockEntryOf(text: string, clock: ClockLine, line: number): ClockEntry | null {
  const secondOf = (stamp: Timestamp | null) => {
    const time = stamp?.times ? text.slice(stamp.times.start, stamp.times.end) : "";
    return Number(/^\d+:\d\d:([0-5]\d)/.exec(time)?.[1] ?? 0);
  };
  const entry = toClockEntry(clock, line);
  return entry && { ...entry, seconds: [secondOf(clock.from), secondOf(clock.to)] };
}
