/** Reads the body of a task line, which is what follows its checkbox. Spans count in the body. */
import type { TasksSettings } from "../../model/settings.ts";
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
import type { Minutes } from "../../time/civil.ts";
import { parseTime } from "../../time/iso.ts";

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

export interface Field<Name = FieldName> extends Span {
  readonly name: Name;
  readonly dataview: boolean;
  /** As written. That of an emoji priority is the emoji. */
  readonly value: string;
  readonly valueStart: number;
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
  /** A time that starts the text. It is a date's only if `scheduled` or `due` is there. */
  readonly time: TimePrefix | null;
  readonly blockLink: Span | null;
  /** Where the text and its fields end, before the block link and trailing spaces. */
  readonly end: number;
}

const NAME_BY_EMOJI = new Map(
  FIELD_NAMES.flatMap((name) => FIELDS[name].emoji.map((emoji) => [emoji, name] as const)),
);
const MARK = new RegExp(`[#[(${[...NAME_BY_EMOJI.keys()].join("")}]`, "gu");
const EMOJI = new RegExp(`[${[...NAME_BY_EMOJI.keys()].join("")}]`, "gu");
const LAST_PRIORITY = new RegExp(`[${FIELDS.priority.emoji.join("")}]\\ufe0f?$`, "u");
const TAG = new RegExp(`(?<!\\S)#${TAG_NAME}`, "uy");
const DATAVIEW = /([[(]\s*)([\p{L}_][\p{L}\p{M}\d_ -]{0,63})::([^[\]()]*)([\])]),?/uy;
const TIME = /(\d\d?:\d\d)(?:\s?([ap]m))?(?:\s*[-–]\s*(\d\d?:\d\d)(?:\s?([ap]m))?)?(?!\S)/iy;
const BLOCK_LINK = /\s\^[A-Za-z\d-]+$/;

export function parseTaskLine(body: string): TaskLine {
  let end = trimBack(body, body.length);
  const link = body.includes("^") ? body.slice(0, end).search(BLOCK_LINK) : -1;
  const blockLink = link < 0 ? null : { start: link + 1, end };
  if (blockLink) end = trimBack(body, link);
  const masked = maskOpaque(body.slice(0, end));
  const fields: Field[] = [];
  const extras: Field<string>[] = [];
  const tags: Tag[] = [];
  MARK.lastIndex = 0;
  for (let mark; (mark = MARK.exec(masked));) {
    const start = mark.index;
    if (mark[0] === "#") {
      const end = tagEnd(masked, start);
      const name = body.slice(start + 1, end);
      if (isTagName(name)) tags.push({ name, start, end: MARK.lastIndex = end });
      continue;
    }
    const field = mark[0] === "[" || mark[0] === "("
      ? dataviewFieldAt(body, start)
      : emojiFieldAt(masked, start, mark[0]);
    if (!field) continue;
    if (!field.dataview || isKnown(field)) {
      fields.push(field as Field);
      MARK.lastIndex = field.end;
    } else extras.push(field);
  }
  return { body, fields, extras, tags, time: timeAt(body, skipSpaces(body, 0)), blockLink, end };
}

/** The field that counts: of two, the leftmost. */
export function fieldOf(line: TaskLine, name: FieldName): Field | undefined {
  for (const field of line.fields) if (field.name === name) return field;
}

export function holdsDate({ name }: Field): boolean {
  return FIELDS[name].value === DATE;
}

/** The date that the time at the start of the line belongs to. */
export function timedField(line: TaskLine): Field | undefined {
  return fieldOf(line, "scheduled") ?? fieldOf(line, "due");
}

/** Every span that is no part of the title, in order. */
export function markedSpans(line: TaskLine): Span[] {
  const spans: Span[] = [...line.fields, ...line.tags];
  if (line.time && timedField(line)) spans.push(line.time);
  if (line.blockLink) spans.push(line.blockLink);
  return spans.sort((a, b) => a.start - b.start);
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

function isKnown({ name, value }: Field<string>): boolean {
  return Object.hasOwn(FIELDS, name) && isValueOf(name as FieldName, value);
}

export function isValueOf(name: FieldName, value: string): boolean {
  const pattern = FIELDS[name].value;
  pattern.lastIndex = 0;
  return pattern.test(value) && pattern.lastIndex === value.length;
}

function timeAt(body: string, start: number): TimePrefix | null {
  TIME.lastIndex = start;
  const match = TIME.exec(body);
  if (!match) return null;
  const time = withMeridiem(parseTime(match[1]), match[2]);
  const endTime = match[3] ? withMeridiem(parseTime(match[3]), match[4]) : null;
  if (time === null || (match[3] && endTime === null)) return null;
  return { start, end: TIME.lastIndex, time, endTime };
}

/** The date that a rule counts from. */
export function referenceField(line: TaskLine, settings: TasksSettings): Field | undefined {
  const start = settings.removeScheduledDateOnRecurrence ? fieldOf(line, "start") : undefined;
  return fieldOf(line, "due") ?? start ?? fieldOf(line, "scheduled") ?? fieldOf(line, "start");
}
