/** The two halves of moving subtrees: they arrive first, and only then leave their old place. */
import { syntaxNameOf } from "../../dialects/mod.ts";
import { RefusalError } from "../../errors/errors.ts";
import type { ArchivePlace, Edit } from "../../model/dialect.ts";
import { descendantsOf, indexOfItem, subtreeSize } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { byNote, changeOf, editEach, type ItemChange } from "../changes.ts";
import type { EditRun } from "../edit_run.ts";
import type { EditedNote, Mark } from "../edited_note.ts";
import { keepLinks, type MovingSubtree } from "./moved_links.ts";

interface Transfer extends MovingSubtree {
  /** The items in the subtree. */
  readonly size: number;
}

/** Takes the subtree as it stands. */
export function transferOf(change: ItemChange): Transfer {
  const note = change.mark.note.parsed;
  const item = change.mark.note.itemAt(change.mark)!;
  return { note, item, change, size: subtreeSize(note, item), arrival: null };
}

export function checkSameSyntax({ item, change }: Transfer, file: string): void {
  const [from, to] = [item.file, file].map(syntaxNameOf);
  if (to === null || from === to) return;
  throw new RefusalError(
    "Org and Markdown differ in syntax, so the item's dates and properties would be lost",
    {
      file: change.mark.note.path,
      line: item.line,
      remedy: "Move it to a file of its own kind, or write it anew with `daybook add`.",
    },
  );
}

/** Makes subtrees the last children of `parent`, and checks that every item of them is there. */
export async function moveUnder(
  run: EditRun,
  note: EditedNote,
  parent: ParsedItem | null,
  transfers: readonly Transfer[],
): Promise<void> {
  const repairLinks = await keepLinks(run, new Map(transfers.map((transfer) => [transfer, note])));
  const { added, notices = [] } = await note.paste(parent, transfers);

  // Another file's keywords may change a title, so there subtrees are told by their place instead.
  const waiting = Map.groupBy(transfers.toReversed(), ({ item }) => item.title);
  for (let i = 0, next = 0; i < added.length;) {
    while (transfers[next]?.arrival) next++;
    const twins = waiting.get(added[i].title) ?? [];
    while (twins.at(-1)?.arrival) twins.pop();
    const transfer = twins.pop() ?? transfers[next];
    if (subtreeSize(note.parsed, added[i]) !== transfer?.size) throw note.misread();
    transfer.arrival = note.mark(added[i]);
    i += transfer.size;
  }
  if (transfers.some(({ arrival }) => !arrival)) throw note.misread();
  for (const notice of notices) transfers[0].change.notices.push(notice);
  await leave(transfers);
  await repairLinks();
}

/** As `moveUnder`, and then gives each item the state that its new place stands for. */
export async function refileUnder(
  run: EditRun,
  parent: Mark,
  changes: readonly ItemChange[],
): Promise<void> {
  const { note } = parent;
  await pinDates(changes.filter(({ mark }) => mark.note !== note));
  const transfers = changes.map(transferOf);
  await moveUnder(run, note, note.itemAt(parent), transfers);
  const states = new Map<ItemChange, "done" | "open">();
  for (const from of transfers) {
    const item = note.itemAt(from.change.mark)!;
    const state = await note.planOutline(
      item,
      (outliner, context) => outliner.stateOnArrival?.(context, item, from),
    );
    if (state) states.set(from.change, state);
  }
  await editEach([...states.keys()], {
    effect: "state",
    edit: (editor, context, item, change) =>
      states.get(change) === "done"
        ? editor.close(context, item, "done", false)
        : editor.reopen(context, item),
  });
}

/** Writes out the dates that subtrees have from their journal entry, which they are about to leave. */
async function pinDates(changes: readonly ItemChange[]): Promise<void> {
  const dated = changes.flatMap(({ mark }) => {
    const item = mark.note.itemAt(mark)!;
    return [item, ...descendantsOf(mark.note.parsed, item)]
      .filter(({ stamps }) => stamps.some(({ ofEntry }) => ofEntry))
      .map((each) => changeOf(mark.note, each));
  });
  await editEach(dated, {
    effect: "text",
    edit: (editor, context, item) => editor.pinDate!(context, item),
  });
}

