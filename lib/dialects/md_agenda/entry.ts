/** An item as its writers see it, and the changes to its heading, properties and logbook. */
import type { EditContext } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { blockAt, isSetext } from "../../syntax/markdown/block.ts";
import { lineEnd, lineStart } from "../../text/lines.ts";
import { applySplices, insertAt, replaceSpan, type Splice } from "../../text/splice.ts";
import type { Moment } from "../../time/civil.ts";
import { formatTime } from "../../time/iso.ts";
import { type Workflow, workflowOf } from "../keywords.ts";
import { changeHeading, changeText } from "../markdown/line_edits.ts";
import { locate, type Located } from "../markdown/locate.ts";
import { writtenDay } from "../markdown/refusals.ts";
import { logbooksUnder, propertiesUnder, type Property, propertyNamed } from "./body.ts";
import { type Heading, parseHeading, typeOf } from "./heading.ts";

export interface MdAgendaSection extends Located {
  readonly workflow: Workflow;
  /** The heading's text. */
  readonly written: string;
  readonly heading: Heading;
  readonly properties: readonly Property[];
}

export function entryOf({ note, settings }: EditContext, item: ParsedItem): MdAgendaSection {
  const at = locate(note, item);
  const workflow = workflowOf(settings);
  const written = at.text.slice(at.block.textStart, at.block.textEnd);
  const heading = parseHeading(written, typeOf(written, workflow));
  return { ...at, workflow, written, heading, properties: propertiesUnder(at.text, at.block) };
}

/** `2026-03-10 00:00` */
export function dateText({ day, time }: Moment): string {
  return `${writtenDay(day)} ${formatTime(time ?? 0)}`;
}

export function propertyLine(key: string, value: string): string {
  return `- ${key}: \`${value}\``;
}

export function setHeading({ text, block }: MdAgendaSection, written: string): Splice[] {
  return changeHeading(text, block, written);
}

export function setType(entry: MdAgendaSection, name: string | null): Splice[] {
  const { written, heading: { type, typeEnd } } = entry;
  const rest = written.slice(typeEnd);
  if (name === null) return setHeading(entry, rest.trimStart());
  return setHeading(entry, `${name}:${type ? "" : " "}${rest}`);
}

export function setDone(entry: MdAgendaSection, done: number): Splice[] {
  const { progress } = entry.heading;
  if (!progress || progress.done === done) return [];
  const digits = { start: progress.start + 1, end: entry.written.indexOf("/", progress.start) };
  return setHeading(entry, applySplices(entry.written, [replaceSpan(digits, `${done}`)]));
}

/** A heading that is underlined needs a blank line after what is put above it. */
function insertLines({ blocks }: MdAgendaSection, offset: number, lines: string): Splice {
  return insertAt(offset, lines + (isSetext(blockAt(blocks, offset)) ? "\n\n" : "\n"));
}

/** Changes a property in place, or puts a new one directly under the heading. Null removes it. */
export function setProperty(entry: MdAgendaSection, key: string, value: string | null): Splice[] {
  if (value === null) {
    return entry.properties.filter((property) => propertyNamed([property], key))
      .map((property) => replaceSpan(property, ""));
  }
  const present = propertyNamed(entry.properties, key);
  if (present) return changeText(present.valueStart, present.value, value);
  return [insertLines(entry, entry.block.end, propertyLine(key, value))];
}

/** Puts an entry on top of the logbook, and makes one after the properties if there is none. */
export function addLogLine(entry: MdAgendaSection, line: string): Splice {
  const { text, index, block, properties } = entry;
  const logbook = logbooksUnder(entry, index).find(({ opening }) =>
    !text.slice(opening.start, lineEnd(text, opening.start)).includes("</details>")
  );
  if (!logbook) {
    const offset = (properties.at(-1) ?? block).end;
    return insertLines(entry, offset, `<details logbook>\n\n${line}\n</details>`);
  }
  const [first] = logbook.entries;
  if (first) return insertAt(lineStart(text, first.valueStart), `  ${line}\n`);
  const offset = lineEnd(text, logbook.opening.start) + 1;
  return text[offset] === "\n"
    ? insertAt(offset + 1, `  ${line}\n`)
    : insertAt(offset, `\n  ${line}\n`);
}
