import { RefusalError, UsageError } from "../errors/errors.ts";
import type { PlannedDate } from "../model/dialect.ts";
import { stampOf } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { WriteOptions } from "../model/write.ts";
import { fileOfRef, findTarget, findTargets, noSuchNote } from "../query/refs.ts";
import type { Ref, Refs } from "../query/types.ts";
import type { Session } from "../session/session.ts";
import { parseShift, shiftMoment } from "../time/when.ts";
import { changeOf, type ItemChange } from "./change.ts";
import { commit, editItems, labelOf } from "./commit.ts";
import { editEach } from "./edit_each.ts";
import { readPlannedDate } from "./planned_date.ts";
import type {
  CloseOptions,
  DateChange,
  EditorPlace,
  EditResult,
  PlanOptions,
  TagOptions,
} from "./types.ts";
import { readPriority, readTags, readText, readTitle } from "./values.ts";

export function done(
  session: Session,
  refs: Refs,
  options: CloseOptions = {},
): Promise<EditResult> {
  return editItems(session, refs, {
    verb: "done",
    wanted: "open",
    effect: "state",
    closing: "taskDone",
    options,
    edit: (editor, context, item) => editor.close(context, item, "done", options.force ?? false),
  });
}

export function cancel(
  session: Session,
  refs: Refs,
  options: WriteOptions = {},
): Promise<EditResult> {
  return editItems(session, refs, {
    verb: "cancel",
    wanted: "open",
    effect: "state",
    closing: "taskCancelled",
    options,
    edit: (editor, context, item) => editor.close(context, item, "cancelled", false),
  });
}

export function reopen(
  session: Session,
  refs: Refs,
  options: WriteOptions = {},
): Promise<EditResult> {
  return editItems(session, refs, {
    verb: "reopen",
    wanted: "closed",
    effect: "state",
    options,
    edit: (editor, context, item) => editor.reopen(context, item),
  });
}

export function skip(
  session: Session,
  refs: Refs,
  options: WriteOptions = {},
): Promise<EditResult> {
  return editItems(session, refs, {
    verb: "skip",
    wanted: "open",
    effect: "text",
    options,
    edit: (editor, context, item) => editor.skip(context, item),
  });
}

export function state(
  session: Session,
  refs: Refs,
  keyword: string,
  options: CloseOptions = {},
): Promise<EditResult> {
  return editItems(session, refs, {
    verb: `state ${keyword}:`,
    effect: "state",
    closing: /^cancell?ed$/i.test(keyword) ? "taskCancelled" : "taskDone",
    options,
    edit: (editor, context, item) =>
      editor.setState(context, item, keyword, options.force ?? false),
  });
}

type Kind = "scheduled" | "deadline";

export function schedule(
  session: Session,
  refs: Refs,
  when: DateChange,
  options: PlanOptions = {},
): Promise<EditResult> {
  return plan(session, refs, "scheduled", when, options);
}

export function deadline(
  session: Session,
  refs: Refs,
  when: DateChange,
  options: PlanOptions = {},
): Promise<EditResult> {
  return plan(session, refs, "deadline", when, options);
}

async function plan(
  session: Session,
  refs: Refs,
  kind: Kind,
  when: DateChange,
  options: PlanOptions,
): Promise<EditResult> {
  const dateFor = await readChange(session, kind, when);
  const repeat = options.repeat?.toLowerCase() === "none" ? null : options.repeat;
  const phrase = typeof when === "string" ? when : when?.by ?? "none";
  return await editItems(session, refs, {
    verb: `${kind === "scheduled" ? "schedule" : kind} ${phrase}:`,
    effect: "text",
    options,
    edit: (editor, context, item) => editor.plan(context, item, kind, dateFor(item), repeat),
  });
}

async function readChange(
  session: Session,
  kind: Kind,
  when: DateChange,
): Promise<(item: ParsedItem) => PlannedDate | null> {
  if (when === null || typeof when === "string") {
    const isNone = when === null || when.trim().toLowerCase() === "none";
    const date = isNone ? null : await readPlannedDate(session, when);
    return () => date;
  }
  const shift = parseShift(when.by);
  const calendar = shift.unit === "workday" ? await session.calendar() : undefined;
  return (item) => {
    const stamp = stampOf(item, kind);
    if (stamp) return { ...shiftMoment(stamp, shift, calendar), endTime: null };
    throw new RefusalError(`The item has no ${kind === "scheduled" ? "scheduled date" : kind}`, {
      remedy: "Give it one first, with a date such as tomorrow.",
    });
  };
}

