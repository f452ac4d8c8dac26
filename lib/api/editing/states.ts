import type { EditResult, Refs } from "../../model/api/edit_result.ts";
import type { CloseOptions } from "../../model/api/editing.ts";
import type { WriteOptions } from "../../model/api/writing.ts";
import type { Session } from "../../model/session.ts";
import { editItems } from "../../tasks/commit.ts";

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
