import { RefusalError, UsageError } from "../../errors/errors.ts";
import type { ArchivePlace } from "../../model/dialect.ts";
import { contains, parentOf, subtreeSize } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { WriteOptions } from "../../model/write.ts";
import { fileOfRef, findTarget, findTargets, noSuchNote } from "../../query/refs.ts";
import type { Ref, Refs } from "../../query/types.ts";
import type { Session } from "../../session/session.ts";
import { bySheet, changesOf, outermost } from "../change.ts";
import { commit, labelOf } from "../commit.ts";
import { checkDestination } from "../destination.ts";
import { editEach } from "../edit_each.ts";
import type { EditRun } from "../edit_run.ts";
import type { EditResult } from "../types.ts";
import { reorder } from "./reorder.ts";
import { arrive, checkSameSyntax, leave, type Transfer, transferOf } from "./transfer.ts";
import type { ShiftOptions } from "./types.ts";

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
  bench: EditRun,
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
