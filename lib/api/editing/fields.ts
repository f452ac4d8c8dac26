import { RefusalError, UsageError } from "../../errors/errors.ts";
import type { EditResult, Refs } from "../../model/api/edit_result.ts";
import type { TagOptions } from "../../model/api/editing.ts";
import type { WriteOptions } from "../../model/api/writing.ts";
import type { Session } from "../../model/session.ts";
import { editItems } from "../../tasks/commit.ts";
import { readPriority, readTags, readText, readTitle } from "../../tasks/values.ts";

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
