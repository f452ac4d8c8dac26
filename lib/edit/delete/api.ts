import { RefusalError } from "../../errors/errors.ts";
import { descendantsOf } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { existingNote } from "../../query/note_place.ts";
import { findAgain, findTargets, type Target } from "../../query/refs.ts";
import type { Refs } from "../../query/types.ts";
import type { Session } from "../../session/session.ts";
import { count } from "../../text/plain.ts";
import { commit, labelOf } from "../edit_run.ts";
import { cutSubtrees, outermost } from "../outline/transfer.ts";
import type { DeleteOptions, EditResult } from "../types.ts";

async function deleteItems(
  session: Session,
  refs: Refs,
  options: DeleteOptions = {},
): Promise<EditResult> {
  const targets = await findTargets(session, refs, "item");
  // Asked before the transaction, so that no lock is held while the user thinks.
  const agreed = options.force ? Infinity : await confirm(session, targets);
  return await commit(session, { label: labelOf("delete", targets), options }, async (run) => {
    const changes = outermost(await run.changesOf(targets));
    let total = 0;
    for (const { mark: { note }, before, notices } of changes) {
      const beneath = itemsBeneath(note.parsed, before);
      if ((total += beneath) > agreed) throw needsForce(session, before, beneath);
      if (beneath > 0) notices.push(`${count(beneath, "item")} beneath it went too.`);
    }
    await cutSubtrees(changes);
    return changes;
  });
}

export { deleteItems as delete };

/** How many items beneath the targets the user agrees to lose: none, where no one can be asked. */
async function confirm(session: Session, targets: readonly Target[]): Promise<number> {
  if (!session.prompter) return 0;
  const parents = new Set<ParsedItem>();
  const beneath = new Set<ParsedItem>();
  for (const target of targets) {
    const note = target.note ?? await existingNote(session.notes, target.item.file);
    const item = findAgain(session, note, target);
    for (const inner of descendantsOf(note, item).filter(({ blank }) => !blank)) {
      parents.add(item);
      beneath.add(inner);
    }
  }
  if (beneath.size === 0) return 0;
  const [{ title }] = parents;
  const [what, them] = parents.size === 1
    ? [`"${title}"`, "it"]
    : [`${parents.size} items`, "them"];
  const question = `Delete ${what} and the ${count(beneath.size, "item")} beneath ${them}?`;
  if (await session.prompter.confirm(question)) return beneath.size;
  throw new RefusalError("Nothing was deleted");
}

function itemsBeneath(note: ParsedNote, item: ParsedItem): number {
  return descendantsOf(note, item).filter(({ blank }) => !blank).length;
}

function needsForce(session: Session, item: ParsedItem, beneath: number): RefusalError {
  return new RefusalError(`"${item.title}" has ${count(beneath, "item")} beneath it`, {
    file: session.paths.shown(item.file),
    line: item.line,
    remedy: "To delete it with all that is beneath it, add --force.",
  });
}
