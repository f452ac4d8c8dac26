import { RefusalError, UsageError } from "../../errors/errors.ts";
import type { EditResult, Refs } from "../../model/api/edit_result.ts";
import type { WriteOptions } from "../../model/api/writing.ts";
import { parentOf } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { Session } from "../../model/session.ts";
import { bySheet, changesOf, outermost } from "../../tasks/change.ts";
import { commit, labelOf } from "../../tasks/commit.ts";
import { fileOfRef, findTargets, noSuchNote } from "../../tasks/refs.ts";
import { reorder } from "../../tasks/reorder.ts";

export async function move(
  session: Session,
  refs: Refs,
  direction: "up" | "down",
  options: WriteOptions = {},
): Promise<EditResult> {
  if (direction !== "up" && direction !== "down") {
    throw new UsageError(`Cannot move "${direction}"`, {
      remedy: "Say up or down. To give an item another parent, use `daybook refile`.",
    });
  }
  const targets = await findTargets(session, refs, "item");
  const label = labelOf(`move ${direction}:`, targets);
  return await commit(session, { label, options }, async (bench) => {
    const changes = outermost(await changesOf(bench, targets));
    for (const [sheet, group] of bySheet(changes)) {
      const parents = new Set(group.map(({ before }) => parentOf(sheet.note, before)));
      const marks = Array.from(parents, (parent) => parent && sheet.mark(parent.start));
      let reading = sheet.note;
      let moving = new Set(group.map(({ before }) => before));
      await reorder(bench, sheet, marks, (siblings) => {
        if (reading !== sheet.note) moving = new Set(group.map(({ mark }) => sheet.itemAt(mark)!));
        reading = sheet.note;
        return swapped(siblings, moving, direction, sheet.path);
      });
    }
    return changes.map((change) => ({ ...change, changed: true }));
  });
}

/** The siblings that change places when each of `moving` goes one step, in their new order. */
function swapped(
  siblings: readonly ParsedItem[],
  moving: ReadonlySet<ParsedItem>,
  direction: "up" | "down",
  file: string,
): ParsedItem[] {
  const order = direction === "up" ? [...siblings] : siblings.toReversed();
  if (moving.has(order[0])) {
    throw new RefusalError(
      `The item is the ${direction === "up" ? "first" : "last"} of its siblings`,
      {
        file,
        line: order[0].line,
        remedy: "To give it another parent, use `daybook refile` or `daybook promote`.",
      },
    );
  }
  for (let i = 1; i < order.length; i++) {
    if (moving.has(order[i])) [order[i - 1], order[i]] = [order[i], order[i - 1]];
  }
  if (direction === "down") order.reverse();
  return order.filter((item, i) => item !== siblings[i]);
}

export async function sort(
  session: Session,
  refs: Refs,
  by: string,
  options: WriteOptions = {},
): Promise<EditResult> {
  const compare = (await import("../../query/sort.ts")).compareBy(by);
  const arrange = (siblings: readonly ParsedItem[]) => siblings.toSorted(compare);
  const file = fileOfRef(session, refs);
  if (file !== null) {
    if (!session.notes.exists(file)) throw noSuchNote(session, file);
    return await commit(session, { label: `sort by ${by}: ${file}`, options }, async (bench) => {
      await reorder(bench, await bench.sheet(file), [null], arrange);
      return [];
    });
  }
  const targets = await findTargets(session, refs, "parent");
  const label = labelOf(`sort by ${by}:`, targets);
  return await commit(session, { label, options }, async (bench) => {
    const changes = await changesOf(bench, targets);
    for (const [sheet, group] of bySheet(changes)) {
      const moved = await reorder(bench, sheet, group.map(({ mark }) => mark), arrange);
      for (const change of group) change.changed = moved.has(change.mark);
    }
    return changes;
  });
}
