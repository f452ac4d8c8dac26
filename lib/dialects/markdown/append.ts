/** Where new list items, sections and notes go, and the blank lines that they need. */
import { RefusalError } from "../../errors/errors.ts";
import type { Edit, EditContext } from "../../model/dialect.ts";
import { childrenOf } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import {
  blockAt,
  firstBlockFrom,
  indentOf,
  isSectionStart,
  isSetext,
  sectionEnd,
} from "../../syntax/markdown/block.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { lineEnd, lineStart } from "../../text/lines.ts";
import { insertAt } from "../../text/splice.ts";
import { formatDay, formatTime } from "../../time/iso.ts";
import type { Board } from "./board.ts";
import { boardIn, firstOpenLane, laneOf } from "./lanes.ts";
import { childIndentOf, headingMarker, indentLines, itemsIn } from "./levels.ts";
import { locate } from "./locate.ts";
import { footerOf } from "./reader.ts";
import { inlineText, proseLine } from "./line_edits.ts";

/** A place for new blocks, with what must stand before and after them. */
export interface Slot {
  readonly offset: number;
  readonly before: string;
  readonly after: string;
}

interface ListSlot extends Slot {
  readonly indent: string;
  /** The bullet of the list that is continued. */
  readonly bullet: string;
  /** Another bullet would start a second list, whose cards a board drops. */
  readonly onBoard?: boolean;
}

/** Puts text in a slot. The edit is about the item that the text starts with. */
export function fill({ offset, before, after }: Slot, text: string): Edit {
  const splice = insertAt(offset, before + text + after);
  return { splices: [splice], item: { splice, offset: before.length } };
}

/** Whether the line before an offset is blank, or there is none. */
export function followsBlank(text: string, offset: number): boolean {
  return offset === 0 || text.slice(lineStart(text, offset - 1), offset).trim() === "";
}

/** Whether the line at an offset would join, or underline, a paragraph directly above it. */
export function joinsAbove(note: ParsedNote, offset: number): boolean {
  const { text, blocks } = scanMarkdown(note);
  return isSetext(blockAt(blocks, offset)) ||
    /^ {0,3}(?:-+|=+)\s*$/.test(text.slice(offset, lineEnd(text, offset)));
}

/** The end of a list item, of a heading's text before its subheadings, or of the note.
 * On a board, the place for a card. */
export function listSlot(context: EditContext, parent: ParsedItem | null): ListSlot {
  const { note } = context;
  const board = parent?.level === 0 ? null : boardIn(context);
  if (board) return cardSlot(note, board, parent ?? firstOpenLane(note, board));
  const document = scanMarkdown(note);
  const { text, blocks } = document;
  const index = parent ? locate(note, parent).index : -1;
  if (parent?.level === 0) {
    const bullet = bulletAt(text, (itemsIn(document, index).at(-1) ?? blocks[index]).from);
    const indent = childIndentOf(document, index);
    return { offset: parent.end, before: "", after: "", indent, bullet };
  }
  let stop = parent ? sectionEnd(blocks, index) : blocks.length;
  // At the end of a note whose last top heading is a task, the item would be a subtask.
  const tops = parent ? [] : childrenOf(note, null).filter(({ level }) => level > 0);
  if ((tops.at(-1)?.status ?? "none") !== "none") stop = locate(note, tops[0]).index;
  if (stop === blocks.length && stop > 0 && footerOf(document)) stop--;
  // A rule before the next heading closes the section.
  if (stop < blocks.length && stop > index + 2 && blocks[stop - 1].kind === "rule") stop--;
  let last = blocks[stop - 1];
  let listed = last?.kind === "item";
  while (last && last.parent >= 0) {
    last = blocks[last.parent];
    listed ||= last.kind === "item";
  }
  const offset = stop === blocks.length && !listed ? text.length : last?.end ?? 0;
  return {
    offset,
    before: listed || followsBlank(text, offset) ? "" : "\n",
    after: joinsAbove(note, offset) ? "\n" : "",
    indent: document.outline && parent && last?.kind === "item" ? indentOf(text, last) : "",
    bullet: bulletAt(text, last?.kind === "item" ? last.from : -1),
  };
}

