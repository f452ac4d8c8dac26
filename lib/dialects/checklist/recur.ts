/** The next occurrence of a 🔁 task. */
import type { EditContext } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { advance } from "../../time/advance.ts";
import type { Moment } from "../../time/civil.ts";
import { parseEvery } from "../../time/every.ts";
import { parseDay } from "../../time/iso.ts";
import { clampNotices, writtenDay } from "../markdown/refusals.ts";
import { withoutFields, withValue } from "./fields.ts";
import { referenceField } from "./read.ts";
import { taskOf } from "./task.ts";
import { fieldOf, parseTaskLine, timedField } from "./task_line.ts";

export interface Occurrence {
  /** The body with its dates moved. */
  readonly body: string;
  /** Undefined for a task without dates. */
  readonly next: Moment | undefined;
  readonly notices: string[];
}

/** Null when there is none: no rule that can be read, an impossible date, or no next date. */
export function nextOccurrence(context: EditContext, item: ParsedItem): Occurrence | null {
  const rule = item.repeat === null ? null : parseEvery(item.repeat);
  if (!rule) return null;
  const { tasks } = context.settings;
  let { body } = taskOf(context, item);
  const line = parseTaskLine(body);
  const reference = referenceField(line, tasks);
  if (!reference) return { body, next: undefined, notices: [] };
  const day = parseDay(reference.value);
  const time = reference === timedField(line) ? line.time?.time ?? null : null;
  const moved = day !== null && advance({ day, time }, rule, context.now, context.calendar);
  if (!moved) return null;

  const dropsScheduled = tasks.removeScheduledDateOnRecurrence && reference.name !== "scheduled";
  if (dropsScheduled) body = withoutFields(body, "scheduled");
  for (const name of ["start", "scheduled", "due"] as const) {
    const field = fieldOf(parseTaskLine(body), name);
    const from = field ? parseDay(field.value) : null;
    if (field && from !== null) {
      body = withValue(body, field, writtenDay(from + moved.next.day - day));
    }
  }
  return { body, next: moved.next, notices: clampNotices(moved.clamped, moved.next.day) };
}

/** Whether the note has the next occurrence already, as it does once a task has been reopened. */
export function isMade(context: EditContext, item: ParsedItem, { next }: Occurrence): boolean {
  const dayOf = (task: ParsedItem) => {
    const line = parseTaskLine(taskOf(context, task).body);
    return parseDay(referenceField(line, context.settings.tasks)?.value ?? "");
  };
  const others = context.note.items.filter((other) =>
    other !== item && other.repeat === item.repeat && other.title === item.title &&
    other.parent === item.parent && other.ownTags.join() === item.ownTags.join()
  );
  // With no open one the series would end here, whatever dates the finished ones have.
  const open = others.filter(({ status }) => status === "open");
  if (open.length === 0) return false;
  if (next && next.day !== dayOf(item) && others.some((other) => dayOf(other) === next.day)) {
    return true;
  }
  // Without a date, or counted from another day of finishing, it is known by where it stands.
  if (next && !parseEvery(item.repeat!)!.whenDone) return false;
  const line = item.line + (context.settings.tasks.recurrenceOnNextLine ? 1 : -1);
  return open.some((other) => other.line === line && (dayOf(other) === null) === !next);
}
