/** md-agenda.nvim's items: `## TODO: Title` with ``- Scheduled: `2026-03-10 00:00` ``. */
import { newItem, type NewStamp, newStamp } from "../../model/new_item.ts";
import type { LogEntry, ParsedItem } from "../../model/parsed.ts";
import { matchEnd } from "../../syntax/markdown/inline.ts";
import { lineEnd } from "../../text/lines.ts";
import type { Moment } from "../../time/civil.ts";
import { parseRepeater } from "../../time/recurrence.ts";
import { workflowOf } from "../keywords.ts";
import {
  type Fault,
  impossibleDate,
  type ItemReader,
  putProperty,
  type Source,
  warn,
} from "../markdown/reader.ts";
import {
  logbooksUnder,
  parseDateValue,
  propertiesUnder,
  type Property,
  propertyNamed,
} from "./body.ts";
import { parseHeading, typeOf } from "./heading.ts";

const ORG_PLANNING = /`(?:SCHEDULED|DEADLINE): </y;

export const reader: ItemReader = {
  kind: "heading",
  read,
  checker: () => import("./check.ts"),
  assistant: () => import("./assistant.ts"),
};

function read(source: Source, index: number): ParsedItem | null {
  const { text, blocks, context } = source;
  const block = blocks[index];
  const written = text.slice(block.textStart, block.textEnd);
  const workflow = workflowOf(context.settings);
  const type = typeOf(written, workflow);
  if (!type && blocks[index + 1]?.kind !== "item") return null;
  const properties = propertiesUnder(text, block);
  if (!type) {
    // Dates keep a heading in this dialect while it has no type, but put it on no agenda.
    const dated = propertyNamed(properties, "Scheduled") ?? propertyNamed(properties, "Deadline");
    if (!dated) return null;
    if (workflow.keywords.has(written.split(/\s/, 1)[0])) {
      warnMixed(source, dated.line, dated.start, "Put a colon after the keyword above");
      return null;
    }
  } else if (blocks[index + 1] && matchEnd(ORG_PLANNING, text, blocks[index + 1].from) >= 0) {
    const { line, from } = blocks[index + 1];
    warnMixed(source, line, from, "Remove the colon after the keyword above");
  }

  const item = newItem(context.file, "md-agenda", block.line, block.start, block.level);
  const { title, tags, progress } = parseHeading(written, type);
  item.title = title;
  if (tags.length > 0) item.ownTags = [...new Set(tags.flatMap((run) => run.names))];
  item.progress = progress && { done: progress.done, total: progress.total };
  if (type) {
    item.keyword = type.name;
    item.status = type.status;
    item.stateRank = type.rank;
    item.habit = type.name === "HABIT";
  }
  readProperties(source, item, properties);
  for (const { line } of properties) source.claimed.add(line);
  const log = readLog(source, index);
  if (type) item.log = log;
  return item;
}

/** One colon tells md-agenda from markdown-org, and a slip there would hide a date. */
function warnMixed(source: Source, line: number, start: number, cure: string): void {
  warn(source, line, { start, end: lineEnd(source.text, start) }, {
    rule: "mixed-dialects",
    message: "This date is in another dialect than its heading",
    remedy: `${cure}. Until then the date is left out.`,
  });
}

function readProperties(source: Source, item: ParsedItem, properties: readonly Property[]): void {
  const stamps: NewStamp[] = [];
  let scheduled: NewStamp | undefined;
  let deadline: NewStamp | undefined;
  for (const property of properties) {
    const key = property.key.toLowerCase();
    if (item.keyword && key === "completion") item.closed ??= readDate(source, property).date;
    else if (item.keyword && (key === "scheduled" || key === "deadline")) {
      const { date, repeat } = readDate(source, property);
      if (!date || (key === "scheduled" ? scheduled : deadline)) continue;
      const kind = item.keyword === "INFO" ? "event" : key;
      const stamp = newStamp(kind, property.line, date.day, date.time);
      if (kind === "event") stamp.field = key;
      stamp.repeat = repeat;
      stamp.rule = repeat === null ? null : parseRepeater(repeat);
      stamps.push(stamp);
      if (key === "scheduled") scheduled = stamp;
      else deadline = stamp;
    } else if (!Object.hasOwn(item.properties, property.key)) {
      putProperty(item, property.key, property.value.trim());
      if (key === "id") item.id ??= property.value.trim() || null;
      if (key === "created") item.created ??= parseDateValue(property.value).date;
    }
  }
  if (scheduled?.rule && deadline && !deadline.rule) scheduled.until = deadline.day;
  item.stamps = stamps;
  item.repeat = scheduled?.repeat ?? deadline?.repeat ?? null;
}

function readLog(source: Source, index: number): LogEntry[] {
  const log: LogEntry[] = [];
  for (const { opening, closed, entries } of logbooksUnder(source, index)) {
    if (!closed) {
      warn(source, opening.line, { start: opening.from, end: lineEnd(source.text, opening.from) }, {
        rule: "unclosed-block",
        message: "This logbook is never closed",
        remedy: "Close it with </details>.",
      });
    }
    for (const entry of entries) {
      source.claimed.add(entry.line);
      const { date } = readDate(source, entry);
      if (date) log.push({ day: date.day, time: date.time, outcome: entry.outcome });
    }
  }
  return log;
}

function readDate(
  source: Source,
  { line, value, valueStart }: Pick<Property, "line" | "value" | "valueStart">,
): { date: Moment | null; repeat: string | null } {
  const { date: written, script, repeat, dateEnd, rest } = parseDateValue(value);
  const date = script === null ? written : source.context.computedDate(script);
  let fault: Fault | null = null;
  if (!date && script !== null) {
    fault = {
      rule: "unknown-computed-date",
      message: `Scripts are never run, and computedDates has no "${script}"`,
      remedy: "Add a function of that name to computedDates in daybook.config.ts.",
    };
  } else if (!date && value.trim() !== "") fault = impossibleDate(value.slice(0, dateEnd).trim());
  else if (rest !== "") {
    fault = {
      rule: "bad-repeater",
      message: `Cannot read "${rest}" as a repeater`,
      remedy: "Write one such as +1w, ++1m or .+3d. Until then the date does not repeat.",
    };
  }
  if (fault) warn(source, line, { start: valueStart, end: valueStart + value.length }, fault);
  return { date: date && { day: date.day, time: date.time || null }, repeat };
}
