/** An item as writers see it: where its parts are, found with the reader's own parsers. */
import type { EditContext } from "../../../model/dialect.ts";
import { parentOf, propertyOf } from "../../../model/item_facts.ts";
import { lineEnd } from "../../../text/lines.ts";
import type { ParsedItem, ParsedNote } from "../../../model/parsed.ts";
import type { Span } from "../../../text/splice.ts";
import { skipBlanks } from "../../org_syntax/timestamp.ts";
import { readDirectives } from "../directives.ts";
import { type FileSettings, readFileSettings } from "../file_settings.ts";
import { type Heading, headingAt } from "../heading.ts";
import {
  drawerNameAt,
  type Planning,
  planningAt,
  type PropertyDrawer,
  propertyDrawerAt,
} from "../metadata.ts";

export interface OrgSection {
  readonly context: EditContext;
  readonly item: ParsedItem;
  /** The whole note's. */
  readonly text: string;
  readonly settings: FileSettings;
  readonly heading: Heading;
  readonly planning: Planning | null;
  readonly properties: PropertyDrawer | null;
  /** From after the properties to the next heading. */
  readonly body: Span;
}

/** Whole lines, from `:NAME:` to `:END:`. */
export interface Drawer extends Span {
  readonly name: string;
  readonly content: Span;
}

const fileSettings = new WeakMap<ParsedNote, FileSettings>();

export function settingsOf({ note, settings }: EditContext): FileSettings {
  let known = fileSettings.get(note);
  if (!known) {
    const lines = note.settingLines ?? readDirectives(note.text).keywords;
    known = readFileSettings(note.text, lines, settings);
    fileSettings.set(note, known);
  }
  return known;
}

export function entryOf(context: EditContext, item: ParsedItem): OrgSection {
  const { text } = context.note;
  const settings = settingsOf(context);
  const heading = headingAt(text, item.start, settings.workflow);
  const planning = planningAt(text, heading.end + 1);
  const properties = propertyDrawerAt(text, planning?.end ?? heading.end + 1);
  const start = (properties ?? planning)?.end ?? heading.end + 1;
  const body = { start, end: item.start + item.text.length };
  return { context, item, text, settings, heading, planning, properties, body };
}

/** A property of the item, of its nearest ancestor that has it, or of the file. */
export function inherited({ context, item, settings }: OrgSection, key: string): string | null {
  for (let at: ParsedItem | null = item; at; at = parentOf(context.note, at)) {
    const value = propertyOf(at, key);
    if (value) return value;
  }
  return settings.properties.get(key) || null;
}

/** The lines of the body, with their newlines. Of a source block and its like, only the first. */
export function* bodyLines({ text, body }: OrgSection): Generator<Span> {
  const { verbatim } = readDirectives(text.slice(body.start, body.end));
  for (let start = body.start, block = 0; start < body.end;) {
    const end = lineEnd(text, start) + 1;
    yield { start, end };
    start = verbatim[block]?.start === start - body.start
      ? body.start + verbatim[block++].end
      : end;
  }
}

/** The closed drawers of the body. */
export function drawersOf(entry: OrgSection): Drawer[] {
  const drawers: Drawer[] = [];
  let open: { name: string; line: Span } | null = null;
  for (const line of bodyLines(entry)) {
    const name = drawerNameAt(entry.text, line.start)?.toUpperCase();
    if (name === undefined) continue;
    if (name === "END" && open) {
      const content = { start: open.line.end, end: line.start };
      drawers.push({ name: open.name, start: open.line.start, end: line.end, content });
    }
    // A word between colons above a logbook is prose, and one inside it is its content.
    if (name === "END") open = null;
    else if (open?.name !== "LOGBOOK") open = { name, line };
  }
  return drawers;
}

export function indentAt(text: string, lineStart: number): string {
  return text.slice(lineStart, skipBlanks(text, lineStart));
}
