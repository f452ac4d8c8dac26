import type { EditContext, WrittenValue } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { maskCode } from "../../syntax/markdown/inline.ts";
import { shifted } from "../../text/splice.ts";
import { changeText } from "../markdown/line_edits.ts";
import type { ItemAssistant } from "../markdown/reader.ts";
import { writtenDay } from "../markdown/refusals.ts";
import { typedSpan } from "../slots.ts";
import { withTime } from "./dates.ts";
import { styleOf, taskOf } from "./fields.ts";
import { allStatuses, MEANINGS } from "./statuses.ts";
import {
  dayOfField,
  type FieldName,
  fieldOf,
  FIELDS,
  holdsDate,
  isValueOf,
  parseTaskLine,
} from "./task_line.ts";

const COMPLETED: readonly FieldName[] = [
  "dependsOn",
  "created",
  "start",
  "scheduled",
  "due",
  "cancelled",
  "completion",
];

/** The last marker, with a group for each field, then the blanks and the text after it. */
const TYPED_FIELD = new RegExp(
  `^.*(?:${
    COMPLETED.map((name) => `([${FIELDS[name].emoji.join("")}]\\ufe0f?|[[(]\\s*${name}::)`).join(
      "|",
    )
  })(?<gap>\\s*)(?<typed>[^[\\]()\\0]*)$`,
  "u",
);

export const assistant: ItemAssistant = {
  slotAt(context, item, offset) {
    const { body, bodyStart, style, line } = lineOf(context, item);
    const at = offset - bodyStart;
    const match = at >= 0 && at <= body.length && TYPED_FIELD.exec(maskCode(body).slice(0, at));
    if (!match) return null;
    const name = COMPLETED.find((_, i) => match[i + 1])!;
    const { gap, typed } = match.groups!;
    const space = gap ? "" : " ";
    if (name === "dependsOn") {
      const last = /^(?:[\w-]+\s*,\s*)*([\w-]*)$/.exec(typed)?.[1];
      if (last === undefined) return null;
      const write = (id: string) => isValueOf("id", id) ? (last === typed ? space : "") + id : null;
      return { kind: "id", ...typedSpan(last, offset), write };
    }
    const isWritten = line.fields.some((field) =>
      holdsDate(field) && field.start < at && at <= field.end
    );
    if (isWritten) return null;
    const takesTime = name === "scheduled" || (name === "due" && !fieldOf(line, "scheduled"));
    return {
      kind: "date",
      ...typedSpan(typed, offset),
      write: ({ day }) => space + writtenDay(day),
      beside: (date) => takesTime ? changeText(bodyStart, body, withTime(body, date, style)) : [],
    };
  },
  values(context, item) {
    const { bodyStart, line } = lineOf(context, item);
    return line.fields.flatMap((field): WrittenValue[] => {
      const { name, start, end, value, valueStart } = field;
      const day = holdsDate(field) ? dayOfField(field) : null;
      if (day !== null) return [{ start, end, day }];
      return [...name === "dependsOn" ? value.matchAll(/[^\s,]+/g) : []].map(({ 0: id, index }) => (
        { start: valueStart + index, end: valueStart + index + id.length, id }
      ));
    }).map((value) => shifted(value, bodyStart));
  },
  keywords: ({ settings }) => [
    ...new Set(allStatuses(settings.tasks).flatMap(({ type }) => MEANINGS[type].keyword ?? [])),
  ],
};

function lineOf(context: EditContext, item: ParsedItem) {
  const { body, end } = taskOf(context, item);
  const style = styleOf(context, item);
  return { body, bodyStart: end - 1 - body.length, style, line: parseTaskLine(body, style) };
}
