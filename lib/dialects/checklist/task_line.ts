/** Reads the body of a task line, which is what follows its checkbox. Spans count in the body. */
import {
  isTagName,
  maskOpaque,
  matchEnd,
  skipSpaces,
  TAG_NAME,
  trimBack,
} from "../../syntax/markdown/inline.ts";
import { withMeridiem } from "../../syntax/org/timestamp.ts";
import type { Span } from "../../text/splice.ts";
import type { Day, Minutes } from "../../time/civil.ts";
import { parseDay, parseTime } from "../../time/iso.ts";
import {
  cardAt,
  dateAt,
  ISO_FORMS,
  ISO_SPACED,
  reminderAt,
  type Spellings,
  type WrittenDate,
} from "./plugin_dates.ts";

const DATE = /\d{4}-\d\d-\d\d(?!\d)/y;
const RULE =
  /[a-z\d][a-z\d,! \t\u00a0]*(?:(?<=until\s+\d{4})-\d\d-\d\d[a-z\d,! \t\u00a0]*)?(?![\d\p{L}])/iuy;

/** By Dataview key, in the order in which Obsidian Tasks writes them. It writes the first emoji. */
export const FIELDS = {
  id: { emoji: ["🆔"], value: /[\w-]+(?![\w\p{L}-])/uy },
  dependsOn: { emoji: ["⛔"], value: /[\w-]+(?:\s*,\s*[\w-]+){0,999}(?![\w\p{L}-])/uy },
  priority: { emoji: ["🔺", "⏫", "🔼", "🔽", "⏬"], value: /highest|high|medium|lowest|low/y },
  repeat: { emoji: ["🔁"], value: RULE },
  onCompletion: { emoji: ["🏁"], value: /(?:keep|delete)\b/iy },
  created: { emoji: ["➕"], value: DATE },
  start: { emoji: ["🛫"], value: DATE },
  scheduled: { emoji: ["⏳", "⌛"], value: DATE },
  due: { emoji: ["📅", "📆", "🗓"], value: DATE },
  cancelled: { emoji: ["❌"], value: DATE },
  completion: { emoji: ["✅"], value: DATE },
};

export type FieldName = keyof typeof FIELDS;

export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

/** Dataview's words for the priorities A to E. */
export const PRIORITY_WORDS = ["highest", "high", "medium", "low", "lowest"];

/** Reminder's date in any of its spellings, and Kanban's date and time. */
type PluginName = "reminder" | "cardDate" | "cardTime";

export type AnyName = FieldName | PluginName;

/** The other plugins' dates, by the field of Obsidian Tasks that they stand in for. */
export const PLUGIN_NAMES = { scheduled: "reminder", due: "cardDate" } as const;

export interface Field<Name = AnyName> extends Span {
  readonly name: Name;
  readonly dataview: boolean;
  /** As written. That of an emoji priority is the emoji. */
  readonly value: string;
  readonly valueStart: number;
  /** The value of a date that is not Obsidian Tasks' own bare YYYY-MM-DD. */
  readonly date?: WrittenDate;
  /** The rule inside a reminder's parentheses. */
  readonly repeat?: Field;
}

export interface Tag extends Span {
  readonly name: string;
}

interface TimePrefix extends Span {
  readonly time: Minutes;
  readonly endTime: Minutes | null;
}

export interface TaskLine {
  readonly body: string;
  readonly fields: readonly Field[];
  /** Dataview fields that are not Obsidian Tasks'. They are part of the text. */
  readonly extras: readonly Field<string>[];
  readonly tags: readonly Tag[];
  /** A time that starts the text, perhaps after tags. */
  readonly time: TimePrefix | null;
  /** That time belongs to a date, and so not to the title. */
  readonly timed: boolean;
  readonly blockLink: Span | null;
  /** Where the text and its fields end, before the block link and trailing spaces. */
  readonly end: number;
}

const NAME_BY_EMOJI = new Map(
  FIELD_NAMES.flatMap((name) => FIELDS[name].emoji.map((emoji) => [emoji, name] as const)),
);
const MARK = new RegExp(`[#[(⏰${[...NAME_BY_EMOJI.keys()].join("")}]`, "gu");
const EMOJI = new RegExp(`[${[...NAME_BY_EMOJI.keys()].join("")}]`, "gu");
const LAST_PRIORITY = new RegExp(`[${FIELDS.priority.emoji.join("")}]\\ufe0f?$`, "u");
const TAG = new RegExp(`(?<!\\S)#${TAG_NAME}`, "uy");
const DATAVIEW = /([[(]\s*)([\p{L}_][\p{L}\p{M}\d_ -]{0,63})::([^[\]()]*)([\])]),?/uy;
const TIME = /(\d\d?:\d\d)(?:\s?([ap]m))?(?:\s*[-–]\s*(\d\d?:\d\d)(?:\s?([ap]m))?)?(?!\S)/iy;
const PLANNER_TIME = new RegExp(TIME.source.replaceAll("\\d?:", "\\d?[:.]"), "iy");
const BLOCK_LINK = /\s\^[A-Za-z\d-]+$/;

