/** Writes a task's clock lines. */
import type { Edit, EditContext } from "../../model/dialect.ts";
import { clocksRunningAt } from "../../model/item_facts.ts";
import type { ClockEntry, ParsedItem } from "../../model/parsed.ts";
import { firstBlockFrom, indentOf } from "../../syntax/markdown/block.ts";
import { skipSpaces } from "../../syntax/markdown/inline.ts";
import { lineSpan } from "../../text/lines.ts";
import { insertAt, replaceSpan, type Splice } from "../../text/splice.ts";
import type { TimedMoment } from "../../time/civil.ts";
import { formatMoment } from "../../time/iso.ts";
import { joinsAbove } from "../markdown/append.ts";
import { itemsIn, widthOf } from "../markdown/levels.ts";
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
  const indent = last ? indentOf(text, last) : firstClockIndent(at);
  const bullet = last && "*+".includes(text[last.from]) ? text[last.from] : "-";
  const line = `${indent}${bullet} [clock:: ${written(from)}${to ? `--${written(to)}` : ""}]\n`;
  return { splices: [insertAt(last?.end ?? next?.start ?? block.end, line)] };
}

/** That of the task's children, else a step as the note's other child lines take, else a tab. */
function firstClockIndent(at: Located): string {
  const { text, blocks, block, index } = at;
  const own = indentOf(text, block);
  const child = itemsIn(at, index)[0] ??
    blocks.find(({ kind, parent, line }) =>
      kind === "item" && blocks[parent]?.kind === "item" && blocks[parent].line < line
    );
  const step = child && indentOf(text, child).slice(indentOf(text, blocks[child.parent]).length);
  const isOwn = child?.parent === index;
  const indent = isOwn ? indentOf(text, child) : own + (step || "\t");
  // Short of the task's text it would be a sibling, and four columns past it no list item.
  const column = widthOf(text.slice(block.start, block.textStart));
  const past = widthOf(indent) - column;
  return past >= 0 && past < 4 ? indent : own + " ".repeat(column - widthOf(own));
}

/** A null `to` removes the clock, but not what the user wrote beside or under it. */
export function stopClock(
  { note }: EditContext,
  item: ParsedItem,
  clock: ClockEntry,
  to: TimedMoment | null,
): Edit {
  const at = locate(note, item);
  const { start, end, valueEnd } = clockLines(at, at.index)
    .find(({ block }) => block.line === clock.line)!;
  if (to) return { splices: [insertAt(valueEnd, `--${written(to)}`)] };
  const line = lineSpan(at.text, start);
  const splice = at.text.slice(end, line.end).trim() === ""
    ? replaceSpan(line, joinsAbove(note, line.end) ? "\n" : "")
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
