/** Changes to the dates and the time of a task line, each in the spelling that it has. */
import { RefusalError } from "../../errors/errors.ts";
import type { PlannedDate } from "../../model/dialect.ts";
import { skipSpaces } from "../../syntax/markdown/inline.ts";
import { applySplices, insertAt, type Splice } from "../../text/splice.ts";
import { MINUTES_PER_DAY, type Moment } from "../../time/civil.ts";
import { formatTime } from "../../time/iso.ts";
import { formatMomentStyle } from "../../time/moment_format.ts";
import { withoutWords } from "../markdown/line_edits.ts";
import { writtenDay } from "../markdown/refusals.ts";
import { insertBefore, type Style, trailingFields, withField, withoutFields } from "./fields.ts";
import { cardForm, type DateForm } from "./plugin_dates.ts";
import {
  dayOfField,
  type Field,
  fieldOf,
  parseTaskLine,
  plannedField,
  PLUGIN_NAMES,
  type TaskLine,
  timeOfField,
} from "./task_line.ts";

type Planned = "scheduled" | "due";

/** Sets a date where it stands. A new deadline is a Kanban date if `asCard` says so. */
export function withDate(
  body: string,
  name: Planned,
  date: PlannedDate,
  style: Style,
  asCard: () => boolean,
): string {
  const line = parseTaskLine(body, style);
  const field = plannedField(line, name);
  if (field ? !field.date : name !== "due" || !asCard()) {
    return withTime(withField(body, name, writtenDay(date.day), style), date, style);
  }
  if (date.endTime !== null) {
    throw new RefusalError("This way of writing a date cannot hold a range of times", {
      remedy: "Give the start alone, such as 14:00.",
    });
  }
  const moment = { day: date.day, time: date.time ?? field?.date?.time ?? null };
  let result = field
    ? applySplices(body, [rewritten(field, moment, style)])
    : withCardDate(line, moment, style);
  if (date.time !== null && (!field || field.name === "cardDate")) {
    result = withCardTime(parseTaskLine(result, style), moment, style);
  }
  const after = parseTaskLine(result, style);
  const written = plannedField(after, name);
  const holds = written && dayOfField(written) === date.day &&
    (date.time === null || timeOfField(after, written) === date.time);
  if (holds) return result;
  throw new RefusalError("The date would not be read back from this line", {
    excerpt: result.trim(),
    remedy: "Give the plugin a format with a whole year and a 24-hour or am/pm time.",
  });
}

function textOf({ date, dateTime }: DateForm, moment: Moment, { options }: Style): string {
  writtenDay(moment.day);
  return formatMomentStyle(moment.time === null ? date : dateTime, moment, options);
}

function rewritten({ date, valueStart, value }: Field, moment: Moment, style: Style): Splice {
  const text = date ? textOf(date.form, moment, style) : writtenDay(moment.day);
  return { start: valueStart, end: valueStart + value.length, text };
}

/** Before the fields that must end the line for Obsidian Tasks and Reminder to read them. */
function withCardDate(line: TaskLine, moment: Moment, style: Style): string {
  const { kanban } = style;
  const form = cardForm(kanban, kanban["link-date-to-daily-note"] ? "link" : "date");
  const next = trailingFields(line).find(({ start }) => !line.body.startsWith("(@", start));
  return insertBefore(line, next, ` ${kanban["date-trigger"]}${textOf(form, moment, style)}`);
}

function withCardTime(line: TaskLine, moment: Moment, style: Style): string {
  const [date, time] = [fieldOf(line, "cardDate"), fieldOf(line, "cardTime")];
  if (!date) return line.body;
  const { kanban } = style;
  const added = ` ${kanban["time-trigger"]}${textOf(cardForm(kanban, "time"), moment, style)}`;
  return applySplices(line.body, [
    time ? rewritten(time, moment, style) : insertAt(date.end, added),
  ]);
}

/** The last date takes the line's time along, which would otherwise turn into title. */
export function withoutDate(body: string, name: Planned, style: Style): string {
  const before = parseTaskLine(body, style);
  const gone = fieldOf(before, name) ? name : PLUGIN_NAMES[name];
  const result = gone === "cardDate"
    ? withoutFields(body, style, gone, "cardTime")
    : withoutFields(body, style, gone);
  const line = parseTaskLine(result, { ...style, inEntry: style.inEntry && name === "due" });
  return before.timed && line.time && !line.timed ? withoutWords(result, [line.time]) : result;
}

/** Moves the dates that say when to do a task, and keeps their times. */
export function withDatesMoved(body: string, days: number, style: Style): string {
  const line = parseTaskLine(body, style);
  const splices = line.fields.flatMap((field) => {
    const { name, date } = field;
    const moves = name === "reminder" || name === "cardDate" ||
      (/^(?:start|scheduled|due)$/.test(name) && field === fieldOf(line, name));
    const day = moves ? dayOfField(field) : null;
    return day === null
      ? []
      : rewritten(field, { day: day + days, time: date?.time ?? null }, style);
  });
  return applySplices(body, splices);
}

/** Writes a time at the start of the text. A new start keeps the length of a range. */
export function withTime(body: string, { time, endTime }: PlannedDate, style: Style): string {
  if (time === null) return body;
  const present = parseTaskLine(body, style).time;
  const kept = present?.endTime == null ? null : time + present.endTime - present.time;
  const end = endTime ?? (kept === null ? null : (kept + MINUTES_PER_DAY) % MINUTES_PER_DAY);
  if (present?.time === time && present.endTime === end) return body;
  const { start, end: stop } = present ?? { start: skipSpaces(body, 0), end: skipSpaces(body, 0) };
  const dash = /\s*[-–]\s*/.exec(body.slice(start, stop))?.[0] ?? " - ";
  const times = formatTime(time) + (end === null ? "" : dash + formatTime(end));
  const text = present ? times : `${start === 0 ? " " : ""}${times} `;
  return applySplices(body, [{ start, end: stop, text }]);
}
