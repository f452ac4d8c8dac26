/** Applies one edit to many items with few readings of each note. */
import type { Edit, EditContext, Editor } from "../model/dialect.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { bySheet, type Change, keepsItems, markAncestors, sameItems } from "./change.ts";
import type { EditedNote } from "./edited_note.ts";
import { ancestorsOf, indexOfItem } from "../model/item_facts.ts";
import type { EditRun } from "./edit_run.ts";

export interface Operation<C extends Change = Change> {
  /**
   * What it may do to the list of items. `text`: nothing. `state`: add a next occurrence, or remove
   * a finished task. `level`: give items other parents. `removal`: remove subtrees.
   */
  readonly effect: "text" | "state" | "level" | "removal";
  edit(editor: Editor, context: EditContext, item: ParsedItem, change: C): Edit;
}

interface Step<C> {
  readonly change: C;
  readonly item: ParsedItem;
  readonly edit: Edit;
}

export async function editEach<C extends Change>(
  bench: EditRun,
  changes: readonly C[],
  operation: Operation<C>,
): Promise<void> {
  for (const [sheet, group] of bySheet(changes)) {
    for (let pending = group; pending.length > 0;) {
      const steps = await independentSteps(bench, sheet, pending, operation);
      await take(bench, sheet, steps, operation.effect);
      const taken = new Set(steps.map(({ change }) => change));
      pending = pending.filter((change) => !taken.has(change));
      const lost = pending.find(({ mark }) => !sheet.itemAt(mark));
      if (lost) throw sheet.misread(lost.before?.line);
    }
  }
}

/**
 * The edits that can be made together. An edit waits for one that touches the same item or the same
 * text, and a parent for its children if it counts them or writes among them.
 */
async function independentSteps<C extends Change>(
  bench: EditRun,
  sheet: EditedNote,
  pending: readonly C[],
  operation: Operation<C>,
): Promise<Step<C>[]> {
  const items = pending.map(({ mark }) => sheet.itemAt(mark)!);
  const parents = ancestorsOf(sheet.note, items);
  const steps: Step<C>[] = [];
  let reached = 0;
  for (const [i, change] of pending.entries()) {
    const item = items[i];
    const isParent = parents.has(item);
    if (item === items[i - 1] || (isParent && (item.progress || operation.effect === "level"))) {
      continue;
    }
    const editor = await bench.editor(item.dialect);
    const edit = await bench.ask(sheet, item, (at) => operation.edit(editor, at, item, change));
    const limit = isParent ? sheet.note.items[indexOfItem(sheet.note, item) + 1].start : Infinity;
    if (edit.splices.some(({ start, end }) => start < reached || end > limit)) continue;
    for (const { end } of edit.splices) reached = Math.max(reached, end);
    steps.push({ change, item, edit });
  }
  return steps;
}

async function take<C extends Change>(
  bench: EditRun,
  sheet: EditedNote,
  steps: readonly Step<C>[],
  effect: Operation["effect"],
): Promise<void> {
  const old = sheet.note;
  const made = steps.filter(({ edit }) => edit.splices.length > 0);
  for (const { change, edit } of steps) {
    change.changed ||= edit.splices.length > 0;
    change.next = edit.next ?? change.next;
    for (const notice of edit.notices ?? []) change.notices.push(notice);
  }
  if (made.length === 0) return;

  const items = made.map(({ item }) => item);
  const ancestors = effect === "text" ? [] : markAncestors(sheet, items, effect === "removal");
  using _ = sheet.borrow(ancestors);
  await sheet.apply(made.map(({ change, edit }) => ({ edit, mark: change.mark })));
  if (effect === "removal") {
    for (const { change } of made) change.mark.offset = null;
    return await bench.recount(sheet, ancestors);
  }

  const after = made.map(({ change }) => sheet.itemAt(change.mark));
  const lost = made.find(({ edit }, i) => !after[i] && edit.item !== null);
  if (lost || !(effect === "state" ? keepsItems : sameItems)(old, sheet.note, new Set(items))) {
    throw sheet.misread((lost ?? made[0]).item.line);
  }
  if (effect === "level") {
    // With --only an item gains or loses children itself.
    const marks = made.map(({ change }) => change.mark);
    const adopted = after.some((item, i) => item!.subtasks !== items[i].subtasks) ? marks : [];
    const parents = markAncestors(sheet, after.map((item) => item!));
    await bench.recount(sheet, [...ancestors, ...parents, ...adopted]);
  } else if (made.some(({ item, edit }, i) => edit.next || after[i]?.keyword !== item.keyword)) {
    await bench.recount(sheet, ancestors);
  }
}
