/** Changes to the body of a task line. Each takes a body and gives the new one. */
import { RefusalError } from "../../errors/errors.ts";
import type { EditContext } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { isSpace, skipSpaces, trimBack } from "../../syntax/markdown/inline.ts";
import { checkboxEnd } from "../../syntax/markdown/openers.ts";
import { sameName } from "../../text/names.ts";
import { applySplices, shifted, type Span, type Splice } from "../../text/splice.ts";
import { parseDay } from "../../time/iso.ts";
import { boardIn } from "../markdown/lanes.ts";
import { changeText, inlineText, withMarksAsCode, withoutWords } from "../markdown/line_edits.ts";
import { locate } from "../markdown/locate.ts";
import { type Spellings, spellingsFor } from "./plugin_dates.ts";
import {
  type AnyName,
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
} from "./task_line.ts";

/** How a line is read, and how new fields on it are written. */
export interface Style extends Spellings {
  readonly dataview: boolean;
}

export function spellingsIn(context: EditContext): Spellings {
  return spellingsFor(context.settings, boardIn(context));
}

export function styleOf(context: EditContext, item: ParsedItem): Style {
  const spellings = {
    ...spellingsIn(context),
    inEntry: item.stamps.some(({ ofEntry }) => ofEntry),
  };
  const dataview = context.settings.tasks.taskFormat === "dataview" ||
    parseTaskLine(taskOf(context, item).body, spellings).fields.some((field) => field.dataview);
  return { ...spellings, dataview };
}

/** The fields at the end of a line, with only tags among them. */
export function trailingFields(line: TaskLine): Field[] {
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
export function insertBefore(
  { body, end }: TaskLine,
  span: Span | undefined,
  words: string,
): string {
  const at = span ? trimBack(body, span.start) : end;
  const gap = at < body.length && !isSpace(body.charCodeAt(at)) ? " " : "";
  return body.slice(0, at) + words + gap + body.slice(at);
}

/** Adds words after the text and its tags, before the fields. */
function withWords(body: string, words: string, style: Style): string {
  const line = parseTaskLine(body, style);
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
export function withField(body: string, name: FieldName, value: string, style: Style): string {
  const line = parseTaskLine(body, style);
  const present = fieldOf(line, name);
  const bracketed = present?.dataview ?? style.dataview;
  const { emoji } = FIELDS[name];
  const written = name === "priority"
    ? (bracketed ? PRIORITY_WORDS : emoji)[value.charCodeAt(0) - 65]
    : value;
  if (present) return withValue(body, present, written);
  const order = FIELD_NAMES.indexOf(name);
  // Obsidian Tasks reads from the end of the line, and stops at another plugin's date.
  const trailing = trailingFields(line);
  const later = trailing.slice(trailing.findLastIndex(({ name }) => !(name in FIELDS)) + 1)
    .find((field) => FIELD_NAMES.indexOf(field.name as FieldName) > order);
  const icon = name === "priority" ? "" : ` ${emoji[0]}`;
  const words = bracketed ? `  [${name}:: ${written}]` : `${icon} ${written}`;
  const result = insertBefore(line, later, words);
  if (fieldOf(parseTaskLine(result, style), name)?.value === written) return result;
  throw new RefusalError("The text of this line would hide the new field", {
    remedy: "Look for a comment, link or code span that is not closed.",
  });
}

export function withoutFields(body: string, style: Style, ...names: AnyName[]): string {
  const gone = parseTaskLine(body, style).fields.flatMap((field) =>
    [field, field.repeat].find((each) => each && names.includes(each.name)) ?? []
  );
  return withoutWords(body, gone);
}

/** A typed title in which nothing is a field. */
export function titleText(typed: string, style: Style): string {
  return withMarksAsCode(inlineText(typed), (title) => {
    const { fields, blockLink } = parseTaskLine(` ${title}`, style);
    return (blockLink ? [...fields, blockLink] : fields).map((mark: Span) => shifted(mark, -1));
  });
}

/** Puts the title where the first words of the old one were. All that is not title stays. */
export function withTitle(body: string, typed: string, style: Style): string {
  const line = parseTaskLine(body, style);
  const title = titleText(typed, style);
  const given = parseTaskLine(title, style).extras.map(({ name }) => name);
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
  if (!first) return withWords(body, ` ${title}`, style);
  const head = body.slice(0, first.start);
  const tail = withoutWords(body, rest).slice(first.end);
  const result = head + (/\s$/.test(head) ? "" : " ") + title + (/^\S/.test(tail) ? " " : "") +
    tail;
  const values = (text: string) =>
    parseTaskLine(text, style).fields.map(({ value }) => value).join("\n");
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
  style: Style,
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
    if (value === null) return withoutFields(body, style, name);
    const dated = name === "start" || name === "created";
    if (dated ? parseDay(value) !== null : isValueOf(name, value)) {
      return withField(
        body,
        name,
        name === "dependsOn" ? value.replace(/\s/g, "") : value,
        style,
      );
    }
    const form = name === "onCompletion" ? "keep or delete" : "letters, digits, - and _";
    throw new RefusalError(`The field ${name} cannot hold "${value}"`, {
      remedy: `Give it ${dated ? "a date such as 2026-03-10" : form}.`,
    });
  }
  const before = parseTaskLine(body, style);
  const present = before.extras.filter((field) => same(field.name));
  if (value === null) return withoutWords(body, present);
  const result = present[0]
    ? withValue(body, present[0], value)
    : withWords(body, `  [${key}:: ${value}]`, style);
  const { extras, fields, tags } = parseTaskLine(result, style);
  const holds = extras.find((field) => same(field.name))?.value === value;
  const count = (some: readonly Field[]) => some.filter(({ name }) => !same(name)).length;
  if (holds && count(fields) === count(before.fields) && tags.length <= before.tags.length) {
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
