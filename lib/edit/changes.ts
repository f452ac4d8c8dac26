/** What a plan does to each item, and how one edit is applied to many with few readings. */
import type { Edit, EditContext, Editor, Outliner } from "../model/dialect.ts";
import { ancestorsOf, indexOfItem } from "../model/item_facts.ts";
import type { ClockEntry, ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Moment } from "../time/civil.ts";
import type { EditedNote, Mark } from "./edited_note.ts";

/** What a plan does to one item. */
export interface Change {
  /** Null for a new item. */
  readonly before: ParsedItem | null;
  /** Where the item is now. */
  mark: Mark;
  changed: boolean;
  next: Moment | null;
  readonly notices: string[];
  /** The clock that was started, stopped or added. */
  clock?: Pick<ClockEntry, "from" | "to">;
  /** See `Edit.startsClock`. */
  startsClock?: boolean;
}

/** A change to an item that was there before. */
export interface ItemChange extends Change {
  readonly before: ParsedItem;
}

export function changeOf(note: EditedNote, item: ParsedItem): ItemChange {
  return { before: item, mark: note.mark(item), changed: false, next: null, notices: [] };
}

/** Each note's changes, in the order of their lines. */
export function byNote<C extends { mark: Mark }>(changes: readonly C[]): Map<EditedNote, C[]> {
  const groups = Map.groupBy(changes, ({ mark }) => mark.note);
  for (const group of groups.values()) group.sort((a, b) => a.mark.offset! - b.mark.offset!);
  return groups;
}

/** An edit of one item. Its `effect` says what it may do to the list of items. */
type Operation<C extends Change = Change> = ItemOperation<C> | OutlineOperation;

export interface ItemOperation<C extends Change = Change> {
  /** `text`: nothing. `state`: add a next occurrence, or remove a finished task. */
  readonly effect: "text" | "state";
  edit(editor: Editor, context: EditContext, item: ParsedItem, change: C): Edit;
}

interface OutlineOperation {
  /** `level`: give items other parents. `removal`: remove subtrees. */
  readonly effect: "level" | "removal";
  reshape(outliner: Outliner, context: EditContext, item: ParsedItem): Edit;
}

interface Step<C> {
  readonly change: C;
  readonly item: ParsedItem;
  readonly edit: Edit;
}

export async function editEach<C extends Change>(
  changes: readonly C[],
  operation: Operation<C>,
): Promise<void> {
  for (const [note, group] of byNote(changes)) {
    for (let pending = group; pending.length > 0;) {
      const steps = await independentSteps(note, pending, operation);
      await applySteps(note, steps, operation.effect);
      const taken = new Set(steps.map(({ change }) => change));
      pending = pending.filter((change) => !taken.has(change));
      const lost = pending.find(({ mark }) => !note.itemAt(mark));
      if (lost) throw note.misread(lost.before?.line);
    }
  }
}

/**
 * The edits that can be made together. An edit waits for one that touches the same item or the same
 * text, and a parent for its children if it counts them or writes among them.
 */
async function independentSteps<C extends Change>(
  note: EditedNote,
  pending: readonly C[],
  operation: Operation<C>,
): Promise<Step<C>[]> {
  const items = pending.map(({ mark }) => note.itemAt(mark)!);
  const parents = ancestorsOf(note.parsed, items);
  const steps: Step<C>[] = [];
  let reached = 0;
  for (const [i, change] of pending.entries()) {
    const item = items[i];
    const isParent = parents.has(item);
    if (item === items[i - 1] || (isParent && (item.progress || operation.effect === "level"))) {
      continue;
    }
    const edit = "edit" in operation
      ? await note.planEdit(item, (editor, at) => operation.edit(editor, at, item, change))
      : await note.planOutline(item, (outliner, at) => operation.reshape(outliner, at, item));
    const limit = isParent ? note.parsed.items[indexOfItem(note.parsed, item) + 1].start : Infinity;
    if (edit.splices.some(({ start, end }) => start < reached || end > limit)) continue;
    for (const { end } of edit.splices) reached = Math.max(reached, end);
    steps.push({ change, item, edit });
  }
  return steps;
}

async function applySteps<C extends Change>(
  note: EditedNote,
  steps: readonly Step<C>[],
  effect: Operation["effect"],
): Promise<void> {
  const old = note.parsed;
  const made = steps.filter(({ edit }) => edit.splices.length > 0);
  for (const { change, edit } of steps) {
    change.changed ||= edit.splices.length > 0;
    change.next = edit.next ?? change.next;
    change.startsClock ||= edit.startsClock;
    for (const notice of edit.notices ?? []) change.notices.push(notice);
  }
  if (made.length === 0) return;

  const items = made.map(({ item }) => item);
  const ancestors = effect === "text" ? [] : note.markAncestors(items, effect === "removal");
  using _ = note.borrow(ancestors);
  await note.apply(made.map(({ change, edit }) => ({ ...edit, mark: change.mark })));
  // A batch has only planned the edit, and checks the note later.
  if (note.isPlanned) return;
  if (effect === "removal") {
    for (const { change } of made) change.mark.offset = null;
    return await note.recount(ancestors);
  }

  const after = made.map(({ change }) => note.itemAt(change.mark));
  const lost = made.find(({ edit }, i) => !after[i] && edit.item !== null);
  const mayAdd = effect === "state" || made.some(({ edit }) => edit.addsItem);
  if (lost || !(mayAdd ? keepsItems : sameItems)(old, note.parsed, new Set(items))) {
    throw note.misread((lost ?? made[0]).item.line);
  }
  if (effect === "level") {
    // With --only an item gains or loses children itself.
    const marks = made.map(({ change }) => change.mark);
    const adopted = after.some((item, i) => item!.subtasks !== items[i].subtasks) ? marks : [];
    const parents = note.markAncestors(after.map((item) => item!));
    await note.recount([...ancestors, ...parents, ...adopted]);
  } else if (made.some(({ item, edit }, i) => edit.next || after[i]?.keyword !== item.keyword)) {
    await note.recount(ancestors);
  }
}

/** Whether a later reading still holds every item, in order, apart from those that were `edited`. */
export function keepsItems(old: ParsedNote, now: ParsedNote, edited: Set<ParsedItem>): boolean {
  const kept = old.items.filter((item) => !edited.has(item));
  let found = 0;
  for (const { title } of now.items) if (title === kept[found]?.title) found++;
  return found === kept.length;
}

/** Whether two readings of a note hold the same items, apart from the titles of `edited`. */
export function sameItems(old: ParsedNote, now: ParsedNote, edited: Set<ParsedItem>): boolean {
  return old.items.length === now.items.length &&
    old.items.every((item, i) => edited.has(item) || item.title === now.items[i].title);
}
