/** Logseq's blocks: `- TODO [#A] Title #tag`, with dates, properties and a logbook beneath. */
import { newItem, priorityRankOf } from "../../model/new_item.ts";
import type { ClockEntry, LogEntry, ParsedItem } from "../../model/parsed.ts";
import type { Document } from "../../syntax/markdown/block.ts";
import { logLineAt } from "../../syntax/org/log_lines.ts";
import { clockLineAt, momentOf, toStamp } from "../../syntax/org/timestamp.ts";
import { minuteOf } from "../../time/civil.ts";
import { setKeyword } from "../keywords.ts";
import { checkStamp, type ItemReader, putProperty, type Source, warn } from "../markdown/reader.ts";
import { type Body, bodyOf, clockEntryOf, propertiesNamed, REPEATER } from "./body.ts";
import { listedTags, parseFirstLine } from "./first_line.ts";
import { MARKERS } from "./markers.ts";
import { isOutlineBlock } from "./scanner.ts";
import { templatesIn } from "./template.ts";

export const reader: ItemReader = {
  kind: "item",
  read,
  checker: () => import("./check.ts"),
  assistant: () => import("./assistant.ts"),
};

/** Takes the lines of templates away from every dialect, and returns the tags of the page. */
export function readPage(source: Source): string[] {
  for (const { line, lastLine } of templatesIn(source)) {
    for (let each = line; each <= lastLine; each++) source.claimed.add(each);
  }
  return tagsOf(bodyOf(source, -1));
}

function tagsOf(body: Body): string[] {
  return propertiesNamed(body, "tags").flatMap(({ value }) => listedTags(value))
    .map(({ name }) => name);
}

function read(source: Source, index: number): ParsedItem | null {
  const { text, blocks, context } = source;
  const block = blocks[index];
  if (!isOutlineBlock(text, block) || !hasOwnText(source, index)) return null;
  const item = newItem(context.file, "logseq", block.line, block.start, 0);
  const line = parseFirstLine(text.slice(block.textStart, block.textEnd));
  item.title = line.title;
  item.headingBlock = line.marksEnd > 0;
  if (line.marker) setKeyword(item, MARKERS.keywords.get(line.marker)!);
  if (line.priority) {
    item.priority = line.priority;
    item.priorityRank = priorityRankOf(line.priority);
  }
  const body = bodyOf(source, index);
  const tags = [...line.tags.map(({ name }) => name), ...tagsOf(body)];
  if (tags.length > 0) item.ownTags = [...new Set(tags)];
  for (const { key, value } of body.properties) putProperty(item, key, value);
  item.id = propertiesNamed(body, "id").at(-1)?.value || null;
  if (body.planning.length > 0) readDates(source, item, body);
  if (body.logbooks.length > 0) readLogbooks(source, item, body);
  for (const opening of body.unclosed) {
    warn(source, opening.line, opening, {
      rule: "unclosed-drawer",
      message: "This logbook is never closed",
      remedy: "Close it with :END:. Until then its clocks are left out.",
    });
  }
  return item;
}

/** False for an empty block, and for one whose line is that of a checklist line, as `- - [ ] x`. */
function hasOwnText({ blocks }: Document, index: number): boolean {
  for (let i = index + 1; blocks[i]?.line === blocks[index].line; i++) {
    if (blocks[i].kind === "item") return false;
  }
  return blocks[index + 1]?.parent === index && blocks[index + 1].kind !== "item";
}

function readDates(source: Source, item: ParsedItem, { planning }: Body): void {
  item.stamps = planning.flatMap(({ kind, stamp, line }) => {
    checkStamp(source, stamp, line);
    const repeater = REPEATER.test(stamp.repeater?.text ?? "") ? stamp.repeater : null;
    const first = { ...stamp, repeater, lead: null };
    return toStamp({ first, last: null }, kind, line) ?? [];
  });
  item.repeat = item.stamps.find(({ repeat }) => repeat !== null)?.repeat ?? null;
}

function readLogbooks(source: Source, item: ParsedItem, { logbooks }: Body): void {
  const { text } = source;
  const clocks: ClockEntry[] = [];
  const log: LogEntry[] = [];
  for (const { start, end, line } of logbooks.flatMap(({ entries }) => entries)) {
    const clock = clockLineAt(text, start);
    if (clock) {
      checkStamp(source, clock.from, line);
      checkStamp(source, clock.to, line);
      const entry = clockEntryOf(text, clock, line);
      if (entry) clocks.push(entry);
    } else {
      // Org's line, with another bullet.
      const change = logLineAt(text.slice(start, end).replace(/^\*/, "-"), 0);
      const moment = change?.to === "DONE" && change.stamp && momentOf(change.stamp);
      if (moment) log.push({ ...moment, outcome: "done" });
    }
  }
  item.clocks = withoutForgotten(clocks);
  item.log = log;
}

/** Logseq closes only the last clock, so an open one above a later one will never be closed. */
function withoutForgotten(clocks: readonly ClockEntry[]): ClockEntry[] {
  let latest = -Infinity;
  return clocks.toReversed().filter(({ from, to }) => {
    const isForgotten = to === null && minuteOf(from) <= latest;
    latest = Math.max(latest, minuteOf(from));
    return !isForgotten;
  }).reverse();
}
