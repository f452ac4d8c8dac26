/** Writes checklist lines so that Obsidian Tasks reads them, without rebuilding them as it does. */
import { RefusalError } from "../../errors/errors.ts";
import type { Edit, EditContext, Editor, NewTask, PlannedDate } from "../../model/dialect.ts";
import { isClosed, stampOf } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { singleSpaced } from "../../syntax/markdown/inline.ts";
import { spellingsOf } from "../../text/names.ts";
import { parseEvery } from "../../time/every.ts";
import { formatDay } from "../../time/iso.ts";
import { parseRepeater } from "../../time/recurrence.ts";
import { addNote, fill, listSlot } from "../markdown/append.ts";
import { boardIn } from "../markdown/lanes.ts";
import { checkTag, NO_CHANGE, togglePlainBox, withoutWords } from "../markdown/line_edits.ts";
import { badRepeat, cannotHold, doesNotRepeat, writtenDay } from "../markdown/refusals.ts";
import { addClock, stopClock } from "./clocking.ts";
import { withDate, withoutDate, withTime } from "./dates.ts";
import {
  changeTask,
  insertBefore,
  spellingsIn,
  type Style,
  styleOf,
  taskOf,
  titleText,
  trailingFields,
  withField,
  withoutFields,
  withProperty,
  withTitle,
} from "./fields.ts";
import { enterType, nextOccurrence, setState, statusOfType } from "./states.ts";
import {
  fieldOf,
  FIELDS,
  isValueOf,
  parseTaskLine,
  plannedField,
  PRIORITY_WORDS,
  type TaskLine,
} from "./task_line.ts";

export const editor: Editor = {
  add,
  close: (context, item, as) => enterType(context, item, as === "done" ? "DONE" : "CANCELLED"),
  reopen: (context, item) => isClosed(item) ? enterType(context, item, "TODO") : NO_CHANGE,
  skip(context, item) {
    const occurrence = isClosed(item) ? null : nextOccurrence(context, item);
    if (!occurrence && item.stamps.some(({ until }) => until !== null) && !isClosed(item)) {
      throw new RefusalError("This is the last task of its series, so there is none to skip to", {
        remedy: "Drop it with `daybook cancel`, or give it another rule with --repeat.",
      });
    }
    if (!occurrence?.next) throw doesNotRepeat();
    const { body, next, notices } = occurrence;
    return { ...change(context, item, () => body), next, notices };
  },
  setState,
  plan,
  pinDate: (context, item) => change(context, item, (body, style) => pinned(body, item, style)),
  setPriority: (context, item, priority) =>
    change(context, item, (body, style) => withPriority(body, priority, style)),
  addTags: (context, item, tags) =>
    change(context, item, (body, style) => withTags(body, tags, style)),
  removeTags: (context, item, names) =>
    change(context, item, (body, style) => {
      const gone = new Set(names.flatMap(spellingsOf));
      const { tags } = parseTaskLine(body, style);
      return withoutWords(body, tags.filter((tag) => gone.has(tag.name)));
    }),
  setProperty: (context, item, key, value) =>
    change(context, item, (body, style) => {
      const result = withProperty(body, key, value, style);
      return parseTaskLine(result, style).timed ? result : pinned(result, item, style);
    }),
  rename: (context, item, title) =>
    change(
      context,
      item,
      (body, style) => withFilter(context, withTitle(body, title, style), style),
    ),
  setProgress: cannotHold(
    "A checklist line cannot hold progress",
    "Give it subtasks, or use an md-agenda heading such as ## TODO: Title (0/5).",
  ),
  toggle: (context, item, line) =>
    line === item.line ? setState(context, item, "next") : togglePlainBox(context, item, line),
  addNote,
  addClock,
  stopClock,
  recount: () => NO_CHANGE,
};

const ONE_TIME = "A checklist line holds one time, which counts for its scheduled date.";

function plan(
  context: EditContext,
  item: ParsedItem,
  kind: "scheduled" | "deadline",
  date: PlannedDate | null,
  repeat: string | null | undefined,
): Edit {
  const name = kind === "deadline" ? "due" : kind;
  const line = parseTaskLine(taskOf(context, item).body, spellingsIn(context));
  const stamp = stampOf(item, kind);
  if (!date && stamp && !stamp.ofEntry && !plannedField(line, name)) {
    throw new RefusalError("This date comes from the name of the file", {
      remedy: "Give the task another date, or move it to another file.",
    });
  }
  const notices: string[] = [];
  const edit = change(context, item, (body, style) => {
    if (repeat === null) body = withoutFields(body, style, "repeat");
    else if (repeat) body = withField(body, "repeat", ruleText(repeat), style);
    if (!date) return withoutDate(body, name, style);
    // A rule needs a written date to count from.
    if (stamp?.ofEntry && stamp.day === date.day && !repeat) return withTime(body, date, style);
    body = withDate(pinned(body, item, style), name, date, style, () => hasCardDates(context));
    if (kind === "deadline" && date.time !== null && sharesTime(body, style)) {
      notices.push(ONE_TIME);
    }
    return body;
  });
  return { ...edit, notices };
}

/** Whether the deadline has no time of its own, and the line's is that of ⏳. */
function sharesTime(body: string, style: Style): boolean {
  const line = parseTaskLine(body, style);
  return fieldOf(line, "scheduled") !== undefined && !plannedField(line, "due")?.date;
}

