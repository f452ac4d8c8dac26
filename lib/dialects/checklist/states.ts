/** Moves a task from one status to another, with the dates and the occurrence that this brings. */
import { RefusalError } from "../../errors/errors.ts";
import type { Edit, EditContext } from "../../model/dialect.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import type { CheckboxStatus, TasksSettings } from "../../model/settings.ts";
import { insertAt, replaceSpan } from "../../text/splice.ts";
import { advance } from "../../time/advance.ts";
import type { Moment } from "../../time/civil.ts";
import { parseEvery, withTimes } from "../../time/every.ts";
import { formatDay } from "../../time/iso.ts";
import { joinsAbove } from "../markdown/append.ts";
import { outdentOrphans } from "../markdown/levels.ts";
import { NO_CHANGE, withoutWords } from "../markdown/line_edits.ts";
import { locate } from "../markdown/locate.ts";
import { clampNotices, unknownKeyword } from "../markdown/refusals.ts";
import { afterClocks, stopClocks } from "./clocking.ts";
import { withDatesMoved } from "./dates.ts";
import {
  changeTask,
  spellingsIn,
  styleOf,
  type Task,
  taskOf,
  withField,
  withoutFields,
  withValue,
} from "./fields.ts";
import { allStatuses, MEANINGS, statusOf, type StatusType } from "./statuses.ts";
import { dayOfField, fieldOf, parseTaskLine, referenceField, timeOfField } from "./task_line.ts";

/** The first status of a type along the chain of next symbols, or failing that of any. */
export function statusOfType(
  settings: TasksSettings,
  from: string,
  ...types: StatusType[]
): CheckboxStatus {
  const chain = [statusOf(from, settings)];
  while (chain.length <= settings.statuses.length + 2) {
    chain.push(statusOf(chain[chain.length - 1].nextStatusSymbol || " ", settings));
  }
  for (const statuses of [chain, allStatuses(settings)]) {
    for (const type of types) {
      const status = statuses.find((status) => status.type === type);
      if (status) return status;
    }
  }
  throw new RefusalError(`This vault has no status of the type ${types[0]}`, {
    remedy: "Add one in the settings of Obsidian Tasks.",
  });
}

export function enterType(context: EditContext, item: ParsedItem, type: StatusType): Edit {
  const { symbol } = taskOf(context, item);
  return enter(context, item, statusOfType(context.settings.tasks, symbol, type));
}

export function setState(context: EditContext, item: ParsedItem, state: string): Edit {
  const { tasks } = context.settings;
  const present = statusOf(taskOf(context, item).symbol, tasks);
  const statuses = allStatuses(tasks);
  const name = state.toUpperCase().replace("CANCELED", "CANCELLED");
  let status: CheckboxStatus | undefined;
  if (state === "next") status = statusOf(present.nextStatusSymbol || " ", tasks);
  else if (state === "prev") {
    status = statuses.find(({ nextStatusSymbol }) => nextStatusSymbol === present.symbol) ??
      statusOfType(tasks, " ", "TODO");
  } else {
    status = statuses.find(({ type }) => (MEANINGS[type].keyword ?? "NONE") === name) ??
      statuses.find((status) => status.name.toUpperCase() === name || status.symbol === state);
  }
  if (status) return enter(context, item, status);
  if (state !== "none") {
    throw unknownKeyword(state, statuses.flatMap(({ type }) => MEANINGS[type].keyword ?? []));
  }
  throw new RefusalError("A checklist line cannot be without a state", {
    remedy: "Cancel the task, or remove its checkbox in an editor.",
  });
}

function enter(context: EditContext, item: ParsedItem, status: CheckboxStatus): Edit {
  const { tasks } = context.settings;
  const task = taskOf(context, item);
  const { type, symbol } = status;
  if (symbol === task.symbol) return NO_CHANGE;
  if (statusOf(task.symbol, tasks).type === type) {
    return { splices: changeTask(task, task.body, symbol) };
  }
  const style = styleOf(context, item);
  const today = formatDay(context.now.today);
  let body = withoutFields(task.body, style, "completion", "cancelled");
  if (type === "DONE" && tasks.setDoneDate) body = withField(body, "completion", today, style);
  if (type === "CANCELLED" && tasks.setCancelledDate) {
    body = withField(body, "cancelled", today, style);
  }
  const splices = changeTask(task, body, symbol);
  if (type === "DONE" || type === "CANCELLED") splices.push(...stopClocks(context, item));
  if (type === "DONE") return finish(context, item, task, symbol, { splices });
  const ends = type === "CANCELLED" && item.repeat !== null && item.status === "open";
  const notice = "The series has ended. To pass over one occurrence only, use `daybook skip`.";
  return { splices, notices: ends ? [notice] : [] };
}