const marksByTrigger = new Map<string, RegExp>();

/** `MARK`, with Kanban's triggers for a line that may have one. Git's `main@{…}` is none. */
function marksFor(body: string, { trigger }: Spellings): RegExp {
  if (!body.includes("{") && !body.includes("[[")) return MARK;
  return marksByTrigger.getOrInsertComputed(
    trigger,
    () => new RegExp(`(?<![A-Za-z\\d@])(${trigger})(?=[{\\0])|${MARK.source}`, "gu"),
  );
}

export function parseTaskLine(body: string, spellings: Spellings): TaskLine {
  let end = trimBack(body, body.length);
  const link = body.includes("^") ? body.slice(0, end).search(BLOCK_LINK) : -1;
  const blockLink = link < 0 ? null : { start: link + 1, end };
  if (blockLink) end = trimBack(body, link);
  const masked = maskOpaque(body.slice(0, end));
  let fields: Field[] = [];
  const extras: Field<string>[] = [];
  const tags: Tag[] = [];
  const marks = marksFor(body, spellings);
  let textStart = skipSpaces(body, 0);
  marks.lastIndex = 0;
  for (let mark; (mark = marks.exec(masked));) {
    const start = mark.index;
    let field: Field | null;
    if (mark[1]) {
      const card = cardAt(body, marks.lastIndex, mark[1], spellings);
      field = card && datedField(card.name, body, start, card.date);
    } else if (mark[0] === "#") {
      const end = tagEnd(masked, start);
      const name = body.slice(start + 1, end);
      if (!isTagName(name)) continue;
      tags.push({ name, start, end: marks.lastIndex = end });
      if (start === textStart) textStart = skipSpaces(body, end);
      continue;
    } else if (mark[0] === "⏰" || body.startsWith("(@", start)) {
      field = reminderFieldAt(body, start, spellings);
    } else if (mark[0] === "[" || mark[0] === "(") {
      const written = dataviewFieldAt(body, start);
      field = written && knownField(written);
      // A reminder is a property too, which `set` writes.
      if (written && (!field || field.name === "reminder")) extras.push(written);
    } else field = emojiFieldAt(masked, start, mark[0]);
    if (!field) continue;
    fields.push(field);
    marks.lastIndex = field.end;
  }
  if (fields.some(isCardTime) && !fields.some(({ name }) => name === "cardDate")) {
    fields = fields.filter((field) => !isCardTime(field));
  }
  const time = timeAt(body, textStart, spellings.dayPlanner ? PLANNER_TIME : TIME);
  const line = { body, fields, extras, tags, time, timed: false, blockLink, end };
  line.timed = time !== null &&
    (timedField(line) !== undefined || (spellings.inEntry && !referenceField(line, false)));
  return line;
}

const isCardTime = ({ name }: Field) => name === "cardTime";

/** The field that counts: of two, the leftmost. */
export function fieldOf(line: TaskLine, name: AnyName): Field | undefined {
  for (const field of line.fields) {
    if (field.name === name) return field;
    if (field.repeat && name === "repeat") return field.repeat;
  }
}

/** The scheduled date or the deadline: that of Obsidian Tasks, else another plugin's. */
export function plannedField(line: TaskLine, name: "scheduled" | "due"): Field | undefined {
  return fieldOf(line, name) ?? fieldOf(line, PLUGIN_NAMES[name]);
}

export function holdsDate({ name, date }: Field): boolean {
  return date ? name !== "cardTime" : FIELDS[name as FieldName].value === DATE;
}

/** Null for a date that does not exist. */
export function dayOfField({ date, value }: Field): Day | null {
  return date ? date.day : parseDay(value);
}

/** A date's time, wherever on the line it stands. */
export function timeOfField(line: TaskLine, field: Field): Minutes | null {
  if (field === timedField(line)) return line.time?.time ?? null;
  const clock = field === fieldOf(line, "cardDate") ? fieldOf(line, "cardTime") : undefined;
  return (clock ?? field).date?.time ?? null;
}

/** The date that the time at the start of the line belongs to. */
export function timedField(line: TaskLine): Field | undefined {
  const field = fieldOf(line, "scheduled") ?? fieldOf(line, "due");
  return field?.date ? undefined : field;
}

/** Every span that is no part of the title, in order. */
export function markedSpans(line: TaskLine): Span[] {
  const spans: Span[] = [...line.fields, ...line.tags];
  if (line.timed) spans.push(line.time!);
  if (line.blockLink) spans.push(line.blockLink);
  return spans.sort((a, b) => a.start - b.start);
}

function datedField(name: AnyName, text: string, start: number, date: WrittenDate): Field {
  const { start: valueStart, end } = date;
  return {
    name,
    start,
    end,
    dataview: false,
    value: text.slice(valueStart, end),
    valueStart,
    date,
  };
}

