/** An item as writers see it: where its parts are, found with the reader's own parsers. */
import type { EditContext } from "../../../model/dialect.ts";
import { endOfNote, parentOf, propertyOf } from "../../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../../model/parsed.ts";
import { headOf, type Planning, type PropertyDrawer } from "../../../syntax/org/drawers.ts";
import { settingLinesOf } from "../../../syntax/org/keywords.ts";
import { type Enclosure, orgScanOf } from "../../../syntax/org/scan.ts";
import { countWhile, lineEnd, skipBlanks } from "../../../text/lines.ts";
import type { Span } from "../../../text/splice.ts";
import { type FileSettings, readFileSettings } from "../file_settings.ts";
import { type Heading, headingAt } from "../../../syntax/org/heading.ts";

/** The text under a heading, or before the first. */
export interface Section {
  readonly context: EditContext;
  readonly item: ParsedItem | null;
  /** The whole note's. */
  readonly text: string;
  readonly settings: FileSettings;
  /** From after the properties to the next heading. */
  readonly body: Span;
}

export interface OrgSection extends Section {
  readonly item: ParsedItem;
  readonly heading: Heading;
  readonly planning: Planning | null;
  readonly properties: PropertyDrawer | null;
  /** What a new planning line, drawer or log line starts with. */
  readonly indent: string;
}

const fileSettings = new WeakMap<ParsedNote, FileSettings>();

export function settingsOf({ note, settings }: EditContext): FileSettings {
  let known = fileSettings.get(note);
  if (!known) {
    known = readFileSettings(note.text, settingLinesOf(note), settings);
    fileSettings.set(note, known);
  }
  return known;
}

export function entryOf(context: EditContext, item: ParsedItem): OrgSection {
  const { text } = context.note;
  const settings = settingsOf(context);
  const heading = headingAt(text, item.start, settings.workflow.keywords);
  const { planning, properties, bodyStart } = headOf(text, item.start);
  const body = { start: bodyStart, end: item.start + item.text.length };
  const indent = indentUnder(context, item.level);
  return { context, item, text, settings, heading, planning, properties, body, indent };
}

/** The text before the first heading. */
export function preambleOf(context: EditContext): Section {
  const { note } = context;
  const body = { start: 0, end: note.items[0]?.start ?? endOfNote(note) };
  return { context, item: null, text: note.text, settings: settingsOf(context), body };
}

/** As in Emacs, `#+STARTUP: indent` only shows the text indented, and so writes no indentation. */
export function indentUnder(context: EditContext, level: number): string {
  const adapts = context.settings.org?.adaptIndentation &&
    settingsOf(context).startup.findLast((word) => /^(?:no)?indent$/.test(word)) !== "indent";
  return adapts ? " ".repeat(level + 1) : "";
}

/** Whole lines, each but the empty ones after an indentation. */
export function indented(lines: string, indent: string): string {
  return lines.replace(/(?<![^\n])(?=[^\n])/g, indent);
}

/** A property of the item, of its nearest ancestor that has it, or of the file. */
export function inherited({ context, item, settings }: Section, key: string): string | null {
  for (let at: ParsedItem | null = item; at; at = parentOf(context.note, at)) {
    const value = propertyOf(at, key);
    if (value) return value;
  }
  return settings.properties.get(key) || null;
}

/** The lines of the body, with their newlines. Of a source block and its like, only the first. */
export function* bodyLines({ context, text, body }: Section): Generator<Span> {
  const { verbatim } = orgScanOf(context.note);
  let block = countWhile(verbatim, ({ start }) => start < body.start);
  for (let start = body.start; start < body.end;) {
    const end = lineEnd(text, start) + 1;
    yield { start, end };
    start = verbatim[block]?.start === start ? verbatim[block++].end : end;
  }
}

/** The closed drawers of the body. */
export function drawersOf({ context, body }: Section): Enclosure[] {
  const drawers = orgScanOf(context.note).enclosuresIn(body)
    .filter(({ kind }) => kind === "drawer");
  // A word between colons above a logbook is prose, and one inside it is its content.
  return [...Map.groupBy(drawers, ({ end }) => end).values()]
    .map((sharing) => sharing.find(({ name }) => name === "logbook") ?? sharing.at(-1)!);
}

export function indentAt(text: string, lineStart: number): string {
  return text.slice(lineStart, skipBlanks(text, lineStart));
}
