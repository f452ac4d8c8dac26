/**
 * The lines and components of an iCalendar file. ical.js is given one line at a time, since its
 * reader of whole files keeps no line numbers and stops at the first fault.
 */
import { ICAL } from "../../deps/ical.ts";
import { decode } from "../../store/encoding.ts";

export interface Component {
  /** In upper case, such as `VEVENT`. */
  readonly name: string;
  readonly line: number;
  /** Unfolded, by the name of their property in upper case. */
  readonly lines: Map<string, string[]>;
  readonly children: Component[];
  /** The first thing in it that could not be read. */
  fault: string | null;
}

export interface Property {
  /** By their names in lower case. */
  readonly parameters: Readonly<Record<string, string | undefined>>;
  readonly value: string;
}

/** What makes one event or zone unusable. The message completes "The event …". */
export class Unreadable extends Error {}

const START = /^[ \t]*BEGIN:VCALENDAR[ \t]*$/im;

/** Whether an answer holds a calendar to its end, and is not a web page or cut short. */
export function isWholeCalendar(bytes: Uint8Array): boolean {
  const text = textOf(bytes).trim();
  return text.search(START) === 0 && /^END:VCALENDAR/im.test(text);
}

/** The components inside a file's calendars; null for a file that is no iCalendar. */
export function readComponents(bytes: Uint8Array): Component[] | null {
  const text = textOf(bytes);
  if (!START.test(text)) return null;
  const found: Component[] = [];
  const open: Component[] = [];
  const breakOff = () => {
    if (open.length > 0) open[0].fault ??= `has no END:${open.at(-1)!.name}`;
    open.length = 0;
  };
  for (const [content, line] of unfolded(text)) {
    const name = /^[\w-]+(?=:|;.*:)/s.exec(content)?.[0].toUpperCase();
    const kind = name === "BEGIN" || name === "END"
      ? content.slice(name.length + 1).trim().toUpperCase()
      : null;
    if (kind === "VCALENDAR") breakOff();
    else if (kind !== null && name === "BEGIN") {
      if (kind === "VEVENT") breakOff();
      const component = { name: kind, line, lines: new Map(), children: [], fault: null };
      (open.at(-1)?.children ?? found).push(component);
      open.push(component);
    } else if (open.length === 0) continue;
    else if (kind === open.at(-1)!.name) open.pop();
    else if (kind === open[0].name) breakOff();
    else if (!name || kind !== null) open[0].fault ??= `has an unreadable line, line ${line}`;
    else open.at(-1)!.lines.getOrInsert(name, []).push(content);
  }
  breakOff();
  return found;
}

function* unfolded(text: string): Generator<[content: string, line: number]> {
  const lines = text.split(/\r{0,2}\n|\r/);
  for (let at = 0; at < lines.length;) {
    const first = at;
    let content = lines[at++];
    for (; at < lines.length && /^(?:[ \t]|$)/.test(lines[at]); at++) content += lines[at].slice(1);
    if (content.trim() !== "") yield [content, first + 1];
  }
}

function textOf(bytes: Uint8Array): string {
  return decode(withWholeCharacters(bytes))?.raw.replace(/^\ufeff/gm, "").toWellFormed() ?? "";
}

const [TAB, LF, CR, SPACE] = [9, 10, 13, 32];

/** Moves each fold that stands inside a character to its end, which keeps the line numbers. */
function withWholeCharacters(original: Uint8Array): Uint8Array {
  const bytes = original.slice();
  const isFold = (at: number) => bytes[at] === LF && [SPACE, TAB].includes(bytes[at + 1]);
  for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1)) {
    if (!isFold(at) || (bytes[at + 2] & 0xc0) !== 0x80) continue;
    let start = at + 2;
    while (isFold(start - 2)) start -= bytes[start - 3] === CR ? 3 : 2;
    for (let end = at + 2; end < at + 5 && (bytes[end] & 0xc0) === 0x80; end++) {
      const byte = bytes[end];
      bytes.copyWithin(start + 1, start, end)[start++] = byte;
    }
  }
  return bytes;
}

const TEXT = { defaultType: "text" };

/** Only text is decoded: ical.js would turn a date that does not exist into one that does. */
const DESIGN = {
  ...ICAL.design.icalendar,
  value: { text: (ICAL.design.icalendar.value as Record<string, object>).text },
  property: { summary: TEXT, location: TEXT, description: TEXT, uid: TEXT, tzid: TEXT },
};

/** Outlook leaves out the quotes around a name such as `(UTC+01:00) Amsterdam, Berlin`. */
const BARE_ZONE = /^([\w-]+;TZID=)(\([^"]*)(?=:[\dTZ,]+$)/;

export function propertiesOf({ lines }: Component, name: string): Property[] {
  return (lines.get(name) ?? []).map((line) => {
    try {
      const [, parameters, , value] = ICAL.parse.property(
        line.replace(BARE_ZONE, '$1"$2"'),
        DESIGN,
      ) as [string, Property["parameters"], string, string];
      return { parameters, value: value.trim() };
    } catch {
      throw new Unreadable(`has an unreadable ${name}`);
    }
  });
}

/** The value of a component's first property of a name; empty if it has none. */
export function valueOf(component: Component, name: string): string {
  return propertiesOf(component, name)[0]?.value ?? "";
}
