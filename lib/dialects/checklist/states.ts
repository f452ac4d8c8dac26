/** Moves a task from one status to another, with the dates and the occurrence that this brings. */
import { RefusalError } from "../../errors/errors.ts";
import type { Edit, EditContext } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { CheckboxStatus, TasksSettings } from "../../model/settings.ts";
import { insertAt, replaceSpan } from "../../text/splice.ts";
import { formatDay } from "../../time/iso.ts";
import { joinsAbove } from "../markdown/append.ts";
import { NO_CHANGE, withoutWords } from "../markdown/line_edits.ts";
import { outdentOrphans } from "../markdown/list_indent.ts";
import { locate } from "../markdown/locate.ts";
import { unknownKeyword } from "../markdown/refusals.ts";
import { usesDataview, withField, withoutFields } from "./fields.ts";
import { isMade, nextOccurrence } from "./recur.ts";
import { allStatuses, MEANINGS, statusOf, type StatusType } from "./statuses.ts";
import { changeTask, type Task, taskOf } from "./task.ts";
import { fieldOf, parseTaskLine } from "./task_line.ts";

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
  const dataview = usesDataview(task.body, tasks);
  const today = formatDay(context.now.today);
  let body = withoutFields(task.body, "completion", "cancelled");
  if (type === "DONE" && tasks.setDoneDate) body = withField(body, "completion", today, dataview);
  if (type === "CANCELLED" && tasks.setCancelledDate) {
    body = withField(body, "cancelled", today, dataview);
  }
  const splices = changeTask(task, body, symbol);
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
  const deletes = /^delete$/i.test(fieldOf(parseTaskLine(task.body), "onCompletion")?.value ?? "");
  const occurrence = nextOccurrence(context, item);
  const next = occurrence?.next;
  if (!occurrence || isMade(context, item, occurrence)) {
    const notices = item.repeat !== null && !occurrence
      ? [`"${item.repeat}" gives no next date, so the series has ended.`]
      : [];
    if (!deletes) return { ...ticked, next, notices };
    if (item.lastLine > item.line) notices.push("The lines under it stay.");
    const gap = joinsAbove(context.note, task.end) ? "\n" : "";
    const splices = [replaceSpan(task, gap), ...outdentOrphans(locate(context.note, item))];
    return { splices, item: null, next, notices };
  }

  const dataview = usesDataview(task.body, tasks);
  let body = withoutFields(
    occurrence.body,
    "id",
    "dependsOn",
    "created",
    "completion",
    "cancelled",
  );
  const { blockLink } = parseTaskLine(body);
  if (blockLink) body = withoutWords(body, [blockLink]);
  if (tasks.setCreatedDate) {
    body = withField(body, "created", formatDay(context.now.today), dataview);
  }
  const { symbol } = statusOfType(tasks, doneSymbol, "TODO", "IN_PROGRESS");
  const line = `${task.prefix}[${symbol}]${body}\n`;
  const splices = deletes
    ? changeTask(task, body, symbol)
    : [...ticked.splices, insertAt(tasks.recurrenceOnNextLine ? task.end : task.start, line)];
  return { splices, next, notices: occurrence.notices };
}
