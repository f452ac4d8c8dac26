import { shifted } from "../../text/splice.ts";
import type { Finding } from "../../model/diagnostic.ts";
import { maskOpaque } from "../../syntax/markdown/inline.ts";
import { checkboxEnd } from "../../syntax/markdown/openers.ts";
import { trimmedLines } from "../../syntax/markdown/block.ts";
import { parseEvery } from "../../time/every.ts";
import { boardIn } from "../markdown/lanes.ts";
import type { Checked } from "../markdown/reader.ts";
import { spellingsFor } from "./plugin_dates.ts";
import {
  type Field,
  fieldOf,
  FIELDS,
  isValueOf,
  parseTaskLine,
  type TaskLine,
} from "./task_line.ts";

const DATES = ["due", "scheduled", "start"] as const;
const EMOJI = DATES.flatMap((name) => FIELDS[name].emoji).join("");
/** Before anything but figures, a date emoji is an icon. */
const LIKE_DATE = new RegExp(`[${EMOJI}]\\ufe0f?\\s?(?:\\d{1,4}[-/.]){2}\\d{1,5}`, "gu");

export function check({ text, blocks, context, item, index }: Checked): Finding[] {
  if (item.status !== "open") return [];
  const block = blocks[index];
  const from = checkboxEnd(text, block.textStart);
  const spellings = spellingsFor(context.settings, boardIn(context));
  const line = parseTaskLine(text.slice(from, block.textEnd), spellings);
  const next = blocks[index + 1];
  const wrapped = next?.kind === "paragraph" && next.line === block.line
    ? trimmedLines(text, next).slice(1)
    : [];
  const missing = DATES.filter((name) => !fieldOf(line, name));
  return [
    ...[...unreadDates(line), ...partialRule(line), ...line.extras.flatMap(unreadField)].map((
      found,
    ) => shifted(found, from)),
    ...wrapped.flatMap(({ start, end }) =>
      parseTaskLine(text.slice(start, end), spellings).fields
        .filter((field) => missing.some((name) => name === field.name))
        .map((field) => ({
          start: start + field.start,
          end: start + field.end,
          rule: "misplaced-planning",
          message: "A task's dates are read on its first line only",
          remedy: "Move the date to the end of the line with the checkbox.",
        }))
    ),
  ];
}

function unreadDates({ body, fields }: TaskLine): Finding[] {
  const read = new Set(fields.map(({ start }) => start));
  return [...maskOpaque(body).matchAll(LIKE_DATE)]
    .filter(({ index }) => !read.has(index))
    .map(({ 0: written, index }) => badDate(index, index + written.length));
}

function partialRule(line: TaskLine): Finding[] {
  const field = fieldOf(line, "repeat");
  const ignored = field && parseEvery(field.value)?.ignored;
  if (!ignored) return [];
  return [{
    start: field.valueStart,
    end: field.valueStart + field.value.length,
    rule: "partial-repeater",
    message: `The words "${ignored}" are no part of this repeat rule, and are ignored`,
    remedy: "Name the days, as in every week on Monday, Friday. Move other words before the rule.",
  }];
}

function unreadField({ name, value, start, end }: Field<string>): Finding[] {
  const key = DATES.find((known) => known === name.toLowerCase());
  // Dataview users keep other things under these keys too, such as the time of a start.
  if (!key || !/^(?:\d{1,4}[-/.]){2}\d/.test(value)) return [];
  if (!isValueOf(key, value)) return [badDate(start, end)];
  return [{
    start,
    end,
    rule: "planning-case",
    message: `"${name}" is not read as a task's date`,
    remedy: `Write ${key} in lower case.`,
  }];
}

function badDate(start: number, end: number): Finding {
  return {
    start,
    end,
    rule: "bad-planning",
    message: "This date is not written as YYYY-MM-DD, so it is read as text",
    remedy: "Write it as in 2026-03-10. Only a due date may have a time after it.",
  };
}
