/** Writes checklist lines so that Obsidian Tasks reads them, without rebuilding them as it does. */
import { RefusalError } from "../../errors/errors.ts";
import type { Edit, EditContext, Editor, NewTask } from "../../model/dialect.ts";
import { isClosed } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { singleSpaced } from "../../syntax/markdown/inline.ts";
import { spellingsOf } from "../../text/names.ts";
import { parseEvery } from "../../time/every.ts";
import { formatDay } from "../../time/iso.ts";
import { parseRepeater } from "../../time/recurrence.ts";
import { addNote, fill, listSlot } from "../markdown/append.ts";
import { checkTag, NO_CHANGE, togglePlainBox, withoutWords } from "../markdown/line_edits.ts";
import {
  badRepeat,
  cannotHold,
  CLOCK_REMEDY,
  doesNotRepeat,
  writtenDay,
} from "../markdown/refusals.ts";
import {
  changeTask,
  taskOf,
  titleText,
  usesDataview,
  withField,
  withoutDate,
  withoutFields,
  withProperty,
  withTime,
  withTitle,
  withWords,
} from "./fields.ts";
import { enterType, nextOccurrence, setState, statusOfType } from "./states.ts";
import { fieldOf, isValueOf, parseTaskLine, PRIORITY_WORDS } from "./task_line.ts";

const noClocks = cannotHold("A checklist line cannot hold a clock", CLOCK_REMEDY);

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
  plan(context, item, kind, date, repeat) {
    const name = kind === "deadline" ? "due" : kind;
    const line = parseTaskLine(taskOf(context, item).body);
    if (!date && !fieldOf(line, name) && item.stamps.some((stamp) => stamp.kind === kind)) {
      throw new RefusalError("This date comes from the name of the file", {
        remedy: "Give the task another date, or move it to another file.",
      });
    }
    const edit = change(context, item, (body, dataview) => {
      if (repeat === null) body = withoutFields(body, "repeat");
      else if (repeat) body = withField(body, "repeat", ruleText(repeat), dataview);
      if (!date) return withoutDate(body, name);
      return withTime(withField(body, name, writtenDay(date.day), dataview), date);
    });
    const shared = kind === "deadline" && date?.time != null && fieldOf(line, "scheduled");
    return { ...edit, notices: shared ? [ONE_TIME] : [] };
  },
  setPriority: (context, item, priority) =>
    change(context, item, (body, dataview) => withPriority(body, priority, dataview)),
  addTags: (context, item, tags) => change(context, item, (body) => withTags(body, tags)),
  removeTags: (context, item, names) =>
    change(context, item, (body) => {
      const gone = new Set(names.flatMap(spellingsOf));
      return withoutWords(body, parseTaskLine(body).tags.filter((tag) => gone.has(tag.name)));
    }),
  setProperty: (context, item, key, value) =>
    change(context, item, (body, dataview) => withProperty(body, key, value, dataview)),
  rename: (context, item, title) =>
    change(context, item, (body) => withFilter(context, withTitle(body, title))),
  setProgress: cannotHold(
    "A checklist line cannot hold progress",
    "Give it subtasks, or use an md-agenda heading such as ## TODO: Title (0/5).",
  ),
  toggle: (context, item, line) =>
    line === item.line ? setState(context, item, "next") : togglePlainBox(context, item, line),
  addNote,
  addClock: noClocks,
  stopClock: noClocks,
  recount: () => NO_CHANGE,
};

const ONE_TIME = "A checklist line holds one time, which counts for its scheduled date.";

function change(
  context: EditContext,
  item: ParsedItem,
  rewrite: (body: string, dataview: boolean) => string,
): Edit {
  const { tasks } = context.settings;
  const task = taskOf(context, item);
  const body = rewrite(task.body, usesDataview(task.body, tasks));
  if (body.includes(tasks.globalFilter)) return { splices: changeTask(task, body) };
  throw new RefusalError(`Without ${tasks.globalFilter}, the global filter, this is no task`, {
    remedy: "Remove it in an editor if that is what you want.",
  });
}

function add(context: EditContext, parent: ParsedItem | null, task: NewTask): Edit {
  const { tasks } = context.settings;
  const { scheduled, deadline, repeat } = task;
  const dataview = fileUsesDataview(context);
  let body = withTags(withFilter(context, ` ${titleText(task.title)}`), task.tags);
  body = withPriority(body, task.priority, dataview);
  if (repeat) body = withField(body, "repeat", ruleText(repeat), dataview);
  if (tasks.setCreatedDate) {
    body = withField(body, "created", formatDay(context.now.today), dataview);
  }
  for (const [name, date] of [["due", deadline], ["scheduled", scheduled]] as const) {
    if (date) body = withTime(withField(body, name, writtenDay(date.day), dataview), date);
  }
  const slot = listSlot(context, parent);
  const { symbol } = statusOfType(tasks, " ", "TODO");
  const notices = scheduled && deadline?.time != null ? [ONE_TIME] : [];
  return { ...fill(slot, `${slot.indent}${slot.bullet} [${symbol}]${body}\n`), notices };
}

/** As the vault says, or else as most of the file's tasks with fields do. */
function fileUsesDataview(context: EditContext): boolean {
  let lead = 0;
  for (const item of context.note.items) {
    const [field] = item.level === 0 ? parseTaskLine(taskOf(context, item).body).fields : [];
    if (field) lead += field.dataview ? 1 : -1;
  }
  return lead > 0 || context.settings.tasks.taskFormat === "dataview";
}

function withFilter({ settings: { tasks } }: EditContext, body: string): string {
  if (body.includes(tasks.globalFilter)) return body;
  const at = parseTaskLine(body).time?.end ?? 0;
  return `${body.slice(0, at)} ${tasks.globalFilter}${body.slice(at)}`;
}

function withTags(body: string, tags: readonly string[]): string {
  tags.forEach(checkTag);
  const present = new Set(parseTaskLine(body).tags.flatMap(({ name }) => spellingsOf(name)));
  const words = tags.filter((name) => !present.has(name)).map((name) => ` #${name}`).join("");
  const [field] = parseTaskLine(words).fields;
  if (!field) return words === "" ? body : withWords(body, words);
  throw new RefusalError(`Part of this tag would be read as the task's ${field.name}`, {
    excerpt: words.trim(),
    remedy: "Leave the emoji out, or put it elsewhere in the tag.",
  });
}

function withPriority(body: string, priority: string | null, dataview: boolean): string {
  if (priority === null) return withoutFields(body, "priority");
  const letter = "ABCDE"[PRIORITY_WORDS.indexOf(priority.toLowerCase())] ?? priority;
  if (/^[A-E]$/.test(letter)) return withField(body, "priority", letter, dataview);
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
