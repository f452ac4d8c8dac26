/** Reads what stands under a heading: its property lines and its logbook. */
import type { LogEntry } from "../../model/parsed.ts";
import { type Block, type Document, sectionEnd } from "../../syntax/markdown/block.ts";
import { skipSpaces } from "../../syntax/markdown/inline.ts";
import { lineEnd } from "../../text/lines.ts";
import { sameName } from "../../text/names.ts";
import type { Span } from "../../text/splice.ts";
import type { Moment } from "../../time/civil.ts";
import { dayAt, parseTime } from "../../time/iso.ts";
import { isRepeater } from "../../time/recurrence.ts";

/** The span is the line with its newline. */
export interface Property extends Span {
  readonly line: number;
  readonly key: string;
  readonly value: string;
  readonly valueStart: number;
}

const PROPERTY = /[^\S\n]*[-*+][^\S\n]([^:`[\n]+):[^\S\n]*`([^`\n]*)`/y;

/** The ``- Key: `value` `` lines under a heading, up to the first other text. */
export function propertiesUnder(text: string, heading: Block): Property[] {
  const properties: Property[] = [];
  for (let start = heading.end, line = heading.lastLine + 1; start < text.length; line++) {
    const end = lineEnd(text, start) + 1;
    if (skipSpaces(text, start) < end - 1) {
      PROPERTY.lastIndex = start;
      const match = PROPERTY.exec(text);
      if (!match) break;
      const value = match[2];
      const valueStart = PROPERTY.lastIndex - 1 - value.length;
      properties.push({ start, end, line, key: match[1].trim(), value, valueStart });
    }
    start = end;
  }
  return properties;
}

/** The first property with a key, in any letter case. */
export function propertyNamed(properties: readonly Property[], key: string): Property | undefined {
  return properties.find((property) => sameName(property.key, key));
}

/** `2026-03-10 09:30 +1w` */
interface DateValue {
  /** Null for a script, and for what is no date or an impossible one. `00:00` is no time. */
  readonly date: Moment | null;
  /** The `name` of `$(path/name.lua)`. */
  readonly script: string | null;
  readonly repeat: string | null;
  /** The length of the date and time, or of the script. */
  readonly dateEnd: number;
  /** Words after the date that are no repeater. */
  readonly rest: string;
}

const DATE = /^\s*(?:(\d{4}-\d\d-\d\d)(?:(?:\s+|T)(\d\d?:\d\d)(?::\d\d)?)?(?!\S)|\$\((.*)\))/;

export function parseDateValue(value: string): DateValue {
  const match = DATE.exec(value);
  if (!match) return { date: null, script: null, repeat: null, dateEnd: value.length, rest: "" };
  const [written, date, clock, path] = match;
  const day = date ? dayAt(date, 0) ?? null : null;
  const time = clock ? parseTime(clock) : 0;
  const after = value.slice(written.length).trim();
  const repeat = after !== "" && isRepeater(after) ? after : null;
  return {
    date: day === null || time === null ? null : { day, time: time || null },
    script: path?.trim().split(/[/\\]/).pop()?.replace(/\.lua$/, "") ?? null,
    repeat,
    dateEnd: written.length,
    rest: repeat ? "" : after,
  };
}

interface LogLine {
  readonly line: number;
  readonly outcome: LogEntry["outcome"];
  readonly value: string;
  readonly valueStart: number;
}

interface Logbook {
  /** The `<details logbook>` line. */
  readonly opening: Block;
  readonly closed: boolean;
  readonly entries: readonly LogLine[];
}

const OPENING = /<details\s+logbook\b/y;
const ENTRY = /^\s*[-*+]\s+(DONE:|PROGRESS:|CANCELL?ED:|\[[ xX]\])\s*`(\d[^`]*)`/;

/** The logbooks between a heading and the next one. */
export function logbooksUnder({ text, blocks }: Document, index: number): Logbook[] {
  const logbooks: Logbook[] = [];
  const stop = sectionEnd(blocks, index);
  const limit = blocks[stop]?.start ?? text.length;
  let at = 0;
  for (let i = index + 1; i < stop; i++) {
    const opening = blocks[i];
    OPENING.lastIndex = opening.from;
    if (opening.kind !== "html" || opening.start < at || !OPENING.test(text)) continue;
    const entries: LogLine[] = [];
    let closed = false;
    at = opening.start;
    for (let line = opening.line; at < limit && !closed; line++) {
      const written = text.slice(at, lineEnd(text, at));
      const match = ENTRY.exec(written);
      if (match) {
        const valueStart = at + match[0].length - 1 - match[2].length;
        entries.push({ line, outcome: outcomeOf(match[1]), value: match[2], valueStart });
      } else closed = written.includes("</details>");
      at += written.length + 1;
    }
    logbooks.push({ opening, closed, entries });
  }
  return logbooks;
}

function outcomeOf(label: string): LogEntry["outcome"] {
  if (label === "PROGRESS:" || label === "[ ]") return "progress";
  return label[0] === "C" ? "cancelled" : "done";
}
