/** Changes to the body of a task line. Each takes a body and gives the new one. */
import { RefusalError } from "../../errors/errors.ts";
import type { EditContext, PlannedDate } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { TasksSettings } from "../../model/settings.ts";
import { isSpace, skipSpaces, trimBack } from "../../syntax/markdown/inline.ts";
import { checkboxEnd } from "../../syntax/markdown/openers.ts";
import { sameName } from "../../text/names.ts";
import { applySplices, shifted, type Span, type Splice } from "../../text/splice.ts";
import { MINUTES_PER_DAY } from "../../time/civil.ts";
import { formatTime, parseDay } from "../../time/iso.ts";
import { changeText, inlineText, withMarksAsCode, withoutWords } from "../markdown/line_edits.ts";
import { locate } from "../markdown/locate.ts";
import {
  type Field,
  FIELD_NAMES,
  type FieldName,
  fieldOf,
  FIELDS,
  isValueOf,
  markedSpans,
  parseTaskLine,
  PRIORITY_WORDS,
  type Tag,
  type TaskLine,
  timedField,
} from "./task_line.ts";

/** Whether new fields on a line are written in Dataview's form. */
export function usesDataview(body: string, settings: TasksSettings): boolean {
  return settings.taskFormat === "dataview" ||
    parseTaskLine(body).fields.some((field) => field.dataview);
}

/** The fields at the end of a line, with only tags among them: all that Obsidian Tasks reads. */
function trailingFields(line: TaskLine): Field[] {
  const fields: Field[] = [];
  let end = line.end;
  const marks: (Field | Tag)[] = [...line.fields, ...line.tags];
  for (const mark of marks.sort((a, b) => b.start - a.start)) {
    if (mark.end !== end) break;
    if ("value" in mark) fields.push(mark);
    end = trimBack(line.body, mark.start);
  }
  return fields.reverse();
}

/** Puts words, which bring their own leading space, before a span or at the end of the text. */
function insertBefore({ body, end }: TaskLine, span: Span | undefined, words: string): string {
  const at = span ? trimBack(body, span.start) : end;
  const gap = at < body.length && !isSpace(body.charCodeAt(at)) ? " " : "";
  return body.slice(0, at) + words + gap + body.slice(at);
}

/** Adds words after the text and its tags, before the fields. */
export function withWords(body: string, words: string): string {
  const line = parseTaskLine(body);
  return insertBefore(line, trailingFields(line)[0], words);
}

export function withValue(
  body: string,
  { valueStart, value }: Field<string>,
  text: string,
): string {
  return applySplices(body, [{ start: valueStart, end: valueStart + value.length, text }]);
}

/** Sets a field where it stands, or adds it in Obsidian Tasks' order. A priority is A to E. */
export function withField(body: string, name: FieldName, value: string, dataview: boolean): string {
  const line = parseTaskLine(body);
  const present = fieldOf(line, name);
  const bracketed = present?.dataview ?? dataview;
  const { emoji } = FIELDS[name];
  const written = name === "priority"
    ? (bracketed ? PRIORITY_WORDS : emoji)[value.charCodeAt(0) - 65]
    : value;
  if (present) return withValue(body, present, written);
  const order = FIELD_NAMES.indexOf(name);
  const later = trailingFields(line).find((field) => FIELD_NAMES.indexOf(field.name) > order);
  const icon = name === "priority" ? "" : ` ${emoji[0]}`;
  const words = bracketed ? `  [${name}:: ${written}]` : `${icon} ${written}`;
  const result = insertBefore(line, later, words);
  if (fieldOf(parseTaskLine(result), name)?.value === written) return result;
  throw new RefusalError("The text of this line would hide the new field", {
    remedy: "Look for a comment, link or code span that is not closed.",
  });
}

export function withoutFields(body: string, ...names: FieldName[]): string {
  const { fields } = parseTaskLine(body);
  return withoutWords(body, fields.filter((field) => names.includes(field.name)));
}

/** The last date takes the line's time along, which would otherwise turn into title. */
export function withoutDate(body: string, name: "scheduled" | "due"): string {
  const result = withoutFields(body, name);
  const line = parseTaskLine(result);
  return result !== body && line.time && !timedField(line)
    ? withoutWords(result, [line.time])
    : result;
}

/** Writes a time at the start of the text. A new start keeps the length of a range. */
export function withTime(body: string, { time, endTime }: PlannedDate): string {
  if (time === null) return body;
  const present = parseTaskLine(body).time;
  const kept = present?.endTime == null ? null : time + present.endTime - present.time;
  const end = endTime ?? (kept === null ? null : (kept + MINUTES_PER_DAY) % MINUTES_PER_DAY);
  if (present?.time === time && present.endTime === end) return body;
  const { start, end: stop } = present ?? { start: skipSpaces(body, 0), end: skipSpaces(body, 0) };
  const dash = /\s*[-–]\s*/.exec(body.slice(start, stop))?.[0] ?? " - ";
  const times = formatTime(time) + (end === null ? "" : dash + formatTime(end));
  const text = present ? times : `${start === 0 ? " " : ""}${times} `;
  return applySplices(body, [{ start, end: stop, text }]);
}

