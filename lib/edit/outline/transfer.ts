/** The two halves of moving subtrees: they arrive first, and only then leave their old place. */
import { syntaxNameOf } from "../../dialects/extensions.ts";
import { RefusalError } from "../../errors/errors.ts";
import type { Clipping, Edit } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { bySheet, type ItemChange, markAncestors } from "../change.ts";
import { editEach } from "../edit_each.ts";
import type { EditedNote, Mark } from "../edited_note.ts";
import { subtreeSize } from "../../model/item_facts.ts";
import type { EditRun } from "../edit_run.ts";

export interface Transfer extends Clipping {
  /** Its mark stays at the old place until `leave`. */
  readonly change: ItemChange;
  /** The items in the subtree. */
  readonly size: number;
  arrival: Mark | null;
}

/** Call it before the first edit. */
export function transferOf(change: ItemChange): Transfer {
  const { note } = change.mark.sheet;
  return {
    note,
    item: change.before,
    change,
    size: subtreeSize(note, change.before),
    arrival: null,
  };
}

export function checkSameSyntax({ item, change }: Transfer, file: string): void {
  const [from, to] = [item.file, file].map(syntaxNameOf);
  if (to === null || from === to) return;
  throw new RefusalError(
    "Org and Markdown differ in syntax, so the item's dates and properties would be lost",
    {
      file: change.mark.sheet.path,
      line: item.line,
      remedy: "Move it to a file of its own kind, or write it anew with `daybook add`.",
    },
  );
}

/** Applies an edit that brings subtrees into a note, and checks that every item of them is there. */
export async function arrive(
  sheet: EditedNote,
  edit: Edit,
  transfers: readonly Transfer[],
): Promise<void> {
  const count = sheet.note.items.length;
  const fresh = await sheet.apply([{ edit }]);
  sheet.expectItems(count + fresh.length);

  // Another file's keywords may change a title, so there subtrees are told by their place instead.
  const waiting = Map.groupBy(transfers.toReversed(), ({ item }) => item.title);
  for (let i = 0, next = 0; i < fresh.length;) {
    while (transfers[next]?.arrival) next++;
    const twins = waiting.get(fresh[i].title) ?? [];
    while (twins.at(-1)?.arrival) twins.pop();
    const transfer = twins.pop() ?? transfers[next];
    if (subtreeSize(sheet.note, fresh[i]) !== transfer?.size) throw sheet.misread();
    transfer.arrival = sheet.mark(fresh[i].start);
    i += transfer.size;
  }
  if (transfers.some(({ arrival }) => !arrival)) throw sheet.misread();
  for (const notice of edit.notices ?? []) {
    transfers[0].change.notices.push(notice);
  }
}

/** Removes the subtrees from where they were, and brings the cookies at both ends up to date. */
export async function leave(bench: EditRun, transfers: readonly Transfer[]): Promise<void> {
  const leaving = transfers.map(({ change, size }) => ({ ...change, size }));
  for (const [sheet, group] of bySheet(leaving)) {
    const outliner = await bench.outliner(sheet);
    const left = group.reduce((count, { size }) => count - size, sheet.note.items.length);
    await editEach(bench, group, {
      effect: "removal",
      edit: (_editor, context, item) => outliner.cut(context, item),
    });
    sheet.expectItems(left, group[0].before.line);
  }
  for (const { change, arrival } of transfers) {
    Object.assign(change, { mark: arrival, changed: true });
  }
  for (const [sheet, group] of bySheet(transfers.map(({ change }) => change))) {
    const items = group.map(({ mark }) => sheet.itemAt(mark));
    if (items.includes(null)) throw sheet.misread();
    await bench.recount(sheet, markAncestors(sheet, items as ParsedItem[], true));
  }
}