function bulletAt(text: string, at = -1): string {
  return text[at] === "*" || text[at] === "+" ? text[at] : "-";
}

function cardSlot(note: ParsedNote, { settings }: Board, lane: ParsedItem): ListSlot {
  const { text, blocks } = scanMarkdown(note);
  const { heading, mark, cards } = laneOf(note, lane);
  const first = settings["new-card-insertion-method"].startsWith("prepend");
  const blank = /^[ \t]*\n/.exec(text.slice(heading.end, lineEnd(text, heading.end) + 1));
  const offset = (first ? cards[0]?.start : cards.at(-1)?.end) ?? mark?.end ??
    heading.end + (blank?.[0].length ?? 0);
  const runsOn = joinsAbove(note, offset) || blockAt(blocks, offset)?.kind === "paragraph";
  const bullet = bulletAt(text, cards[0]?.from);
  return { offset, before: "", after: runsOn ? "\n" : "", indent: "", bullet, onBoard: true };
}

interface SectionSlot extends Slot {
  readonly level: number;
  /** What this note puts between two sections: a blank line, or nothing. */
  readonly gap: string;
}

/** The end of a heading's subtree, or of the note. */
export function sectionSlot(context: EditContext, parent: ParsedItem | null): SectionSlot {
  const { note } = context;
  if (parent?.level === 0) {
    throw new RefusalError("A heading cannot go under a checklist line or a block", {
      remedy: "Choose a heading or a file as the target.",
    });
  }
  const { text, blocks } = scanMarkdown(note);
  const offset = parent?.end ?? boardIn(context)?.lanesEnd ?? footerOf({ text, blocks })?.start ??
    text.length;
  const above = blocks[firstBlockFrom(blocks, offset) - 1];
  const headings = blocks.filter(isSectionStart);
  const later = headings.filter((block) => block !== blocks[0]);
  const tight = later.length > 0 && later.every((block) => !followsBlank(text, block.start));
  const gap = tight ? "" : "\n";
  const spaced = followsBlank(text, offset);
  // Other readers take a line directly after an HTML tag for more HTML.
  const before = spaced ? "" : above?.kind === "html" ? "\n" : gap;
  const after = joinsAbove(note, offset) || (spaced && offset < text.length) ? "\n" : "";
  // A deeper heading at the end would become the child of the last top-level one.
  const top = headings.reduce(
    (least, { level }) => Math.min(least, level),
    headings[0]?.level ?? 1,
  );
  return { offset, before, after, gap, level: parent ? parent.level + 1 : top };
}

/** Appends a heading with the lines under it. */
export function appendSection(
  context: EditContext,
  parent: ParsedItem | null,
  heading: string,
  lines: readonly string[] = [],
): Edit {
  const slot = sectionSlot(context, parent);
  const text = indentLines([`${headingMarker(slot.level)} ${heading}`, ...lines], "");
  // An empty lane as the plugin writes it, with room for its cards.
  return fill(boardIn(context) ? { ...slot, after: "\n\n\n" } : slot, text);
}

/** A dated bullet at the end of the item's own text, where no dialect looks for fields. */
export function addNote(context: EditContext, item: ParsedItem, text: string): Edit {
  const { now } = context;
  const slot = listSlot(context, item);
  const { outline } = scanMarkdown(context.note);
  const [first, ...rest] = text.split("\n").map(inlineText)
    .map((line) => outline?.asText(line) ?? line);
  const lines = [
    `${slot.bullet} ${formatDay(now.day)} ${formatTime(now.time)} ${first}`.trimEnd(),
    ...rest.map((line) => line === "" ? "" : `  ${proseLine(line)}`),
  ];
  const { splices } = fill(slot, indentLines(lines, slot.indent));
  return { splices, addsItem: outline !== undefined };
}
