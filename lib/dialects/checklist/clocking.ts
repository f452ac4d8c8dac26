/** Writes a task's clock lines. */
import type { Edit, EditContext } from "../../model/dialect.ts";
import { clocksRunningAt } from "../../model/item_facts.ts";
import type { ClockEntry, ParsedItem } from "../../model/parsed.ts";
import { firstBlockFrom, indentOf } from "../../syntax/markdown/block.ts";
import { skipSpaces } from "../../syntax/markdown/inline.ts";
import { insertAt, replaceSpan, type Splice } from "../../text/splice.ts";
import type { TimedMoment } from "../../time/civil.ts";
import { formatMoment } from "../../time/iso.ts";
import { joinsAbove } from "../markdown/append.ts";
import { childIndentOf, itemsIn, widthOf } from "../markdown/levels.ts";
import { locate, type Located } from "../markdown/locate.ts";
import { clockLines } from "./clocks.ts";

const written = (moment: TimedMoment) => formatMoment(moment).replace("T", " ");

/** After the task's other clocks, or else before its first child. */
export function addClock(
  { note }: EditContext,
  item: ParsedItem,
  from: TimedMoment,
  to: TimedMoment | null,
): Edit {
  const at = locate(note, item);
  const { text, blocks, block, index } = at;
  const last = clockLines(at, index).at(-1)?.block;
  // HTML and an unclosed fence would take in a line after them.
  const next = blocks.slice(index + 1, firstBlockFrom(blocks, block.end)).find((
    { parent, kind, closed, line },
  ) => parent === index && line > block.line && (kind === "item" || kind === "html" || !closed));
  const sibling = last ?? itemsIn(at, index)[0];
  const indent = sibling ? indentOf(text, sibling) : firstChildIndent(at);
  const bullet = last && "*+".includes(text[last.from]) ? text[last.from] : "-";
  const line = `${indent}${bullet} [clock:: ${written(from)}${to ? `--${written(to)}` : ""}]\n`;
  return { splices: [insertAt(last?.end ?? next?.start ?? block.end, line)] };
}

/** One step further in than the task: the step of the note's other child lines, else a tab. */
function firstChildIndent(at: Located): string {
  const { text, blocks, block, index } = at;
  const child = blocks.find(({ kind, parent, line }) =>
    kind === "item" && blocks[parent]?.kind === "item" && blocks[parent].line < line
  );
  const step = child && indentOf(text, child).slice(indentOf(text, blocks[child.parent]).length);
  const indent = indentOf(text, block) + (step || "\t");
  // Short of the task's text it would be a sibling, and four columns past it no list item.
  const past = widthOf(indent) - widthOf(text.slice(block.start, block.textStart));
  return past >= 0 && past < 4 ? indent : childIndentOf(at, index);
}

/** A null `to` removes the clock, but not what the user wrote beside or under it. */
export function stopClock(
  { note }: EditContext,
  item: ParsedItem,
  clock: ClockEntry,
  to: TimedMoment | null,
): Edit {
  const at = locate(note, item);
  const { block, start, end, valueEnd } = clockLines(at, at.index)
    .find(({ block }) => block.line === clock.line)!;
  if (to) return { splices: [insertAt(valueEnd, `--${written(to)}`)] };
  const isAlone = at.text.slice(end, block.end).trim() === "";
  const splice = isAlone
    ? replaceSpan(block, joinsAbove(note, block.end) ? "\n" : "")
    : replaceSpan({ start, end: skipSpaces(at.text, end) }, "");
  return { splices: [splice] };
}

/** Ends the clocks that run on a task, as closing it does. */
export function stopClocks(context: EditContext, item: ParsedItem): Splice[] {
  const { now } = context;
  return clocksRunningAt(item, now)
    .flatMap((clock) => stopClock(context, item, clock, now).splices);
}

/** The line after a task and the clocks directly under it, which no other task may come between. */
export function afterClocks(
  { note }: EditContext,
  item: ParsedItem,
): { line: number; start: number } {
  const at = locate(note, item);
  let place = { line: item.line + 1, start: at.block.textEnd + 1 };
  for (const { block } of clockLines(at, at.index)) {
    if (block.line === place.line) place = { line: block.lastLine + 1, start: block.end };
  }
  return place;
}
