/** Runs a plan as one transaction, and tells the caller and the recipes what it did. */
import type { Events } from "../model/events.ts";
import { isClosed } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { WriteOptions } from "../model/write.ts";
import type { Wanted } from "../query/by_title.ts";
import { findTargets, type Target } from "../query/refs.ts";
import type { Refs } from "../query/types.ts";
import type { Session } from "../session/session.ts";
import { toItem } from "../session/to_item.ts";
import { formatMoment } from "../time/iso.ts";
import { type Change, changesOf } from "./change.ts";
import { editEach, type Operation } from "./edit_each.ts";
import { EditRun } from "./edit_run.ts";
import type { EditResult, ItemEdit } from "./types.ts";

type ItemEventName = Exclude<keyof Events, "entryCreated">;

export interface Command {
  /** What `history` shows. */
  readonly label: string;
  readonly options: WriteOptions;
  /** The event for a task that moves on to its next date or is removed, and so shows no state. */
  readonly closing?: "taskDone" | "taskCancelled";
  /** Runs after the write, before the items' events. */
  readonly written?: () => Promise<void>;
}

export async function commit(
  session: Session,
  command: Command,
  plan: (bench: EditRun) => Promise<readonly Change[]>,
): Promise<EditResult> {
  const now = session.now();
  const { value, changes, dryRun } = await session.transact(
    command.label,
    { dryRun: command.options.dryRun },
    (overlay) => plan(new EditRun(session, overlay, now)),
  );
  const afters = value.map(({ mark }) => mark.sheet.itemAt(mark));
  const edits = value.map(({ before, changed, next, notices }, i): ItemEdit => ({
    before: before && toItem(session, before),
    after: afters[i] && toItem(session, afters[i]),
    changed: changed && changes.length > 0,
    next: next && formatMoment(next),
    notices,
  }));
  if (!dryRun) {
    await command.written?.();
    for (const [i, { before, after, changed }] of edits.entries()) {
      const item = after ?? before;
      if (!changed || !item) continue;
      for (const name of eventsOf(value[i], afters[i], command)) await session.emit(name, { item });
    }
  }
  return { changes, dryRun, edits, items: edits.flatMap(({ after }) => after ?? []) };
}

/** `done Buy milk`, or `done 3 items`. */
export function labelOf(verb: string, targets: readonly Target[]): string {
  const items = new Set(targets.map(({ item }) => `${item.line} ${item.file}`));
  return `${verb} ${items.size === 1 ? targets[0].item.title : `${items.size} items`}`;
}

export interface ItemCommand extends Omit<Command, "label">, Operation {
  readonly verb: string;
  readonly wanted?: Wanted;
}

/** The whole of a command that edits each of its items by itself. */
export async function editItems(
  session: Session,
  refs: Refs,
  command: ItemCommand,
): Promise<EditResult> {
  const targets = await findTargets(session, refs, command.wanted ?? "item");
  const label = labelOf(command.verb, targets);
  return await commit(session, { ...command, label }, async (bench) => {
    const changes = await changesOf(bench, targets);
    await editEach(bench, changes, command);
    return changes;
  });
}

function eventsOf({ before, next }: Change, after: ParsedItem | null, { closing }: Command) {
  const names: ItemEventName[] = [];
  const runs = (item: ParsedItem | null) => item?.clocks.some(({ to }) => to === null) ?? false;
  if (!before) {
    if (after?.status !== "none") names.push("taskAdded");
  } else if (!after || next) {
    if (closing) names.push(closing);
  } else if (after.status !== before.status) {
    if (after.status === "done") names.push("taskDone");
    else if (after.status === "cancelled") names.push("taskCancelled");
    else if (after.status === "open" && isClosed(before)) names.push("taskReopened");
  }
  if (runs(before) !== runs(after)) names.push(runs(after) ? "clockIn" : "clockOut");
  return [...names, "itemChanged" as const];
}