/** Writes out the date that a line has from its journal entry. */
function pinned(body: string, item: ParsedItem, style: Style): string {
  const stamp = item.stamps.find(({ ofEntry }) => ofEntry);
  return stamp ? withField(body, "scheduled", writtenDay(stamp.day), style) : body;
}

/** Kept for each note, since one command may date thousands of its cards. */
const withCardDates = new WeakMap<ParsedNote, boolean>();

function hasCardDates(context: EditContext): boolean {
  return boardIn(context) !== null && withCardDates.getOrInsertComputed(
    context.note,
    () => linesOf(context).some((line) => fieldOf(line, "cardDate")),
  );
}

function linesOf(context: EditContext): TaskLine[] {
  return context.note.items.filter(({ level }) => level === 0)
    .map((item) => parseTaskLine(taskOf(context, item).body, spellingsIn(context)));
}

function change(
  context: EditContext,
  item: ParsedItem,
  rewrite: (body: string, style: Style) => string,
): Edit {
  const { tasks } = context.settings;
  const task = taskOf(context, item);
  const body = rewrite(task.body, styleOf(context, item));
  if (body.includes(tasks.globalFilter)) return { splices: changeTask(task, body) };
  throw new RefusalError(`Without ${tasks.globalFilter}, the global filter, this is no task`, {
    remedy: "Remove it in an editor if that is what you want.",
  });
}

function add(context: EditContext, parent: ParsedItem | null, task: NewTask): Edit {
  const { tasks } = context.settings;
  const { scheduled, deadline, repeat } = task;
  const style = { ...spellingsIn(context), dataview: fileUsesDataview(context) };
  let body = withTags(
    withFilter(context, ` ${titleText(task.title, style)}`, style),
    task.tags,
    style,
  );
  body = withPriority(body, task.priority, style);
  if (repeat) body = withField(body, "repeat", ruleText(repeat), style);
  if (tasks.setCreatedDate) {
    body = withField(body, "created", formatDay(context.now.today), style);
  }
  for (const [name, date] of [["due", deadline], ["scheduled", scheduled]] as const) {
    if (date) body = withDate(body, name, date, style, () => hasCardDates(context));
  }
  const slot = listSlot(context, parent);
  const { symbol } = statusOfType(tasks, " ", "TODO");
  const notices = deadline?.time != null && sharesTime(body, style) ? [ONE_TIME] : [];
  return { ...fill(slot, `${slot.indent}${slot.bullet} [${symbol}]${body}\n`), notices };
}

/** As the vault says, or else as most of the file's tasks with fields do. */
function fileUsesDataview(context: EditContext): boolean {
  let lead = 0;
  for (const { fields } of linesOf(context)) {
    const field = fields.find(({ name, dataview }) => dataview || name in FIELDS);
    if (field) lead += field.dataview ? 1 : -1;
  }
  return lead > 0 || context.settings.tasks.taskFormat === "dataview";
}

function withFilter({ settings: { tasks } }: EditContext, body: string, style: Style): string {
  if (body.includes(tasks.globalFilter)) return body;
  const at = parseTaskLine(body, style).time?.end ?? 0;
  return `${body.slice(0, at)} ${tasks.globalFilter}${body.slice(at)}`;
}

function withTags(body: string, tags: readonly string[], style: Style): string {
  tags.forEach(checkTag);
  const line = parseTaskLine(body, style);
  const present = new Set(line.tags.flatMap(({ name }) => spellingsOf(name)));
  const words = tags.filter((name) => !present.has(name)).map((name) => ` #${name}`).join("");
  const [field] = parseTaskLine(words, style).fields;
  if (words === "") return body;
  const [first] = trailingFields(line);
  const next = line.fields.find((each) => each === first || !(each.name in FIELDS));
  if (!field) return insertBefore(line, next, words);
  throw new RefusalError(`Part of this tag would be read as the task's ${field.name}`, {
    excerpt: words.trim(),
    remedy: "Leave the emoji out, or put it elsewhere in the tag.",
  });
}

function withPriority(body: string, priority: string | null, style: Style): string {
  if (priority === null) return withoutFields(body, style, "priority");
  const letter = "ABCDE"[PRIORITY_WORDS.indexOf(priority.toLowerCase())] ?? priority;
  if (/^[A-E]$/.test(letter)) return withField(body, "priority", letter, style);
  throw new RefusalError(`A checklist line cannot hold the priority ${priority}`, {
    remedy: `Choose A to E, ${PRIORITY_WORDS.join(", ")}, or none.`,
  });
}

const UNIT_WORDS: Record<string, string> = { d: "day", w: "week", m: "month", y: "year" };

/** A rule as typed, or a repeater such as `+2w` in words. */
function ruleText(typed: string): string {
  const text = singleSpaced(typed);
  if (parseEvery(text) && isValueOf("repeat", text)) return text;
  const rule = parseRepeater(text);
  const unit = rule && rule.style !== "++" && rule.maxDays === null && UNIT_WORDS[rule.unit];
  if (!unit) throw badRepeat(typed, '"every week" or "every 3 days when done"');
  const step = rule.count === 1 ? unit : `${rule.count} ${unit}s`;
  return `every ${step}${rule.style === ".+" ? " when done" : ""}`;
}
