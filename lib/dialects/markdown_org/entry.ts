/** An item as its writers see it, and where its lines of code come and go. */
import { RefusalError } from "../../errors/errors.ts";
import type { EditContext } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { blockAt, isSetext } from "../../syntax/markdown/block.ts";
import { skipSpaces, trimBack } from "../../syntax/markdown/inline.ts";
import { lineSpan } from "../../text/lines.ts";
import { insertAt, replaceSpan, type Span, type Splice } from "../../text/splice.ts";
import { type Workflow, workflowOf } from "../keywords.ts";
import { changeHeading, withoutWords } from "../markdown/line_edits.ts";
import { locate, type Located } from "../markdown/locate.ts";
import { type Body, bodyUnder, type Holder, type Label } from "./body.ts";
import { type Heading, parseHeading } from "./heading.ts";

export interface MarkdownOrgSection extends Located, Body {
  readonly workflow: Workflow;
  /** The heading's text. */
  readonly written: string;
  readonly heading: Heading;
}

export function entryOf({ note, settings }: EditContext, item: ParsedItem): MarkdownOrgSection {
  const at = locate(note, item);
  const workflow = workflowOf(settings);
  const written = at.text.slice(at.block.textStart, at.block.textEnd);
  const body = bodyUnder(at, at.index) ??
    { planning: [], clocks: [], properties: [], propertyFences: [] };
  return { ...at, ...body, workflow, written, heading: parseHeading(written, workflow) };
}

export function setHeading(
  { text, block, workflow, heading }: MarkdownOrgSection,
  written: string,
): Splice[] {
  if (heading.title === "" && workflow.keywords.has(written.trim())) {
    throw new RefusalError("A keyword without a title would be read as the title", {
      remedy: "Give the heading a title with `daybook rename` first.",
    });
  }
  return changeHeading(text, block, written);
}

export function setKeyword(entry: MarkdownOrgSection, name: string | null): Splice[] {
  const { written, heading: { keyword, keywordStart, keywordEnd } } = entry;
  if (!keyword) return name === null ? [] : setHeading(entry, `${name} ${written}`);
  if (name === null) {
    return setHeading(entry, withoutWords(written, [{ start: 0, end: keywordEnd }]));
  }
  const rest = written.slice(keywordStart + keyword.name.length);
  return setHeading(entry, written.slice(0, keywordStart) + name + rest);
}

/** A line like the one that a holder is on: with its indentation, and in backticks if it is. */
export function lineLike(text: string, holder: Holder, content: string): string {
  const { start } = lineSpan(text, holder.start);
  const indent = text.slice(start, skipSpaces(text, start));
  return text[holder.start] === "`" ? `${indent}\`${content}\`\n` : `${indent}${content}\n`;
}

/** Adds a line after the last planning line, or else directly under the heading. */
export function addLine(entry: MarkdownOrgSection, content: string): Splice {
  const { text, blocks, block } = entry;
  // A stamp in the middle of a sentence makes no planning line.
  const last = entry.planning.findLast(({ label, holder }) =>
    label !== null || text[trimBack(text, holder.start) - 1] === "\n"
  )?.holder;
  if (last && last.block.kind !== "fence") {
    return insertAt(lineSpan(text, last.end).end, lineLike(text, last, content));
  }
  // markdown-org-extract reads only the stamp that opens a fence, so the new one goes after it.
  const offset = (last?.block ?? block).end;
  const below = blockAt(blocks, offset);
  const swallowed = below && (isSetext(below) || ["code", "rule", "html"].includes(below.kind) ||
    text[below.from] === "|" || (below.kind === "item" && /\d/.test(text[below.from])));
  return insertAt(offset, `\`${content}\`\n${swallowed ? "\n" : ""}`);
}

/** Removes a stamp or a clock, with its backticks and its line if they hold nothing else. */
export function removal(text: string, part: Span & { holder: Holder }): Splice {
  const around = (outer: Span, inner: Span) =>
    text.slice(outer.start, inner.start) + text.slice(inner.end, outer.end);
  const span = /^[`\s]*$/.test(around(part.holder, part)) ? part.holder : part;
  const line = { start: lineSpan(text, span.start).start, end: lineSpan(text, span.end).end };
  if (/^\\?$/.test(around(line, span).trim())) return replaceSpan(line, "");
  const end = skipSpaces(text, span.end);
  const last = text[end] === "\n" || (span === part && text[end] === "`");
  return last
    ? { start: trimBack(text, span.start), end: span.end, text: "" }
    : { start: span.start, end, text: "" };
}

export function removeLabelled({ text, planning }: MarkdownOrgSection, label: Label): Splice[] {
  const splices = planning.filter((part) => part.label === label).map((part) =>
    removal(text, part)
  );
  // Two on one line may both claim the space between them.
  return splices.map((splice, i) => (
    { ...splice, start: Math.max(splice.start, splices[i - 1]?.end ?? 0) }
  ));
}
