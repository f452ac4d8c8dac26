/** Finds a block again for the editor, and makes the changes to its lines that all edits share. */
import { RefusalError } from "../../errors/errors.ts";
import type { EditContext, PlannedDate } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { GraphRules } from "../../model/settings.ts";
import { indentOf } from "../../syntax/markdown/block.ts";
import { skipSpaces, trimBack } from "../../syntax/markdown/inline.ts";
import { checkboxEnd } from "../../syntax/markdown/openers.ts";
import { lineEnd, lineSpan } from "../../text/lines.ts";
import { insertAt, replaceSpan, type Span, type Splice } from "../../text/splice.ts";
import { indentLines } from "../markdown/levels.ts";
import { changeText } from "../markdown/line_edits.ts";
import { locate, type Located } from "../markdown/locate.ts";
import { badRepeat } from "../markdown/refusals.ts";
import { type Body, bodyOf, isText, PROPERTY, REPEATER } from "./body.ts";
import { type FirstLine, parseFirstLine } from "./first_line.ts";

export interface LocatedBlock extends Located, Body {
  readonly graph: GraphRules;
  /** The first line after the bullet. */
  readonly written: string;
  readonly first: FirstLine;
}

export function blockOf({ note, settings }: EditContext, item: ParsedItem): LocatedBlock {
  const at = locate(note, item);
  const written = at.text.slice(at.block.textStart, at.block.textEnd);
  const first = parseFirstLine(written);
  return { ...at, ...bodyOf(at, at.index), graph: settings.graph!, written, first };
}

/** What starts something other than a line of text, when it stands directly after a bullet. */
const OPENER = /^(?:```[^`]*$|~~~|#\+BEGIN_|:LOGBOOK:\s*$)/i;

function opensWithText(line: string): boolean {
  return !OPENER.test(line) && !PROPERTY.test(line) && checkboxEnd(line, 0) < 0;
}

interface FirstLineChange {
  readonly marker?: string | null;
  readonly priority?: string | null;
  /** What follows those two. */
  readonly text?: string;
}

/** Rewrites the parts of the first line that differ, and leaves the others as they are spaced. */
export function changeFirstLine(at: LocatedBlock, change: FirstLineChange): Splice[] {
  const { written, first, block } = at;
  const before = written.slice(first.textStart);
  const { marker = first.marker, priority = first.priority, text = before } = change;
  if (marker === first.marker && priority === first.priority && text === before) return [];
  const inner = at.blocks[at.index + 1];
  if (inner.line === block.line && !(isText(at.text, inner) && opensWithText(written))) {
    throw new RefusalError("This block starts with a property or code, and not with a title", {
      remedy: "Give it a first line of text in an editor.",
    });
  }
  const markerEnd = skipSpaces(written, first.marksEnd + (first.marker?.length ?? 0));
  const part = (word: string | null, old: string) =>
    word === null ? "" : word + (/[ \t\u00a0]+$/.exec(old)?.[0] ?? " ");
  const line = written.slice(0, first.marksEnd).replace(/#$/, "# ") +
    part(marker, written.slice(first.marksEnd, markerEnd)) +
    part(priority && `[#${priority}]`, written.slice(markerEnd, first.textStart)) + text;
  const read = parseFirstLine(line);
  if (read.marker !== marker || read.priority !== priority || !opensWithText(line) || line === "") {
    throw new RefusalError("What is left of this line would be read as something else", {
      excerpt: line,
      remedy: "Give the block another title first, with `daybook rename`.",
    });
  }
  // An empty first line may lack the space after its bullet.
  const gap = block.textStart === block.from + 1 ? " " : "";
  return changeText(block.textStart, written, gap + line);
}

/** The order of the lines after the first. */
const KINDS = ["scheduled", "deadline", "property", "logbook"] as const;

/** Adds lines after the last of their kind, or else after all of the kinds that come before it. */
export function addLines(
  at: LocatedBlock,
  kind: typeof KINDS[number],
  lines: readonly string[],
): Splice {
  const { text, block, planning, properties, logbooks } = at;
  const present: Span[][] = [
    planning.filter(({ kind }) => kind === "scheduled"),
    planning.filter(({ kind }) => kind === "deadline"),
    properties,
    logbooks.map(({ last }) => last),
  ];
  const place = KINDS.indexOf(kind);
  const above = present[place].length > 0 ? present[place] : present.slice(0, place).flat();
  // Code that opens on the bullet's line must not be entered.
  const inner = at.blocks[at.index + 1];
  const isWhole = inner.line === block.line && !isText(text, inner);
  const last = above.reduce(
    (last, { end }) => Math.max(last, end),
    isWhole ? inner.end - 1 : block.textEnd,
  );
  return linesAt(at, lineEnd(text, last) + 1, lines);
}

export function linesAt(
  { text, block }: Located,
  offset: number,
  lines: readonly string[],
): Splice {
  return insertAt(offset, indentLines(lines, `${indentOf(text, block)}  `));
}

/** Removes dates, properties or clocks, in order, each with its line if that holds nothing else. */
export function removals({ text, block }: Located, parts: readonly Span[]): Splice[] {
  const joined: Span[] = [];
  for (const { start, end } of parts) {
    const adjoins = joined.length > 0 && skipSpaces(text, joined.at(-1)!.end) === start;
    joined.push({ start: adjoins ? joined.pop()!.start : start, end });
  }
  return joined.map(({ start, end }) => {
    const line = lineSpan(text, start);
    const [from, to] = [trimBack(text, start), skipSpaces(text, end)];
    if (from === line.start && to === line.end - 1) return replaceSpan(line, "");
    // A marker needs the space after it.
    const keepsSpace = from === line.start || to < line.end - 1 ||
      /^(?:#+ )?[A-Z-]*$/.test(text.slice(block.textStart, from));
    return keepsSpace ? { start, end: to, text: "" } : { start: from, end, text: "" };
  });
}

export function checkDate({ endTime }: PlannedDate, repeat: string | null | undefined): void {
  if (repeat && !REPEATER.test(repeat)) throw badRepeat(repeat, "+1w, ++1m or .+3d");
  if (endTime === null) return;
  throw new RefusalError("A Logseq block cannot hold a range of times", {
    remedy: "Give only the time at which it starts.",
  });
}
