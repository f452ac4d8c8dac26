/** Obsidian Tasks' checklist lines: `- [ ] Title #tag 📅 2026-03-10`. */
import type { ReadContext } from "../../model/dialect.ts";
import { newItem, newStamp } from "../../model/new_item.ts";
import type { ParsedItem, Stamp } from "../../model/parsed.ts";
import type { TasksSettings } from "../../model/settings.ts";
import { singleSpaced, textWithout } from "../../syntax/markdown/inline.ts";
import { checkboxEnd } from "../../syntax/markdown/openers.ts";
import { type Day, type Moment, validDay } from "../../time/civil.ts";
import { parseEvery } from "../../time/every.ts";
import { parseDay } from "../../time/iso.ts";
import { parseMomentFormat } from "../../time/moment_format.ts";
import { lastDayOf } from "../../time/occurrences.ts";
import {
  type Fault,
  impossibleDate,
  type ItemReader,
  putProperty,
  type Source,
  warn,
} from "../markdown/reader.ts";
import { readClocks } from "./clocks.ts";
import { spellingsFor } from "./plugin_dates.ts";
import { MEANINGS, statusOf } from "./statuses.ts";
import {
  dayOfField,
  type Field,
  type FieldName,
  fieldOf,
  FIELDS,
  holdsDate,
  markedSpans,
  parseTaskLine,
  plannedField,
  PRIORITY_WORDS,
  referenceField,
  type TaskLine,
  timedField,
  timeOfField,
} from "./task_line.ts";

/** No priority sorts between C and D. */
const NO_PRIORITY_RANK = 67.5;

export const reader: ItemReader = {
  kind: "item",
  read,
  checker: () => import("./check.ts"),
  assistant: () => import("./assistant.ts"),
};

function read(source: Source, index: number): ParsedItem | null {
  const { text, context } = source;
  const block = source.blocks[index];
  const bodyStart = checkboxEnd(text, block.textStart);
  if (bodyStart < 0) return null;
  const { tasks } = context.settings;
  const body = text.slice(bodyStart, block.textEnd);
  if (!body.includes(tasks.globalFilter)) return null;

  const item = newItem(context.file, "checklist", block.line, block.start, 0);
  const meaning = MEANINGS[statusOf(text.slice(block.textStart + 1, bodyStart - 1), tasks).type];
  item.keyword = meaning.keyword;
  item.status = meaning.status;
  item.stateRank = meaning.rank;
  item.priorityRank = NO_PRIORITY_RANK;

  item.blank = block.lastLine === block.line && body.replace(tasks.globalFilter, "").trim() === "";

  if (block.lastLine > block.line) item.clocks = readClocks(source, index);

  const spellings = spellingsFor(context.settings, source.board);
  const { entryDay = null } = context;
  const fileDay = tasks.useFilenameAsScheduledDate ? dayOfFile(context) : null;
  const inEntry = entryDay !== null && fileDay === null;
  const line = parseTaskLine(body, inEntry ? { ...spellings, inEntry } : spellings);
  item.title = textWithout(body, markedSpans(line));
  if (line.tags.length > 0) {
    const names = line.tags.map((tag) => tag.name);
    item.ownTags = [...new Set(names)].filter((name) => `#${name}` !== tasks.globalFilter);
  }
  for (const { name, value } of line.extras) putProperty(item, name, value);
  if (line.fields.length > 0) {
    readFields(item, line, tasks, ({ valueStart, end }, fault) => {
      warn(source, block.line, { start: bodyStart + valueStart, end: bodyStart + end }, fault);
    });
  }
  if (fileDay !== null && !referenceField(line, false)) {
    item.stamps = [newStamp("scheduled", block.line, fileDay, null)];
  } else if (inEntry && line.timed && !timedField(line)) {
    const stamp = newStamp("scheduled", block.line, entryDay, line.time!.time);
    item.stamps = [Object.assign(stamp, { endTime: line.time!.endTime, ofEntry: true })];
  }
  return item;
}

