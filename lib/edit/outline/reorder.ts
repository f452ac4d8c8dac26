import type { Edit } from "../../model/dialect.ts";
import { indexOfItem, subtreeSize } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { EditedNote, Mark } from "../edited_note.ts";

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