/** A typed title in which nothing is a field. */
export function titleText(typed: string): string {
  return withMarksAsCode(inlineText(typed), (title) => {
    const { fields, blockLink } = parseTaskLine(` ${title}`);
    return (blockLink ? [...fields, blockLink] : fields).map((mark: Span) => shifted(mark, -1));
  });
}

/** Puts the title where the first words of the old one were. All that is not title stays. */
export function withTitle(body: string, typed: string): string {
  const line = parseTaskLine(body);
  const title = titleText(typed);
  const given = parseTaskLine(title).extras.map(({ name }) => name);
  const kept = [...markedSpans(line), ...line.extras.filter(({ name }) => !given.includes(name))]
    .sort((a, b) => a.start - b.start);
  const words: Span[] = [];
  let at = 0;
  for (const mark of [...kept, { start: body.length, end: body.length }]) {
    const start = skipSpaces(body, at);
    if (start < mark.start) words.push({ start, end: trimBack(body, mark.start) });
    at = Math.max(at, mark.end);
  }
  const [first, ...rest] = words;
  if (!first) return withWords(body, ` ${title}`);
  const head = body.slice(0, first.start);
  const tail = withoutWords(body, rest).slice(first.end);
  const result = head + (/\s$/.test(head) ? "" : " ") + title + (/^\S/.test(tail) ? " " : "") +
    tail;
  const values = (text: string) => parseTaskLine(text).fields.map(({ value }) => value).join("\n");
  if (values(result) === values(body)) return result;
  throw new RefusalError("This title would run into one of the line's fields", {
    remedy: "Move the fields to the end of the line first.",
  });
}

/** Fields with a command of their own. */
const COMMANDS = new Map([
  ["priority", "priority"],
  ["repeat", "schedule --repeat"],
  ["scheduled", "schedule"],
  ["due", "deadline"],
  ["completion", "done"],
  ["cancelled", "cancel"],
]);

/** A key of Obsidian Tasks sets that field, and any other a Dataview field within the text. */
export function withProperty(
  body: string,
  key: string,
  typed: string | null,
  dataview: boolean,
): string {
  const same = (name: string) => sameName(name, key);
  const name = FIELD_NAMES.find(same);
  const value = typed === null ? null : inlineText(typed);
  if (name && COMMANDS.has(name)) {
    throw new RefusalError(`"${key}" is a field of the task, not a property`, {
      remedy: `Use \`daybook ${COMMANDS.get(name)}\`.`,
    });
  }
  if (name) {
    if (value === null) return withoutFields(body, name);
    const dated = name === "start" || name === "created";
    if (dated ? parseDay(value) !== null : isValueOf(name, value)) {
      return withField(
        body,
        name,
        name === "dependsOn" ? value.replace(/\s/g, "") : value,
        dataview,
      );
    }
    const form = name === "onCompletion" ? "keep or delete" : "letters, digits, - and _";
    throw new RefusalError(`The field ${name} cannot hold "${value}"`, {
      remedy: `Give it ${dated ? "a date such as 2026-03-10" : form}.`,
    });
  }
  const before = parseTaskLine(body);
  const present = before.extras.filter((field) => same(field.name));
  if (value === null) return withoutWords(body, present);
  const result = present[0]
    ? withValue(body, present[0], value)
    : withWords(body, `  [${key}:: ${value}]`);
  const { extras, fields, tags } = parseTaskLine(result);
  const holds = extras.find((field) => same(field.name))?.value === value;
  if (holds && fields.length === before.fields.length && tags.length <= before.tags.length) {
    return result;
  }
  throw new RefusalError(`A checklist line cannot hold [${key}:: ${value}]`, {
    remedy: "Use a key of letters and digits, and a value without brackets, tags or task emoji.",
  });
}

/** A task's line in its parts: `${prefix}[${symbol}]${body}`. */
export interface Task {
  readonly start: number;
  /** Past the newline. */
  readonly end: number;
  readonly prefix: string;
  readonly symbol: string;
  readonly body: string;
}

export function taskOf({ note }: EditContext, item: ParsedItem): Task {
  const { text, block: { start, textStart, textEnd } } = locate(note, item);
  const bodyStart = checkboxEnd(text, textStart);
  return {
    start,
    end: textEnd + 1,
    prefix: text.slice(start, textStart),
    symbol: text.slice(textStart + 1, bodyStart - 1),
    body: text.slice(bodyStart, textEnd),
  };
}

export function changeTask(task: Task, body: string, symbol = task.symbol): Splice[] {
  return [
    ...changeText(task.start + task.prefix.length + 1, task.symbol, symbol),
    ...changeText(task.end - 1 - task.body.length, task.body, body),
  ];
}
