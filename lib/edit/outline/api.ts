import { loadSyntax } from "../../dialects/mod.ts";
import { RefusalError, UsageError } from "../../errors/errors.ts";
import { contains, parentOf } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { readSettingsOf } from "../../model/settings.ts";
import type { WriteOptions } from "../../model/write.ts";
import {
  fileOfRef,
  findTarget,
  findTargets,
  noSuchNote,
  parseRef,
  type Target,
  targetOf,
} from "../../query/refs.ts";
import { compareBy } from "../../query/sort.ts";
import type { Ref, Refs } from "../../query/types.ts";
import type { Session } from "../../session/session.ts";
import { byNote, editEach, type ItemChange } from "../changes.ts";
import { checkDestination } from "../destination.ts";
import { commit, commitItems, labelOf } from "../edit_run.ts";
import type { EditResult, ShiftOptions } from "../types.ts";
import {
  checkSameSyntax,
  moveToArchives,
  outermost,
  refileUnder,
  reorder,
  transferOf,
} from "./transfer.ts";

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

function shift(
  session: Session,
  refs: Refs,
  by: -1 | 1,
  options: ShiftOptions,
): Promise<EditResult> {
  const only = options.only ?? false;
  const verb = by < 0 ? "promote" : "demote";
  return commitItems(session, refs, { verb, options }, async (named) => {
    const changes = only ? named : outermost(named);
    await editEach(changes, {
      effect: "level",
      reshape: (outliner, context, item) => outliner.shift(context, item, by, only),
    });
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
  const verb = `move ${direction}:`;
  return await commitItems(session, refs, { verb, options }, async (named) => {
    const changes = outermost(named);
    for (const [note, group] of byNote(changes)) {
      const parents = new Set(group.map(({ before }) => parentOf(note.parsed, before)));
      const marks = Array.from(parents, (parent) => parent && note.mark(parent));
      let reading = note.parsed;
      let moving = new Set(group.map(({ before }) => before));
      await reorder(note, marks, (siblings) => {
        if (reading !== note.parsed) moving = new Set(group.map(({ mark }) => note.itemAt(mark)!));
        reading = note.parsed;
        return swapped(siblings, moving, direction, note.path);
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
  const compare = compareBy(by);
  const arrange = (siblings: readonly ParsedItem[]) => siblings.toSorted(compare);
  const file = fileOfRef(session, refs);
  if (file !== null) {
    if (!session.notes.exists(file)) throw noSuchNote(session, file);
    return await commit(session, { label: `sort by ${by}: ${file}`, options }, async (run) => {
      await reorder(await run.note(file), [null], arrange);
      return [];
    });
  }
  const verb = `sort by ${by}:`;
  return await commitItems(session, refs, { verb, wanted: "parent", options }, async (changes) => {
    for (const [note, group] of byNote(changes)) {
      const moved = await reorder(note, group.map(({ mark }) => mark), arrange);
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
  const places = await placesFor(session, targets, target);
  const command = { label: labelOf("refile", targets), closing: "taskDone", options } as const;
  return await commit(session, command, async (run) => {
    const changes = outermost(await run.changesOf(targets));
    const placeOf = ({ before }: ItemChange) => places.get(before.file)!;
    const moves = [];
    for (const [{ file, under }, group] of Map.groupBy(changes, placeOf)) {
      const parent = under && (await run.find(under)).item;
      const note = await run.note(file);
      for (const transfer of group.map(transferOf)) {
        checkSameSyntax(transfer, file);
        if (parent && transfer.note === note.parsed && contains(transfer.item, parent)) {
          throw new RefusalError("An item cannot be refiled into itself", {
            file: note.path,
            line: transfer.item.line,
            remedy: "Choose a target outside its subtree.",
          });
        }
      }
      moves.push({ parent: note.mark(parent), group });
    }
    for (const { parent, group } of moves) await refileUnder(run, parent, group);
    return changes;
  });
}

interface Place {
  readonly file: string;
  readonly under: Target | null;
}

/** Where the items of each file go: to that file's own place of this name, else all to one. */
async function placesFor(
  session: Session,
  items: readonly Target[],
  target: Ref,
): Promise<Map<string, Place>> {
  const named = fileOfRef(session, target);
  const isTitle = named === null && typeof target === "string" && parseRef(target).type === "words";
  const settings = readSettingsOf(session.settings);
  const shared = async (): Promise<Place> => {
    const under = named === null ? await findTarget(session, target, "parent") : null;
    const file = named ?? under!.item.file;
    // A file that exists was chosen with open eyes, but a new one may be a slip of the hand.
    if (!session.notes.exists(file)) await checkDestination(session, file);
    return { file, under };
  };
  const places = new Map<string, Place>();
  let usual = items.length === 0 ? await shared() : undefined;
  for (const file of new Set(items.map(({ item }) => item.file))) {
    const note = isTitle && await session.notes.note(file);
    const outliner = await (await loadSyntax(file))!.outliner();
    const own = note && outliner.ownPlace?.({ note, settings }, target);
    places.set(file, own ? { file, under: targetOf(own) } : usual ??= await shared());
  }
  return places;
}

export function archive(
  session: Session,
  refs: Refs,
  options: WriteOptions = {},
): Promise<EditResult> {
  const command = { verb: "archive", wanted: "task", options } as const;
  return commitItems(session, refs, command, async (named, run) => {
    const changes = outermost(named);
    await moveToArchives(run, changes.map(transferOf));
    return changes;
  });
}
