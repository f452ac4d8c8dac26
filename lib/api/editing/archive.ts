import type { EditResult, Refs } from "../../model/api/edit_result.ts";
import type { WriteOptions } from "../../model/api/writing.ts";
import type { ArchivePlace } from "../../model/dialect.ts";
import type { Session } from "../../model/session.ts";
import { changesOf, outermost } from "../../tasks/change.ts";
import { commit, labelOf } from "../../tasks/commit.ts";
import { findTargets } from "../../tasks/refs.ts";
import { checkSameSyntax, leave, type Transfer, transferOf } from "../../tasks/transfer.ts";
import { subtreeSize } from "../../tasks/tree.ts";
import type { Workbench } from "../../tasks/workbench.ts";

export async function archive(
  session: Session,
  refs: Refs,
  options: WriteOptions = {},
): Promise<EditResult> {
  const targets = await findTargets(session, refs, "task");
  return await commit(session, { label: labelOf("archive", targets), options }, async (bench) => {
    const changes = outermost(await changesOf(bench, targets));
    const transfers = changes.map(transferOf);
    const places = new Map<string, { place: ArchivePlace; group: Transfer[] }>();
    for (const transfer of transfers) {
      const { item, change: { mark: { sheet } } } = transfer;
      const outliner = await bench.outliner(sheet);
      const given = await bench.ask(sheet, item, (context) => outliner.archivePlace(context, item));
      const place = { ...given, file: session.paths.resolve(given.file) };
      checkSameSyntax(transfer, place.file);
      const key = JSON.stringify([place.file, place.heading, item.level === 0]);
      if (!places.has(key)) places.set(key, { place, group: [] });
      places.get(key)!.group.push(transfer);
    }
    for (const { place, group } of places.values()) await store(bench, place, group);
    await leave(bench, transfers);
    return changes;
  });
}

async function store(
  bench: Workbench,
  place: ArchivePlace,
  group: readonly Transfer[],
): Promise<void> {
  const source = group[0].change.mark.sheet;
  const outliner = await bench.outliner(source);
  const sheet = await bench.sheet(place.file, source.file);
  const count = sheet.note.items.length;
  const filed = await bench.ask(sheet, null, (context) => outliner.archive(context, place, group));
  const marks = new Map(filed.map(({ clipping }) => [clipping, sheet.mark(null)]));
  const fresh = await sheet.apply(
    filed.map(({ clipping, edit }) => ({ edit, mark: marks.get(clipping) })),
  );
  sheet.expectItems(count + fresh.length);
  for (const transfer of group) {
    transfer.arrival = marks.get(transfer)!;
    const item = sheet.itemAt(transfer.arrival);
    if (!item || subtreeSize(sheet.note, item) !== transfer.size) throw sheet.misread();
  }
}