function readFields(
  item: ParsedItem,
  line: TaskLine,
  settings: TasksSettings,
  report: (field: Field, fault: Fault) => void,
): void {
  const dateOf = (name: FieldName): Moment | null => {
    const field = fieldOf(line, name);
    const day = field ? parseDay(field.value) : null;
    return day === null ? null : { day, time: null };
  };
  for (const field of line.fields) {
    if (holdsDate(field) && dayOfField(field) === null) {
      report(field, impossibleDate(field.value));
    }
  }
  const priority = fieldOf(line, "priority");
  if (priority) {
    const spellings = priority.dataview ? PRIORITY_WORDS : FIELDS.priority.emoji;
    item.priorityRank = 65 + spellings.indexOf(priority.value);
    item.priority = String.fromCharCode(item.priorityRank);
  }
  item.id = fieldOf(line, "id")?.value ?? null;
  const dependsOn = fieldOf(line, "dependsOn");
  if (dependsOn) item.dependsOn = dependsOn.value.split(",").map((id) => id.trim());
  item.created = dateOf("created");
  item.startsOn = dateOf("start");
  const done = dateOf("completion");
  const cancelled = dateOf("cancelled");
  item.closed = item.status === "cancelled" ? cancelled ?? done : done ?? cancelled;

  const repeat = fieldOf(line, "repeat");
  item.repeat = repeat ? singleSpaced(repeat.value) : null;
  const rule = item.repeat === null ? null : parseEvery(item.repeat);
  const reference = rule
    ? referenceField(line, settings.removeScheduledDateOnRecurrence)
    : undefined;
  const ruleDay = reference ? dayOfField(reference) : null;
  const lastDay = rule && ruleDay !== null ? lastDayOf(ruleDay, rule) : null;
  const stamps: Stamp[] = [];
  const [scheduled, due] = [plannedField(line, "scheduled"), plannedField(line, "due")];
  for (const field of line.fields) {
    const isEvent = field.name === "reminder" || field.name === "cardDate";
    const kind = field === scheduled
      ? "scheduled"
      : field === due
      ? "deadline"
      : isEvent && "event";
    const day = kind ? dayOfField(field) : null;
    if (!kind || day === null) continue;
    const stamp = newStamp(kind, item.line, day, timeOfField(line, field));
    if (line.time && field === timedField(line)) stamp.endTime = line.time.endTime;
    stamp.repeat = item.repeat;
    const dropped = settings.removeScheduledDateOnRecurrence && field.name === "scheduled" &&
      field !== reference;
    if (ruleDay !== null && !dropped) {
      stamp.rule = rule;
      stamp.ruleDay = ruleDay;
      if (lastDay !== null) stamp.until = lastDay + day - ruleDay;
    }
    stamps.push(stamp);
  }
  item.stamps = stamps;
  if (repeat && !rule && item.status === "open") {
    report(repeat, {
      rule: "bad-repeater",
      message: `Cannot read "${item.repeat}" as a repeat rule`,
      remedy: "Write a rule such as: every 2 weeks on Monday. Until then the task does not repeat.",
    });
  }
}

function dayOfFile({ file, settings: { tasks } }: ReadContext): Day | null {
  const folders = tasks.filenameAsDateFolders;
  const inside = (folder: string) => file.startsWith(folder.replace(/\/?$/, "/"));
  if (folders.length > 0 && !folders.some(inside)) return null;
  const name = file.slice(file.lastIndexOf("/") + 1).replace(/\.[^.]*$/, "");
  const format = tasks.filenameAsScheduledDateFormat;
  const custom = format ? parseMomentFormat(name, format) : null;
  const parts = /(\d{4})-(\d\d)-(\d\d)/.exec(name) ?? /(\d{4})(\d\d)(\d\d)/.exec(name);
  return custom ?? (parts && validDay(+parts[1], +parts[2], +parts[3]));
}
