import type { Edit } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { EditedNote, Mark } from "../edited_note.ts";
import { indexOfItem, subtreeSize } from "../../model/item_facts.ts";
import type { EditRun } from "../edit_run.ts";

/** Takes siblings as they stand, and gives some or all of them in the order that they should have. */
export type Arrange = (siblings: readonly ParsedItem[]) => readonly ParsedItem[];

/**
 * Rearranges the children of each parent; null stands for the top level. Parents of one depth cannot
 * hold each other, so they share a reading. Returns the parents whose children moved.
 */
export async function reorder(
  bench: EditRun,
  sheet: EditedNote,
  parents: readonly (Mark | null)[],
  arrange: Arrange,
): Promise<Set<Mark | null>> {
  const outliner = await bench.outliner(sheet);
  const moved = new Set<Mark | null>();
  const depths = Map.groupBy(parents, (mark) => mark ? sheet.itemAt(mark)!.path.length : -1);
  for (const marks of depths.values()) {
    const { note } = sheet;
    const children = Map.groupBy(note.items, (item) => item.parent);
    const order = note.items.map((_, i) => i);
    const edits: Edit[] = [];
    for (const mark of marks) {
      const parent = mark && sheet.itemAt(mark);
      const all = children.get(parent ? indexOfItem(note, parent) : -1) ?? [];
      const placed = new Map<ParsedItem, ParsedItem>();
      for (const siblings of outliner.runs?.(note, all) ?? [all]) {
        const wanted = arrange(siblings);
        const places = wanted.toSorted((a, b) => a.start - b.start);
        if (places.every((item, i) => item === wanted[i])) continue;
        edits.push(await bench.ask(sheet, parent, (context) => outliner.reorder(context, wanted)));
        places.forEach((place, i) => placed.set(place, wanted[i]));
      }
      if (placed.size === 0) continue;
      moved.add(mark);
      let at = indexOfItem(note, all[0]);
      for (const item of all.map((place) => placed.get(place) ?? place)) {
        const first = indexOfItem(note, item);
        for (let i = 0, size = subtreeSize(note, item); i < size; i++) order[at++] = first + i;
      }
    }
    if (edits.length > 0) await sheet.rearrange(edits, order);
  }
  return moved;
}
