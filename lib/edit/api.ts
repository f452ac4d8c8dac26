import { isCancelWord } from "../dialects/keywords.ts";
import type { WriteOptions } from "../model/write.ts";
import { fileOfRef, findTarget, findTargets, lineBeforeItems, noSuchNote } from "../query/refs.ts";
import type { Ref, Refs } from "../query/types.ts";
import type { Session } from "../session/session.ts";
import { commit, editHeadings, labelOf } from "./edit_run.ts";
import { changeOf, editEach, type ItemChange } from "./changes.ts";
import type { CloseOptions, EditorPlace, EditResult } from "./types.ts";

export function done(
  session: Session,
  refs: Refs,
  options: CloseOptions = {},
): Promise<EditResult> {
  return editHeadings(session, refs, {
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
  options: CloseOptions = {},
): Promise<EditResult> {
  return editHeadings(session, refs, {
    verb: "cancel",
    wanted: "open",
    effect: "state",
    closing: "taskCancelled",
    options,
    edit: (editor, context, item) =>
      editor.close(context, item, "cancelled", options.force ?? false),
  });
}

export function reopen(
  session: Session,
  refs: Refs,
  options: CloseOptions = {},
): Promise<EditResult> {
  return editHeadings(session, refs, {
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
  options: CloseOptions = {},
): Promise<EditResult> {
  return editHeadings(session, refs, {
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
  return editHeadings(session, refs, {
    verb: `state ${keyword}:`,
    effect: "state",
    closing: isCancelWord(keyword.toUpperCase()) ? "taskCancelled" : "taskDone",
    options,
    edit: (editor, context, item) =>
      editor.setState(context, item, keyword, options.force ?? false),
  });
}

/** One item may hold many checkboxes, so here a target is a line, counted from its item's first. */
export async function toggle(
  session: Session,
  refs: Refs,
  options: WriteOptions = {},
): Promise<EditResult> {
  const { others, outside } = await setApartLinesBeforeItems(session, refs);
  const targets = await findTargets(session, others, "item");
  const label = targets.length === 0 && outside.length > 0
    ? `toggle ${outside[0].file}:${outside[0].line}`
    : labelOf("toggle", targets);
  return await commit(session, { label, options, closing: "taskDone" }, async (run) => {
    const boxes = new Map<string, ItemChange & { readonly below: number }>();
    for (const target of targets) {
      const { note, item } = await run.find(target);
      const below = (target.line ?? target.item.line) - target.item.line;
      boxes.set(`${item.line + below} ${item.file}`, { ...changeOf(note, item), below });
    }
    for (const { ref, file, line } of outside) {
      const note = await run.note(file);
      const edit = await note.planOutline(
        null,
        (outliner, at) => outliner.toggleOutside?.(at, line),
      );
      // Where every box is an item, the ref is refused as that of no item.
      await (edit ? note.apply([edit]) : findTarget(session, ref, "item"));
    }
    await editEach([...boxes.values()], {
      effect: "state",
      edit: (editor, context, item, { below }) => editor.toggle(context, item, item.line + below),
    });
    return [...new Map(Array.from(boxes.values(), (box) => [box.before, box])).values()];
  });
}

/** Sets apart the refs to lines before their note's first item, each line once. */
async function setApartLinesBeforeItems(session: Session, refs: Refs) {
  const outside = new Map<string, { ref: Ref; file: string; line: number }>();
  if (typeof refs === "object" && refs !== null && "where" in refs) {
    return { others: refs, outside: [] };
  }
  const others: Ref[] = [];
  for (const ref of [refs].flat()) {
    const place = await lineBeforeItems(session, ref);
    if (place) outside.set(`${place.line} ${place.file}`, { ref, ...place });
    else others.push(ref);
  }
  return { others, outside: [...outside.values()] };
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
