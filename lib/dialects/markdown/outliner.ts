/** Changes the shape of a Markdown note, whose items are headings and list items. */
import { RefusalError } from "../../errors/errors.ts";
import type { Archived, CutSubtree, Edit, EditContext, Outliner } from "../../model/dialect.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { indentOf, isSetext } from "../../syntax/markdown/block.ts";
import { matchEnd } from "../../syntax/markdown/inline.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { cleanText, endOfContent, lineEnd } from "../../text/lines.ts";
import { applySplices, replaceSpan } from "../../text/splice.ts";
import { formatDay } from "../../time/iso.ts";
import {
  appendSection,
  fill,
  followsBlank,
  joinsAbove,
  listSlot,
  sectionSlot,
  type Slot,
} from "./append.ts";
import { boardIn, laneNamed, onlyCards, stateInLane } from "./lanes.ts";
import {
  checkOwnLine,
  childIndentOf,
  DEEPEST_LEVEL,
  headingsIn,
  indentLines,
  itemBefore,
  itemsIn,
  reindent,
  shiftedText,
  shiftHeadings,
} from "./levels.ts";
import { headingText } from "./line_edits.ts";
import { locate } from "./locate.ts";

export const outliner: Outliner = {
  shift,
  runs,
  reorder,
  cut,
  paste,
  insert,
  addHeading: (context, parent, title) => appendSection(context, parent, headingText(title)),
  ownPlace: laneNamed,
  stateOnArrival: stateInLane,
  // A walk leaves such a file out, and so do Obsidian and the other home tools.
  archivePlace: ({ note }) => ({
    file: note.file.replace(/\.[^./]*$/, ".md_archive"),
    heading: null,
  }),
  archive,
};

function shift({ note }: EditContext, item: ParsedItem, by: -1 | 1, only: boolean): Edit {
  const at = locate(note, item);
  const { text, blocks, block, index } = at;
  if (item.level > 0) return { splices: shiftHeadings(at, only ? block : item, by) };
  checkOwnLine(at, block);
  const other = by === 1 ? itemBefore(at) : block.parent;
  if (blocks[other]?.kind !== "item") {
    throw by === 1
      ? new RefusalError("There is no list item above this one to put it under", {
        remedy: "Move it down first, or use `daybook refile`.",
      })
      : new RefusalError("This task is at the top level of its list already", {
        remedy: "Use `daybook refile` to put it under another heading.",
      });
  }
  const indent = by === 1 ? childIndentOf(at, other) : indentOf(text, blocks[other]);
  const end = (only ? itemsIn(at, index)[0]?.start : undefined) ?? block.end;
  return { splices: [{ start: block.start, end, text: reindent(at, block, indent, end) }] };
}

/** A task stays in its own list, which the bullet or text above it often gives a meaning. */
function runs(note: ParsedNote, siblings: readonly ParsedItem[]): ParsedItem[][] {
  const { blocks } = scanMarkdown(note);
  let list = 0;
  let previous: number | null = null;
  const groups = Map.groupBy(siblings, (item) => {
    if (item.level > 0) return item.archivedCard ? "archive" : "sections";
    const { index, block } = locate(note, item);
    const parted = previous === null || blocks[previous].parent !== block.parent ||
      blocks.slice(previous, index).some((b) => b.parent === block.parent && b.kind !== "item");
    previous = index;
    return parted ? ++list : list;
  });
  return [...groups.values()];
}

const NUMBER = /\d+[.)]/y;

function reorder({ note }: EditContext, siblings: readonly ParsedItem[]): Edit {
  const places = siblings.toSorted((a, b) => a.start - b.start);
  const splices = places.flatMap((place, i) => {
    const item = siblings[i];
    const from = locate(note, item);
    if (item.level === 0) {
      return item === place ? [] : replaceSpan(place, textForPlace(note, item, place));
    }
    let text = shiftedText(from, item, place.level - item.level);
    const follower = places[i + 1]?.start === place.end
      ? locate(note, siblings[i + 1]).block
      : null;
    const underlined = follower ? isSetext(follower) : joinsAbove(note, place.end);
    // Other readers take a line directly after an HTML tag for more HTML.
    const tagged = item !== place && item.end === note.text.length &&
      from.blocks.at(-1)!.kind === "html";
    if ((underlined || tagged) && !followsBlank(text, text.length)) text += "\n";
    const first = places[i - 1]?.end !== place.start;
    if (first && isSetext(from.block) && !followsBlank(note.text, place.start)) text = "\n" + text;
    return text === note.text.slice(place.start, place.end) ? [] : replaceSpan(place, text);
  });
  return { splices };
}

/** A list item's text for the place of another, whose number it takes. */
function textForPlace(note: ParsedNote, item: ParsedItem, place: ParsedItem): string {
  const [from, to] = [locate(note, item), locate(note, place)];
  const numberAt = (offset: number) => {
    NUMBER.lastIndex = offset;
    return NUMBER.exec(note.text)?.[0];
  };
  checkOwnLine(from, from.block);
  const indent = indentOf(note.text, to.block);
  const text = reindent(from, from.block, indent);
  const [own, number] = [numberAt(from.block.from), numberAt(to.block.from)];
  if (!own || !number) return text;
  const rest = text.slice(indent.length + own.length);
  // A longer number moves the item's text to the right, and its other lines must follow.
  const padding = " ".repeat(Math.max(0, number.length - own.length));
  return indent + number + rest.replaceAll(`\n${indent} `, `\n${indent} ${padding}`);
}

