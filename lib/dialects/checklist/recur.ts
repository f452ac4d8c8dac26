/** The next occurrence of a 🔁 task. */
import type { EditContext } from "../../model/dialect.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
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
  const series = seriesOf(context.note, item);
  // With no other open one the series would end here, whatever dates the finished ones have.
  if (series.open.size === (item.status === "open" ? 1 : 0)) return false;
  series.days ??= new Set(series.tasks.map(dayOf));
  if (next && next.day !== dayOf(item) && series.days.has(next.day)) return true;
  // Without a date, or counted from another day of finishing, it is known by where it stands.
  if (next && !parseEvery(item.repeat!)!.whenDone) return false;
  const line = item.line + (context.settings.tasks.recurrenceOnNextLine ? 1 : -1);
  const neighbour = series.open.get(line);
  return neighbour !== undefined && (dayOf(neighbour) === null) === !next;
}

/** The occurrences of one task. */
interface Series {
  readonly tasks: ParsedItem[];
  /** By line. */
  readonly open: Map<number, ParsedItem>;
  days?: Set<number | null>;
}

/** Kept for each note, since one command may finish thousands of its tasks. */
const known = new WeakMap<ParsedNote, Map<string, Series>>();

function seriesOf(note: ParsedNote, item: ParsedItem): Series {
  const keyOf = ({ parent, repeat, title, ownTags }: ParsedItem) =>
    [parent, repeat, title, ownTags].join("\n");
  if (!known.has(note)) {
    const groups = Map.groupBy(note.items.filter(({ repeat }) => repeat !== null), keyOf);
    known.set(
      note,
      new Map(
        groups.entries().map(([key, tasks]) => {
          const open = tasks.filter(({ status }) => status === "open");
          return [key, { tasks, open: new Map(open.map((task) => [task.line, task])) }];
        }),
      ),
    );
  }
  return known.get(note)!.get(keyOf(item))!;
}
