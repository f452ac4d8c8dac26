import type { EditResult, Refs } from "../../model/api/edit_result.ts";
import type { WriteOptions } from "../../model/api/writing.ts";
import type { ArchivePlace, Edit } from "../../model/dialect.ts";
import type { Session } from "../../model/session.ts";
import { changesOf, outermost } from "../../tasks/change.ts";
import { commit, labelOf } from "../../tasks/commit.ts";
import { findTargets } from "../../tasks/refs.ts";
import { arrive, checkSameSyntax, leave, type Transfer, transferOf } from "../../tasks/transfer.ts";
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

/** The first subtree may bring a header and a heading along. The others are appended together. */
async function store(
  bench: Workbench,
  place: ArchivePlace,
  group: readonly Transfer[],
): Promise<void> {
  const source = group[0].change.mark.sheet;
  const outliner = await bench.outliner(source);
  const sheet = await bench.sheet(place.file, source.file);
  for (let from = 0; from < group.length;) {
    const edits: Edit[] = [];
    for (const transfer of group.slice(from)) {
      const edit = await bench.ask(sheet, null, (at) => outliner.archive(at, place, transfer));
      const appends = edit.splices.every(({ start, end }) => start === end);
      if (edits.length === 0 || appends) edits.push(edit);
      if (from === 0 || !appends) break;
    }
    await arrive(sheet, edits, group.slice(from, from + edits.length));
    from += edits.length;
  }
}
