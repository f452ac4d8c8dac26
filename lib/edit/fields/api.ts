import { RefusalError, UsageError } from "../../errors/errors.ts";
import type { PlannedDate } from "../../model/dialect.ts";
import { stampOf } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { WriteOptions } from "../../model/write.ts";
import type { Refs } from "../../query/types.ts";
import type { Session } from "../../session/session.ts";
import { parseShift, shiftMoment } from "../../time/when/shift.ts";
import { editHeadings, editItems } from "../edit_run.ts";
import type { CloseOptions, DateChange, EditResult, PlanOptions, TagOptions } from "../types.ts";
import {
  readPlannedDate,
  readPriority,
  readRepeat,
  readTags,
  readText,
  readTitle,
} from "../values.ts";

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
  const typed = options.repeat?.toLowerCase() === "none" ? null : options.repeat;
  const repeat = typeof typed === "string" ? await readRepeat(session, typed) : typed;
  const phrase = typeof when === "string" ? when : when?.by ?? "none";
  return await editItems(session, refs, {
    verb: `${kind === "scheduled" ? "schedule" : kind} ${phrase}:`,
    effect: "text",
    options,
    edit(editor, context, item) {
      const date = dateFor(item);
      return editor.plan(context, item, kind, date, repeat && repeat.writtenIn(item.dialect, date));
    },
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
  options: CloseOptions = {},
): Promise<EditResult> {
  const value = readPriority(typed);
  return editHeadings(session, refs, {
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
  options: CloseOptions = {},
): Promise<EditResult> {
  const title = readTitle(typed);
  return editHeadings(session, refs, {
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