function cut({ note }: EditContext, item: ParsedItem): Edit {
  const at = locate(note, item);
  if (item.level === 0) checkOwnLine(at, at.block);
  const parts = !followsBlank(note.text, item.start) && joinsAbove(note, item.end);
  return { splices: [replaceSpan(item, parts ? "\n" : "")], item: null };
}

function listText({ note, item }: CutSubtree, indent: string): string {
  const at = locate(note, item);
  return reindent(at, at.block, indent);
}

/** Without its trailing blank lines. */
function sectionText({ note, item }: CutSubtree, level: number): string {
  const span = { start: item.start, end: endOfContent(note.text, item) };
  return shiftedText(scanMarkdown(note), span, level - item.level);
}

/** List items go before headings, of which they would otherwise become children. */
function paste(
  context: EditContext,
  parent: ParsedItem | null,
  cutSubtrees: readonly CutSubtree[],
): Edit {
  const { note } = context;
  const edits: Edit[] = [];
  const listed = cutSubtrees.filter(({ item }) => item.level === 0);
  const headed = cutSubtrees.filter(({ item }) => item.level > 0);
  const list = listed.length > 0 ? listSlot(context, parent) : null;
  if (list) {
    const texts = listed.map((clip) => listText(clip, list.indent));
    edits.push(fill(list, list.onBoard ? asCards(texts.join(""), list.bullet) : texts.join("")));
  }
  if (headed.length > 0) {
    const isLane = (clip: CutSubtree) => boardIn({ ...context, note: clip.note }) !== null;
    if (boardIn(context) && !headed.every(isLane)) throw onlyCards();
    const slot = sectionSlot(context, parent);
    const underlined = headed.some((clip) => isSetext(locate(clip.note, clip.item).block));
    const gap = underlined ? "\n" : slot.gap;
    const spaced = list?.offset !== slot.offset && followsBlank(note.text, slot.offset);
    const texts = headed.map((clip) => sectionText(clip, slot.level));
    edits.push(fill({ ...slot, before: spaced ? "" : slot.before || gap }, texts.join(gap)));
  }
  return { splices: edits.flatMap((edit) => edit.splices), item: edits[0]?.item };
}

/** List items with the bullet of a lane's list. */
function asCards(text: string, bullet: string): string {
  const tops = scanMarkdown(text).blocks.filter(({ parent }) => parent < 0);
  if (tops.some(({ kind }) => kind !== "item")) throw onlyCards();
  return applySplices(
    text,
    tops.map(({ from }) => {
      const end = Math.max(from + 1, matchEnd(NUMBER, text, from));
      return { start: from, end, text: bullet };
    }),
  );
}

function insert(context: EditContext, parent: ParsedItem | null, typed: string): Edit {
  const { note } = context;
  const text = cleanText(typed.replace(/^\s*\n/, "").trimEnd());
  const document = scanMarkdown(text);
  const whole = { start: 0, end: text.length };
  const headings = headingsIn(document, whole);
  if (text === "") return { splices: [] };
  if (parent?.level !== 0 && boardIn(context)) {
    const slot = listSlot(context, parent);
    return fill(slot, asCards(text, slot.bullet));
  }
  if (headings.length > 0) {
    const slot = sectionSlot(context, parent);
    const top = headings.reduce((least, { level }) => Math.min(least, level), DEEPEST_LEVEL);
    const before = text[0] === "#" || followsBlank(note.text, slot.offset) ? slot.before : "\n";
    return fill({ ...slot, before }, shiftedText(document, whole, slot.level - top));
  }
  const slot = listSlot(context, parent);
  const lines = indentLines(text.slice(0, -1).split("\n"), slot.indent);
  // Prose directly under a list item would be more of that item's text.
  const apart = document.blocks[0].kind !== "item" && !followsBlank(note.text, slot.offset);
  return fill({ ...slot, before: apart ? indentLines([""], slot.indent) : slot.before }, lines);
}

/** Files subtrees under headings that say when they came, and from where. */
function archive(
  context: EditContext,
  _place: unknown,
  cutSubtrees: readonly CutSubtree[],
): Archived[] {
  const { note, now } = context;
  const last = note.items.findLast(({ level }) => level === 1);
  // The heading that the next subtree can join, and the place under it.
  let open = last ? note.text.slice(last.start, lineEnd(note.text, last.start)) : null;
  let slot: Slot | null = null;
  return cutSubtrees.map((cutSubtree) => {
    const { item } = cutSubtree;
    const source = [cutSubtree.note.file, ...item.path].join(" / ");
    const heading = `# ${headingText(`Archived ${formatDay(now.day)} from ${source}`)}`;
    const depth = headingsIn(scanMarkdown(cutSubtree.note), item)
      .reduce((most, { level }) => Math.max(most, level - item.level + 1), 0);
    const fits = depth < DEEPEST_LEVEL;
    const listed = item.level === 0;
    if (fits && heading === open) {
      slot = slot
        ? { ...slot, before: listed ? "" : "\n" }
        : (listed ? listSlot : sectionSlot)(context, last!);
    } else {
      const gap = !slot && followsBlank(note.text, note.text.length) ? "" : "\n";
      slot = { offset: note.text.length, before: fits ? `${gap}${heading}\n\n` : gap, after: "" };
      open = fits ? heading : null;
    }
    const text = listed ? listText(cutSubtree, "") : sectionText(cutSubtree, fits ? 2 : 1);
    return { cutSubtree, edit: fill(slot, text) };
  });
}
