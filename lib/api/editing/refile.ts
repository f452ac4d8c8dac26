import { RefusalError } from "../../errors/errors.ts";
import type { EditResult, Ref, Refs } from "../../model/api/edit_result.ts";
import type { WriteOptions } from "../../model/api/writing.ts";
import type { Session } from "../../model/session.ts";
import { changesOf, outermost } from "../../tasks/change.ts";
import { commit, labelOf } from "../../tasks/commit.ts";
import { checkDestination } from "../../tasks/destination.ts";
import { fileOfRef, findTarget, findTargets } from "../../tasks/refs.ts";
import { arrive, checkSameSyntax, leave, transferOf } from "../../tasks/transfer.ts";
import { contains } from "../../tasks/tree.ts";

export async function refile(
  session: Session,
  refs: Refs,
  target: Ref,
  options: WriteOptions = {},
): Promise<EditResult> {
  const targets = await findTargets(session, refs, "item");
  const named = fileOfRef(session, target);
  const under = named === null ? await findTarget(session, target, "parent") : null;
  const file = named ?? under!.item.file;
  // A file that exists was chosen with open eyes, but a new one may be a slip of the hand.
  if (!session.notes.exists(file)) await checkDestination(session, file);

  return await commit(session, { label: labelOf("refile", targets), options }, async (bench) => {
    const changes = outermost(await changesOf(bench, targets));
    if (changes.length === 0) return [];
    const transfers = changes.map(transferOf);
    const parent = under && (await bench.find(under)).item;
    const sheet = await bench.sheet(file);
    for (const transfer of transfers) {
      checkSameSyntax(transfer, file);
      if (parent && transfer.note === sheet.note && contains(transfer.item, parent)) {
        throw new RefusalError("An item cannot be refiled into itself", {
          file: sheet.path,
          line: transfer.item.line,
          remedy: "Choose a target outside its subtree.",
        });
      }
    }
    const outliner = await bench.outliner(sheet);
    const edit = await bench.ask(sheet, parent, (at) => outliner.paste(at, parent, transfers));
    await arrive(sheet, edit, transfers);
    await leave(bench, transfers);
    return changes;
  });
}
