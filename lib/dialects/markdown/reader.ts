/** What the Markdown dialects' readers are given, and how they report a fault. */
import { LIMITS } from "../../errors/limits.ts";
import type { Diagnostic, Finding } from "../../model/diagnostic.ts";
import type {
  Assistant,
  EditContext,
  ReadContext,
  Slot,
  WrittenValue,
} from "../../model/dialect.ts";
import type { DialectName } from "../../model/item.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { Block, Document, Outline } from "../../syntax/markdown/block.ts";
import { stampFault, type Timestamp } from "../../syntax/org/timestamp.ts";
import { lineEnd, lineStart } from "../../text/lines.ts";
import type { Span } from "../../text/splice.ts";
import { type Board, isSettingsBlock } from "./board.ts";

export interface Source extends Document {
  readonly context: ReadContext;
  readonly board: Board | null;
  readonly diagnostics: Diagnostic[];
  /** Lines that are part of an earlier item's own syntax, and so make no item. */
  readonly claimed: Set<number>;
}

export interface ItemReader {
  /** Headings are offered only at the top level, outside quotes and lists. */
  readonly kind: "heading" | "item";
  /** The item that a block is in this dialect, or null. The caller places it in the tree. */
  read(source: Source, index: number): ParsedItem | null;
  /** Finds the mistakes in an item that `read` passes over in silence. */
  checker(): Promise<{ check(checked: Checked): Finding[] }>;
  assistant(): Promise<{ assistant: ItemAssistant }>;
}

/** A dialect's part of the `Assistant`. Links, `#tags` and Markdown's own blocks are not its job. */
export interface ItemAssistant {
  /** `offset` is on one of the item's own lines, outside code blocks and comments. */
  slotAt(context: EditContext, item: ParsedItem, offset: number): Slot | null;
  /** Those of all the item's own lines. */
  values(context: EditContext, item: ParsedItem): WrittenValue[];
  keywords: Assistant["keywords"];
  /** How a keyword starts a heading, in a dialect whose items are headings. */
  headingKeyword?(keyword: string): string;
  /** The item's drawers. */
  folds?(note: Document, item: ParsedItem): Span[];
}

export type Readers = Readonly<Partial<Record<DialectName, ItemReader>>>;

/** What a dialect of some notebooks only adds to Markdown there. */
export interface Variant {
  /** New tasks get it too. */
  readonly dialect: DialectName;
  readonly outline: Outline;
  /** It is offered what the other dialects leave. */
  readonly reader: ItemReader;
  /** Runs before any item is read, and returns the tags that all of them inherit. */
  readPage(source: Source): readonly string[];
}

/** An item with the index of its block. */
export interface Checked extends Document {
  readonly context: EditContext;
  readonly item: ParsedItem;
  readonly index: number;
}

/** What must end a note: a board's settings or a drawing's data. It belongs to no item. */
export function footerOf({ text, blocks }: Document): Block | null {
  const last = blocks.at(-1);
  return last && (last.kind === "drawing" || isSettingsBlock(text, last)) ? last : null;
}

export type Fault = Pick<Diagnostic, "rule" | "message" | "remedy">;

export function warn(source: Source, line: number, span: Span, fault: Fault): void {
  const { text, diagnostics } = source;
  if (diagnostics.at(-LIMITS.lineWarnings)?.line === line) return;
  const start = lineStart(text, span.start);
  diagnostics.push({
    ...fault,
    file: source.context.file,
    line,
    column: span.start - start + 1,
    length: span.end - span.start,
    excerpt: text.slice(start, lineEnd(text, span.start)),
  });
}

export function impossibleDate(written: string): Fault {
  return {
    rule: "impossible-date",
    message: `There is no such date as ${written}`,
    remedy: "Correct the date. Until then it is left out.",
  };
}

/** Sets a property whose key is the user's, and so may be `__proto__`. */
export function putProperty(item: ParsedItem, key: string, value: string): void {
  if (Object.isFrozen(item.properties)) item.properties = {};
  const entry = { value, enumerable: true, writable: true, configurable: true };
  Object.defineProperty(item.properties, key, entry);
}

/** Warns of a stamp that cannot be read in full. */
export function checkStamp(source: Source, stamp: Timestamp | null, line: number): void {
  const { text, diagnostics, context } = source;
  if (!stamp || diagnostics.at(-LIMITS.lineWarnings)?.line === line) return;
  const fault = stampFault(text, stamp, context.file, line);
  if (fault) diagnostics.push(fault);
}
