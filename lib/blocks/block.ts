/** What the Org and Markdown readers make of a note's source blocks, and of the headings above them. */
import type { Place } from "../errors/errors.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Span, Splice } from "../text/splice.ts";
import type { SourceBlock } from "./types.ts";
import type { Result, Value } from "./value.ts";

/** The span has the keyword lines above the block, and is whole lines unless it is inline. */
export interface Block extends Span {
  readonly kind: SourceBlock["kind"];
  /** The line that opens it, for errors. */
  readonly place: Place;
  /** The line at `start`. */
  readonly firstLine: number;
  readonly line: number;
  readonly lastLine: number;
  /** The offset of `line`. */
  readonly opening: number;
  /** What a line beside it starts with. */
  readonly indent: string;
  readonly language: string | null;
  readonly name: string | null;
  /** Org's switches, such as `-n -i`. */
  readonly switches: string;
  /** Its own header arguments, weakest first. */
  readonly headers: readonly string[];
  readonly body: Span;
  /** Without escapes, common indentation and the last newline. For a call, `name[…](…)`. */
  readonly code: string;
  readonly section: Section;
  /** It is a part of another block's result. */
  readonly generated: boolean;
  result: StoredResult | null;
}

/** The span has the marker and the content. */
export interface StoredResult extends Span {
  /** Where the keyword lines above the marker start. */
  readonly top: number;
  readonly content: Span;
  readonly indent: string;
  readonly hash: string | null;
  read(): Value;
}

/** A named table, list, example or heading. */
export interface NamedData {
  /** Where its content starts. */
  readonly start: number;
  read(): Value;
}

/** Text that is edited like code but never runs, such as an example. */
export type Literal = Pick<
  Block,
  | "firstLine"
  | "line"
  | "lastLine"
  | "opening"
  | "end"
  | "indent"
  | "language"
  | "switches"
  | "body"
  | "code"
>;

export interface Contents {
  readonly blocks: readonly Block[];
  readonly literals: readonly Literal[];
  readonly data: ReadonlyMap<string, NamedData>;
}

export interface Document extends Contents {
  readonly file: string;
  readonly text: string;
  readonly note: ParsedNote;
  readonly syntax: BlockSyntax;
  /** The first block or call of each name. */
  readonly named: ReadonlyMap<string, Block>;
}

/** All that differs between Org and Markdown. */
export interface BlockSyntax {
  /** `shown` is the note's path for errors. */
  read(note: ParsedNote, shown: string): Contents;
  /** Puts other code into a block. */
  setCode(document: Document, block: Literal, code: string): Splice[];
  /** Puts a result beneath a block, or in place of the one that it has. */
  setResult(document: Document, block: Block, result: Result): Splice[];
  /** The block as an export shows it: this code, and no header arguments. */
  exportCode(document: Document, block: Block, code: string): string;
  /** The stored result without its marker. `name` is that of a block that is left out. */
  exportResult(document: Document, stored: StoredResult, name: string | null): string;
  /** Encloses whole lines in a block of this type, which may have arguments. */
  wrap(note: ParsedNote, lines: Span, type: string, args: string, place: Place): Splice[];
}

export function isInline(block: Block): boolean {
  return block.kind === "inline" || block.kind === "inline-call";
}

export function isCall(block: Block): boolean {
  return block.kind === "call" || block.kind === "inline-call";
}

/** A block in a message. */
export function labelOf(block: Block): string {
  return block.name ?? `${block.place.file}:${block.place.line}`;
}

/** A heading's subtree, or the whole note. */
export interface Section extends Span {
  readonly parent: Section | null;
  /** Null for the note itself, as the title is. */
  readonly item: ParsedItem | null;
  readonly title: string | null;
  readonly id: string | null;
  readonly customId: string | null;
  /** Commented out or archived. */
  readonly shelved: boolean;
  /** By property name in lower case. `adds` is true for `header-args+` alone. */
  readonly properties: Map<string, { readonly value: string; readonly adds: boolean }>;
}

/** The note, then its headings in order. */
export function sectionsOf({ text, items }: ParsedNote): Section[] {
  const root: Section = {
    start: 0,
    end: text.length,
    parent: null,
    item: null,
    title: null,
    id: null,
    customId: null,
    shelved: false,
    properties: new Map(),
  };
  const sections = [root];
  const byItem: Section[] = [];
  for (const item of items) {
    const { start, end, parent, level, title, id, shelved, properties } = item;
    const above = byItem[parent] ?? root;
    if (level > 0) {
      const customId = Object.entries(properties).find(([key]) => /^custom_id$/i.test(key))?.[1];
      sections.push({
        ...{ start, end, item, title, id, shelved },
        parent: above,
        customId: customId ?? null,
        properties: new Map(),
      });
    }
    byItem.push(level > 0 ? sections[sections.length - 1] : above);
  }
  return sections;
}

/** Finds the section of an offset. Offsets must be asked for in order. */
export function sectionFinder(sections: readonly Section[]): (offset: number) => Section {
  let at = 0;
  return (offset) => {
    while (sections[at + 1]?.start <= offset) at++;
    return sections[at];
  };
}

/** Records `header-args`, `header-args:LANGUAGE`, or either with `+`. Ignores other properties. */
export function setProperty({ properties }: Section, name: string, value: string): void {
  if (!/^header-args(?::|\+?$)/i.test(name)) return;
  const adds = name.endsWith("+") && !/:c\+\+$/i.test(name);
  const key = (adds ? name.slice(0, -1) : name).toLowerCase();
  const present = adds ? properties.get(key) : undefined;
  properties.set(
    key,
    present ? { ...present, value: `${present.value} ${value}` } : { value, adds },
  );
}

/** The header arguments in force, weakest first. The nearest property hides those above it. */
export function inheritedHeaders(section: Section, language: string | null): string[] {
  const keys = language
    ? [`header-args:${language.toLowerCase()}`, "header-args"]
    : ["header-args"];
  const headers: string[] = [];
  for (const key of keys) {
    for (let at: Section | null = section; at; at = at.parent) {
      const property = at.properties.get(key);
      if (property) headers.push(property.value);
      if (property && !property.adds) break;
    }
  }
  return headers.reverse();
}