/** Adds the next occurrence to the edit that ticks a task, and follows its 🏁. */
function finish(
  context: EditContext,
  item: ParsedItem,
  task: Task,
  doneSymbol: string,
  ticked: Edit,
): Edit {
  const { tasks } = context.settings;
  const style = styleOf(context, item);
  const onCompletion = fieldOf(parseTaskLine(task.body, style), "onCompletion");
  const deletes = /^delete$/i.test(onCompletion?.value ?? "");
  const occurrence = nextOccurrence(context, item);
  const next = occurrence?.next;
  if (!occurrence || isMade(context, item, occurrence)) {
    const notices = ignoredNotices(item);
    if (item.repeat !== null && !occurrence) {
      notices.push(`"${item.repeat}" gives no next date, so the series has ended.`);
    }
    // Its clock lines would pass to the task above.
    const isClocked = item.clocks.length > 0;
    if (deletes && isClocked) notices.push("It is not deleted, since it has clocks.");
    if (!deletes || isClocked) return { ...ticked, next, notices };
    if (item.lastLine > item.line) notices.push("The lines under it stay.");
    const gap = joinsAbove(context.note, task.end) ? "\n" : "";
    const splices = [replaceSpan(task, gap), ...outdentOrphans(locate(context.note, item))];
    return { splices, item: null, next, notices };
  }

  let body = withoutFields(
    occurrence.body,
    style,
    "id",
    "dependsOn",
    "created",
    "completion",
    "cancelled",
  );
  const { blockLink } = parseTaskLine(body, style);
  if (blockLink) body = withoutWords(body, [blockLink]);
  if (tasks.setCreatedDate) {
    body = withField(body, "created", formatDay(context.now.today), style);
  }
  const { symbol } = statusOfType(tasks, doneSymbol, "TODO", "IN_PROGRESS");
  const line = `${task.prefix}[${symbol}]${body}\n`;
  const { start } = tasks.recurrenceOnNextLine ? afterClocks(context, item) : task;
  const splices = deletes
    ? [...changeTask(task, body, symbol), ...stopClocks(context, item)]
    : [...ticked.splices, insertAt(start, line)];
  return { splices, next, notices: occurrence.notices };
}

/** The next occurrence of a 🔁 task. */
interface Occurrence {
  /** The body with its dates moved. */
  readonly body: string;
  /** Undefined for a task without dates. */
  readonly next: Moment | undefined;
  readonly notices: string[];
}

/** Null when there is none: no rule that can be read, an impossible date, or no next date. */
export function nextOccurrence(context: EditContext, item: ParsedItem): Occurrence | null {
  const rule = item.repeat === null ? null : parseEvery(item.repeat);
  if (!rule || rule.times === 1) return null;
  const { tasks } = context.settings;
  const style = styleOf(context, item);
  let { body } = taskOf(context, item);
  const line = parseTaskLine(body, style);
  const reference = referenceField(line, tasks.removeScheduledDateOnRecurrence);
  const notices = ignoredNotices(item);
  if (rule.times !== null) {
    const field = fieldOf(line, "repeat")!;
    body = withValue(body, field, withTimes(field.value, rule.times - 1));
  }
  const until = rule.until ?? Infinity;
  if (!reference) return context.now.today < until ? { body, next: undefined, notices } : null;
  const day = dayOfField(reference);
  const time = timeOfField(line, reference);
  const moved = day !== null && advance({ day, time }, rule, context.now, context.calendar);
  if (!moved || moved.next.day > until) return null;

  const dropsScheduled = tasks.removeScheduledDateOnRecurrence && reference.name !== "scheduled";
  if (dropsScheduled) body = withoutFields(body, style, "scheduled");
  body = withDatesMoved(body, moved.next.day - day, style);
  notices.push(...clampNotices(moved.clamped, moved.next.day));
  return { body, next: moved.next, notices };
}

function ignoredNotices({ repeat }: ParsedItem): string[] {
  const ignored = repeat && parseEvery(repeat)?.ignored;
  return ignored
    ? [`The words "${ignored}" are no part of the repeat rule, and were ignored.`]
    : [];
}

/** Whether the note has the next occurrence already, as it does once a task has been reopened. */
function isMade(context: EditContext, item: ParsedItem, { next }: Occurrence): boolean {
  const dayOf = (task: ParsedItem) => {
    const line = parseTaskLine(taskOf(context, task).body, spellingsIn(context));
    const field = referenceField(line, context.settings.tasks.removeScheduledDateOnRecurrence);
    return field ? dayOfField(field) : null;
  };
  const series = seriesOf(context.note, item);
  // With no other open one the series would end here, whatever dates the finished ones have.
  if (series.open.size === (item.status === "open" ? 1 : 0)) return false;
  series.days ??= new Set(series.tasks.map(dayOf));
  if (next && next.day !== dayOf(item) && series.days.has(next.day)) return true;
  // Without a date, or counted from another day of finishing, it is known by where it stands.
  if (next && !parseEvery(item.repeat!)!.whenDone) return false;
  const line = context.settings.tasks.recurrenceOnNextLine
    ? afterClocks(context, item).line
    : item.line - 1;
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
    [parent, withTimes(repeat ?? "", 0), title, ownTags].join("\n");
  let series = known.get(note);
  if (!series) {
    known.set(note, series = new Map());
    for (
      const [key, tasks] of Map.groupBy(note.items.filter(({ repeat }) => repeat !== null), keyOf)
    ) {
      const open = tasks.filter(({ status }) => status === "open");
      series.set(key, { tasks, open: new Map(open.map((task) => [task.line, task])) });
    }
  }
  return series.get(keyOf(item))!;
}