/** `⏰ DATE`, `(@DATE)` or `(@DATE 🔁RULE)`. */
function reminderFieldAt(text: string, start: number, spellings: Spellings): Field | null {
  const opener = /^(?:\(@|⏰\ufe0f?)/.exec(text.slice(start, start + 2))![0];
  const date = reminderAt(text, start + opener.length, spellings);
  const field = date && datedField("reminder", text, start, date);
  if (!field || opener !== "(@") return field;
  const next = skipSpaces(text, field.end);
  const repeat = text.startsWith("🔁", next) && emojiFieldAt(text, next, "🔁") || undefined;
  const close = skipSpaces(text, (repeat ?? field).end);
  return text[close] === ")" ? { ...field, end: close + 1, repeat } : null;
}

/** An emoji is part of a tag, unless its field's value follows or it is a priority at the end. */
function tagEnd(text: string, start: number): number {
  let tag = text.slice(start, Math.max(start, matchEnd(TAG, text, start)));
  if (tag.search(EMOJI) < 0) return start + tag.length;
  for (const { 0: emoji, index } of tag.matchAll(EMOJI)) {
    const field = emojiFieldAt(text, start + index, emoji);
    if (!field || field.name === "priority") continue;
    if (field.name === "repeat" && !/^every\s/i.test(field.value)) continue;
    // Any word could be an ID, so `#⛔blocked` would be a dependency and no tag at all.
    if (index === 1 && (field.name === "id" || field.name === "dependsOn")) continue;
    tag = tag.slice(0, index);
    break;
  }
  return start + tag.replace(LAST_PRIORITY, "").length;
}

function emojiFieldAt(text: string, start: number, emoji: string): Field | null {
  const name = NAME_BY_EMOJI.get(emoji)!;
  let end = start + emoji.length;
  if (text.charCodeAt(end) === 0xfe0f) end++;
  if (name === "priority") {
    return { name, start, end, dataview: false, value: emoji, valueStart: start };
  }
  const pattern = FIELDS[name].value;
  const valueStart = pattern.lastIndex = skipSpaces(text, end);
  if (!pattern.test(text)) return null;
  end = trimBack(text, pattern.lastIndex);
  const value = text.slice(valueStart, end);
  // As an icon before a title, 🔁 would swallow that title.
  if (name === "repeat" && skipSpaces(text, 0) === start && !/^every\s/i.test(value)) return null;
  const mayHaveTime = name === "due" && /\d/.test(text.charAt(skipSpaces(text, end)));
  const date = mayHaveTime ? dateAt(text, valueStart, [ISO_SPACED]) : null;
  if (date?.time != null) return datedField(name, text, start, date);
  return { name, start, end, dataview: false, value, valueStart };
}

function dataviewFieldAt(text: string, start: number): Field<string> | null {
  DATAVIEW.lastIndex = start;
  const match = DATAVIEW.exec(text);
  if (!match || (text[start] === "[") !== (match[4] === "]")) return null;
  const [, opener, name, written] = match;
  const valueStart = skipSpaces(text, start + opener.length + name.length + 2);
  return {
    name,
    start,
    end: DATAVIEW.lastIndex,
    dataview: true,
    value: written.trim(),
    valueStart,
  };
}

/** Null for a Dataview field that is no field of a task. */
function knownField(field: Field<string>): Field | null {
  const { name, value } = field;
  if (Object.hasOwn(FIELDS, name) && isValueOf(name as FieldName, value)) return field as Field;
  const date = name === "due" || name === "reminder" ? dateAt(value, 0, ISO_FORMS) : null;
  return date?.end === value.length ? { ...field as Field, date } : null;
}

export function isValueOf(name: FieldName, value: string): boolean {
  const pattern = FIELDS[name].value;
  pattern.lastIndex = 0;
  return pattern.test(value) && pattern.lastIndex === value.length;
}

function timeAt(body: string, start: number, pattern: RegExp): TimePrefix | null {
  pattern.lastIndex = start;
  const match = pattern.exec(body);
  if (!match) return null;
  const time = withMeridiem(parseTime(match[1].replace(".", ":")), match[2]);
  const endTime = match[3] ? withMeridiem(parseTime(match[3].replace(".", ":")), match[4]) : null;
  if (time === null || (match[3] && endTime === null)) return null;
  return { start, end: pattern.lastIndex, time, endTime };
}

/** The date that a rule counts from. `dropsScheduled` is Tasks' `removeScheduledDateOnRecurrence`. */
export function referenceField(line: TaskLine, dropsScheduled: boolean): Field | undefined {
  const start = fieldOf(line, "start");
  return line.fields.find(({ repeat }) => repeat) ?? fieldOf(line, "due") ??
    (dropsScheduled ? start : undefined) ?? fieldOf(line, "scheduled") ?? start ??
    fieldOf(line, "cardDate") ?? fieldOf(line, "reminder");
}
