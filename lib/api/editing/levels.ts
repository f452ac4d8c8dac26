import type { EditResult, Refs } from "../../model/api/edit_result.ts";
import type { ShiftOptions } from "../../model/api/restructuring.ts";
import type { Session } from "../../model/session.ts";
import { bySheet, changesOf, outermost } from "../../tasks/change.ts";
import { commit, labelOf } from "../../tasks/commit.ts";
import { editEach } from "../../tasks/edit_each.ts";
import { findTargets } from "../../tasks/refs.ts";

export function promote(
  session: Session,
  refs: Refs,
  options: ShiftOptions = {},
): Promise<EditResult> {
  return shift(session, refs, -1, options);
}

export function demote(
  session: Session,
  refs: Refs,
  options: ShiftOptions = {},
): Promise<EditResult> {
  return shift(session, refs, 1, options);
}

async function shift(
  session: Session,
  refs: Refs,
  by: -1 | 1,
  options: ShiftOptions,
): Promise<EditResult> {
  const only = options.only ?? false;
  const targets = await findTargets(session, refs, "item");
  const label = labelOf(by < 0 ? "promote" : "demote", targets);
  return await commit(session, { label, options }, async (bench) => {
    const named = await changesOf(bench, targets);
    const changes = only ? named : outermost(named);
    for (const [sheet, group] of bySheet(changes)) {
      const outliner = await bench.outliner(sheet);
      await editEach(bench, group, {
        effect: "level",
        edit: (_editor, context, item) => outliner.shift(context, item, by, only),
      });
    }
    return changes;
  });
}
