/** Changes to the body of a task line. Each takes a body and gives the new one. */
import { RefusalError } from "../../errors/errors.ts";
import type { PlannedDate } from "../../model/dialect.ts";
import type { TasksSettings } from "../../model/settings.ts";
import { applySplices, type Span } from "../../text/splice.ts";
import { MINUTES_PER_DAY } from "../../time/civil.ts";
import { formatTime } from "../../time/iso.ts";
import { isSpace, skipSpaces, trimBack } from "../../syntax/markdown/inline.ts";
import { withoutWords } from "../markdown/line_edits.ts";
import {
  type Field,
  FIELD_NAMES,
  type FieldName,
  fieldOf,
  FIELDS,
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
