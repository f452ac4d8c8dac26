import type { EditResult, Refs } from "../../model/api/edit_result.ts";
import type { WriteOptions } from "../../model/api/writing.ts";
import type { Session } from "../../model/session.ts";
import { changeOf, type ItemChange } from "../../tasks/change.ts";
import { commit, labelOf } from "../../tasks/commit.ts";
import { editEach } from "../../tasks/edit_each.ts";
import { findTargets } from "../../tasks/refs.ts";

/** One item may hold many checkboxes, so here a target is a line, counted from its item's first. */
export async function toggle(
  session: Session,
  refs: Refs,
  options: WriteOptions = {},
): Promise<EditResult> {
  const targets = await findTargets(session, refs, "item");
  const label = labelOf("toggle", targets);
  return await commit(session, { label, options, closing: "taskDone" }, async (bench) => {
    const boxes = new Map<string, ItemChange & { readonly below: number }>();
    for (const target of targets) {
      const { sheet, item } = await bench.find(target);
      const below = (target.line ?? target.item.line) - target.item.line;
      boxes.set(`${item.line + below} ${item.file}`, { ...changeOf(sheet, item), below });
    }
    await editEach(bench, [...boxes.values()], {
      effect: "state",
      edit: (editor, context, item, { below }) => editor.toggle(context, item, item.line + below),
    });
    return [...new Map(Array.from(boxes.values(), (box) => [box.before, box])).values()];
  });
}
