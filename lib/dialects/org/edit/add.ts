/** New headings, as the last child of a parent or at the end of the file. */
import { RefusalError } from "../../../errors/errors.ts";
import type { Edit, EditContext, NewTask } from "../../../model/dialect.ts";
import { endOfNote } from "../../../model/item_facts.ts";
import type { ParsedItem } from "../../../model/parsed.ts";
import { formatActive } from "../../../syntax/org/timestamp_write.ts";
import { insertAt } from "../../../text/splice.ts";
import { indented, indentUnder, settingsOf } from "./entry.ts";
import { escapeNotices, escapeTitle, leadingEscape } from "./escape.ts";
import { checkedPriority, checkedTags } from "./headline.ts";
import { checkRepeater } from "./planning.ts";
import { keywordFor } from "./states.ts";

export function add(context: EditContext, parent: ParsedItem | null, task: NewTask): Edit {
  const settings = settingsOf(context);
  const keyword = keywordFor(settings.workflow, null, "open").name;
  const priority = task.priority === null ? null : checkedPriority(task.priority, settings);
  const title = escapeTitle(task.title);
  const level = childLevel(context, parent);
  const heading = [
    "*".repeat(level),
    keyword,
    priority && `[#${priority}]`,
    leadingEscape(title, { keyword, priority }, settings.workflow) + title,
    task.tags.length > 0 && `:${checkedTags(task.tags).join(":")}:`,
  ].filter(Boolean).join(" ");
  const planning = indented(planningLine(task), indentUnder(context, level));
  const edit = appendTo(context, parent, `${heading}\n${planning}`);
  return { ...edit, notices: escapeNotices(heading, task.title) };
}

/** Both dates get the repeater, since Org drops a scheduled date that has none. */
function planningLine(task: NewTask): string {
  const entries = (["deadline", "scheduled"] as const).flatMap((kind) => {
    const date = task[kind];
    if (date && task.repeat !== null) checkRepeater(task.repeat, date.time);
    return date ? [`${kind.toUpperCase()}: ${formatActive(date, task.repeat)}`] : [];
  });
  if (entries.length > 0) return `${entries.join(" ")}\n`;
  if (task.repeat === null) return "";
  throw new RefusalError("A repeater needs a date to repeat", {
    remedy: "Give --scheduled or --deadline too.",
  });
}

export function addHeading(context: EditContext, parent: ParsedItem | null, typed: string): Edit {
  const title = escapeTitle(typed);
  const bare = { keyword: null, priority: null };
  const escape = leadingEscape(title, bare, settingsOf(context).workflow);
  return appendTo(
    context,
    parent,
    `${"*".repeat(childLevel(context, parent))} ${escape}${title}\n`,
  );
}

/** With `#+STARTUP: odd`, a level is two stars. */
export function levelStep(context: EditContext): number {
  const { startup } = settingsOf(context);
  return startup.findLast((word) => word === "odd" || word === "oddeven") === "odd" ? 2 : 1;
}

export function childLevel(context: EditContext, parent: ParsedItem | null): number {
  return parent ? parent.level + levelStep(context) : 1;
}

/** Puts text that starts with a heading after all that is beneath `parent`. */
export function appendTo(context: EditContext, parent: ParsedItem | null, text: string): Edit {
  const splice = insertAt(parent?.end ?? endOfNote(context.note), text);
  return { splices: [splice], item: { splice, offset: 0 } };
}