export async function moveToArchives(run: EditRun, transfers: readonly Transfer[]): Promise<void> {
  const places = new Map<string, { place: ArchivePlace; group: Transfer[] }>();
  for (const transfer of transfers) {
    const { item, change: { mark: { note } } } = transfer;
    const given = await note.planOutline(item, (outliner, at) => outliner.archivePlace(at, item));
    const place = { ...given, file: run.session.paths.resolve(given.file) };
    checkSameSyntax(transfer, place.file);
    const key = JSON.stringify([place.file, place.heading, item.level === 0]);
    if (!places.has(key)) places.set(key, { place, group: [] });
    places.get(key)!.group.push(transfer);
  }
  const homes = new Map<Transfer, EditedNote>();
  for (const { place, group } of places.values()) {
    const archive = await run.note(place.file, group[0].change.mark.note.file);
    for (const transfer of group) homes.set(transfer, archive);
  }
  const repairLinks = await keepLinks(run, homes);
  for (const { place, group } of places.values()) {
    const archive = homes.get(group[0])!;
    const marks = await archive.archive(place, group);
    for (const transfer of group) {
      const item = archive.itemAt(transfer.arrival = marks.get(transfer)!);
      if (!item || subtreeSize(archive.parsed, item) !== transfer.size) throw archive.misread();
    }
  }
  await leave(transfers);
  await repairLinks();
}

/** Removes subtrees, none of which holds another, and brings the cookies above them up to date. */
export async function cutSubtrees(changes: readonly ItemChange[]): Promise<void> {
  for (const [note, group] of byNote(changes)) {
    let left = note.parsed.items.length;
    for (const { mark } of group) left -= subtreeSize(note.parsed, note.itemAt(mark)!);
    await editEach(group, {
      effect: "removal",
      reshape: (outliner, context, item) => outliner.cut(context, item),
    });
    note.expectItems(left, group[0].before.line);
  }
}

/** Removes the subtrees from where they were, and brings the cookies at both ends up to date. */
async function leave(transfers: readonly Transfer[]): Promise<void> {
  for (const { change: { mark }, size } of transfers) {
    const item = mark.note.itemAt(mark);
    // Whatever arrived inside it meanwhile would be cut too.
    if (!item || subtreeSize(mark.note.parsed, item) !== size) throw mark.note.misread(item?.line);
  }
  await cutSubtrees(transfers.map(({ change }) => change));
  for (const { change, arrival } of transfers) {
    arrival?.note.keepPrivate(change.mark.note);
    Object.assign(change, { mark: arrival, changed: true });
  }
  for (const [note, group] of byNote(transfers.map(({ change }) => change))) {
    const items = group.map(({ mark }) => note.itemAt(mark));
    if (items.includes(null)) throw note.misread();
    await note.recount(note.markAncestors(items as ParsedItem[], true));
  }
}

/** Leaves out the items that go along with an ancestor anyway. */
export function outermost(changes: readonly ItemChange[]): ItemChange[] {
  const inner = new Set<ItemChange>();
  for (const group of byNote(changes).values()) {
    let end = 0;
    for (const change of group) {
      if (change.before.start < end) inner.add(change);
      else end = change.before.end;
    }
  }
  return changes.filter((change) => !inner.has(change));
}

/** Takes siblings as they stand, and gives some or all of them in the order that they should have. */
type Arrange = (siblings: readonly ParsedItem[]) => readonly ParsedItem[];

/**
 * Rearranges the children of each parent; null stands for the top level. Parents of one depth cannot
 * hold each other, so they share a reading. Returns the parents whose children moved.
 */
export async function reorder(
  note: EditedNote,
  parents: readonly (Mark | null)[],
  arrange: Arrange,
): Promise<Set<Mark | null>> {
  const moved = new Set<Mark | null>();
  const depths = Map.groupBy(parents, (mark) => mark ? note.itemAt(mark)!.path.length : -1);
  for (const marks of depths.values()) {
    const { parsed } = note;
    const children = Map.groupBy(parsed.items, (item) => item.parent);
    const order = parsed.items.map((_, i) => i);
    const edits: Edit[] = [];
    for (const mark of marks) {
      const parent = mark && note.itemAt(mark);
      const all = children.get(parent ? indexOfItem(parsed, parent) : -1) ?? [];
      const placed = new Map<ParsedItem, ParsedItem>();
      const runs = await note.planOutline(null, (outliner) => outliner.runs?.(parsed, all));
      for (const siblings of runs ?? [all]) {
        const wanted = arrange(siblings);
        const places = wanted.toSorted((a, b) => a.start - b.start);
        if (places.every((item, i) => item === wanted[i])) continue;
        edits.push(await note.planOutline(parent, (outliner, at) => outliner.reorder(at, wanted)));
        places.forEach((place, i) => placed.set(place, wanted[i]));
      }
      if (placed.size === 0) continue;
      moved.add(mark);
      let at = indexOfItem(parsed, all[0]);
      for (const item of all.map((place) => placed.get(place) ?? place)) {
        const first = indexOfItem(parsed, item);
        for (let i = 0, size = subtreeSize(parsed, item); i < size; i++) order[at++] = first + i;
      }
    }
    if (edits.length > 0) await note.rearrange(edits, order);
  }
  return moved;
}