export function priority(
  session: Session,
  refs: Refs,
  typed: string | null,
  options: WriteOptions = {},
): Promise<EditResult> {
  const value = readPriority(typed);
  return editItems(session, refs, {
    verb: `priority ${value ?? "none"}:`,
    effect: "text",
    options,
    edit: (editor, context, item) => editor.setPriority(context, item, value),
  });
}

export function tag(
  session: Session,
  refs: Refs,
  typed: string | readonly string[],
  options: TagOptions = {},
): Promise<EditResult> {
  const tags = readTags(typeof typed === "string" ? [typed] : typed);
  if (tags.length === 0) throw new UsageError("No tag is given", { remedy: "Name one or more." });
  return editItems(session, refs, {
    verb: `${options.remove ? "untag" : "tag"} ${tags.join(" ")}:`,
    effect: "text",
    options,
    edit: (editor, context, item) =>
      options.remove ? editor.removeTags(context, item, tags) : editor.addTags(context, item, tags),
  });
}

export function set(
  session: Session,
  refs: Refs,
  key: string,
  value: string,
  options: WriteOptions = {},
): Promise<EditResult> {
  return editItems(session, refs, {
    verb: `set ${key}:`,
    effect: "text",
    options,
    edit: (editor, context, item) =>
      editor.setProperty(context, item, key, readText(String(value))),
  });
}

export function unset(
  session: Session,
  refs: Refs,
  key: string,
  options: WriteOptions = {},
): Promise<EditResult> {
  return editItems(session, refs, {
    verb: `unset ${key}:`,
    effect: "text",
    options,
    edit: (editor, context, item) => editor.setProperty(context, item, key, null),
  });
}

export function rename(
  session: Session,
  refs: Refs,
  typed: string,
  options: WriteOptions = {},
): Promise<EditResult> {
  const title = readTitle(typed);
  return editItems(session, refs, {
    verb: "rename",
    effect: "text",
    options,
    edit: (editor, context, item) => editor.rename(context, item, title),
  });
}

export function note(
  session: Session,
  refs: Refs,
  typed: string,
  options: WriteOptions = {},
): Promise<EditResult> {
  const text = readText(typed);
  if (text === "") throw new UsageError("The note is empty", { remedy: "Give its text." });
  return editItems(session, refs, {
    verb: "note on",
    effect: "text",
    options,
    edit: (editor, context, item) => editor.addNote(context, item, text),
  });
}

export function progress(
  session: Session,
  refs: Refs,
  amount: number | string,
  options: WriteOptions = {},
): Promise<EditResult> {
  if (!/^[+-]?\d{1,15}$/.test(String(amount)) || (typeof amount === "number" && amount < 0)) {
    throw new UsageError(`Cannot read "${amount}" as progress`, {
      remedy: "Give a whole number such as 3, or a step such as +1 or -1.",
    });
  }
  const isStep = /^[+-]/.test(String(amount));
  return editItems(session, refs, {
    verb: `progress ${amount}:`,
    effect: "text",
    options,
    edit(editor, context, item) {
      const done = Number(amount) + (isStep ? item.progress?.done ?? 0 : 0);
      if (done < 0 && item.progress) {
        throw new RefusalError(`Progress is ${item.progress.done}, and cannot go below 0`, {
          remedy: "Give a smaller step, or 0.",
        });
      }
      return editor.setProgress(context, item, Math.max(0, done));
    },
  });
}

/** One item may hold many checkboxes, so here a target is a line, counted from its item's first. */
export async function toggle(
  session: Session,
  refs: Refs,
  options: WriteOptions = {},
): Promise<EditResult> {
  const targets = await findTargets(session, refs, "item");
  const label = labelOf("toggle", targets);
  return await commit(session, { label, options, closing: "taskDone" }, async (bench) => {
    const boxes = new Map<string, ItemChange & { readonly below: number }>();
    for (const target of targets) {
      const { sheet, item } = await bench.find(target);
      const below = (target.line ?? target.item.line) - target.item.line;
      boxes.set(`${item.line + below} ${item.file}`, { ...changeOf(sheet, item), below });
    }
    await editEach(bench, [...boxes.values()], {
      effect: "state",
      edit: (editor, context, item, { below }) => editor.toggle(context, item, item.line + below),
    });
    return [...new Map(Array.from(boxes.values(), (box) => [box.before, box])).values()];
  });
}

export async function open(session: Session, ref: Ref): Promise<EditorPlace> {
  const file = fileOfRef(session, ref);
  if (file !== null) {
    if (!session.notes.exists(file)) throw noSuchNote(session, file);
    return { path: session.paths.shown(file), line: 1 };
  }
  const { item, line } = await findTarget(session, ref, "item");
  return { path: session.paths.shown(item.file), line: line ?? item.line };
}
