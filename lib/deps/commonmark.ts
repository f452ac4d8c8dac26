// The package has no types, and offers its inline parser only as a part of its block parser.
import { Node, Parser } from "npm:commonmark@0.31.2";

export interface InlineNode {
  readonly type: string;
  readonly literal: string | null;
  readonly parent: InlineNode | null;
  readonly firstChild: InlineNode | null;
  readonly next: InlineNode | null;
}

/** Link reference definitions by their normalised labels. */
export type Definitions = Record<string, unknown>;

const { inlineParser } = new Parser();

/** A paragraph node whose children are the text's inline elements. */
export function parseInlines(text: string, definitions: Definitions): InlineNode {
  const paragraph = new Node("paragraph");
  paragraph._string_content = text;
  inlineParser.refmap = definitions;
  inlineParser.parse(paragraph);
  return paragraph;
}

/** Adds the definition that opens a text, and returns its length: 0 when there is none. */
export function parseDefinition(text: string, definitions: Definitions): number {
  return inlineParser.parseReference(text, definitions);
}
