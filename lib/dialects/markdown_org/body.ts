/** Reads what stands under a heading: planning, clocks and properties, all of them in code. */
import {
  type Block,
  type Document,
  isSectionStart,
  type TrimmedLine,
  trimmedLines,
} from "../../syntax/markdown/block.ts";
import { codeSpans, skipSpaces } from "../../syntax/markdown/inline.ts";
import {
  type ClockLine,
  clockLineAt,
  MARKDOWN_STAMPS,
  type TimestampRange,
  timestampRangeAt,
} from "../../syntax/org/timestamp.ts";
import { lineEnd } from "../../text/lines.ts";
import type { Span } from "../../text/splice.ts";

export type Label = "SCHEDULED" | "DEADLINE" | "CLOSED" | "CREATED";

/** A code span with its backticks, or a line of a code block. */
export type CodeLine = TrimmedLine;

/** The span runs from the label to the end of the stamp. */
interface Planning extends Span {
  readonly holder: CodeLine;
  /** Null for a stamp on its own. */
  readonly label: Label | null;
  readonly range: TimestampRange;
}

interface Clock extends ClockLine {
  readonly holder: CodeLine;
}

/** The span is the line with its newline. With no colon or no key, `key` is empty. */
export interface Property extends Span {
  readonly block: Block;
  readonly line: number;
  readonly key: string;
  readonly value: string;
  readonly valueStart: number;
}

export interface Body {
  readonly planning: Planning[];
  readonly clocks: Clock[];
  readonly properties: Property[];
  readonly propertyFences: Block[];
}

export const PROPERTIES_INFO = "org-properties";

const LABEL = /(SCHEDULED|DEADLINE|CLOSED|CREATED):/y;

/** Null when the section holds no code at all, as most do. */
export function bodyUnder({ text, blocks }: Document, index: number): Body | null {
  let body: Body | null = null;
  for (let i = index + 1; i < blocks.length && !isSectionStart(blocks[i]); i++) {
    const block = blocks[i];
    const { kind } = block;
    if (block.parent >= 0 || (kind !== "paragraph" && kind !== "fence" && kind !== "code")) {
      continue;
    }
    const written = text.slice(block.start, block.end);
    if (kind === "paragraph" && !written.includes("`")) continue;
    body ??= { planning: [], clocks: [], properties: [], propertyFences: [] };
    if (kind === "paragraph") readSpans(body, text, block, written);
    else if (text.slice(block.textStart, block.textEnd) === PROPERTIES_INFO) {
      body.propertyFences.push(block);
      for (const line of trimmedLines(text, block)) body.properties.push(readProperty(text, line));
    } else readCode(body, text, block);
  }
  return body;
}

function readSpans(body: Body, text: string, block: Block, written: string): void {
  let line = block.line;
  let newline = written.indexOf("\n");
  for (const span of codeSpans(written)) {
    for (; newline < span.start; newline = written.indexOf("\n", newline + 1)) line++;
    const holder = { start: block.start + span.start, end: block.start + span.end, block, line };
    const before = written[span.start - 1];
    if ((before === "*" || before === "_") && written[span.end] === before) continue;
    readPlanning(body, text, holder);
    readClocks(body, text, holder);
  }
}

/** A block that opens with other text is a listing, where only clocks count. */
function readCode(body: Body, text: string, block: Block): void {
  let planned = true;
  for (const holder of trimmedLines(text, block)) {
    const found: boolean = planned && readPlanning(body, text, holder);
    const clocked = readClocks(body, text, holder);
    planned &&= found || clocked;
  }
}

/** A stamp must open its holder. More may follow, as on Org's planning line. */
function readPlanning(body: Body, text: string, holder: CodeLine): boolean {
  let start = holder.start;
  while (text.charCodeAt(start) === 96) start++;
  for (let found = false;; found = true) {
    start = LABEL.lastIndex = skipSpaces(text, start);
    const label = (LABEL.exec(text)?.[1] ?? null) as Label | null;
    if (found && !label) return true;
    const range = timestampRangeAt(
      text,
      label ? skipSpaces(text, LABEL.lastIndex) : start,
      MARKDOWN_STAMPS,
    );
    if (!range || range.end > holder.end) return found;
    if (label && range.first.active !== (label === "SCHEDULED" || label === "DEADLINE")) {
      return found;
    }
    body.planning.push({ start, end: range.end, holder, label, range });
    start = range.end;
  }
}

function readClocks(body: Body, text: string, holder: CodeLine): boolean {
  const written = text.slice(holder.start, holder.end);
  const before = body.clocks.length;
  for (let at = written.indexOf("CLOCK:"); at >= 0; at = written.indexOf("CLOCK:", at + 6)) {
    const clock = clockLineAt(text, holder.start + at);
    if (clock && clock.end <= holder.end) body.clocks.push({ ...clock, holder });
  }
  return body.clocks.length > before;
}

function readProperty(text: string, { start, end, block, line }: CodeLine): Property {
  const colon = start + text.slice(start, end).indexOf(":");
  const valueStart = Math.min(end, skipSpaces(text, colon + 1));
  return {
    start: text.lastIndexOf("\n", start) + 1,
    end: lineEnd(text, end) + 1,
    block,
    line,
    key: text.slice(start, colon < start ? start : colon).trim(),
    value: text.slice(valueStart, end),
    valueStart,
  };
}
