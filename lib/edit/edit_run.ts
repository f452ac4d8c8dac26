/** Runs a plan as one transaction, and tells the caller and the recipes what it did. */
import { syntaxNameOf } from "../dialects/mod.ts";
import { RefusalError } from "../errors/errors.ts";
import type { Events } from "../model/config/context.ts";
import { endOfNote, isClosed } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { WriteOptions } from "../model/write.ts";
import type { Wanted } from "../query/by_title.ts";
import { findAgain, findTargets, type Target } from "../query/refs.ts";
import type { Refs } from "../query/types.ts";
import type { Session } from "../session/session.ts";
import { toItem } from "../session/to_item.ts";
import { refuseUndeclared } from "../session/undeclared.ts";
import type { Overlay } from "../store/overlay.ts";
import { formatMoment } from "../time/iso.ts";
import type { Now } from "../time/now.ts";
import {
  byNote,
  type Change,
  changeOf,
  editEach,
  type ItemChange,
  type ItemOperation,
} from "./changes.ts";
import { refuseBlocked } from "./dependencies.ts";
import { EditedNote } from "./edited_note.ts";
import type { CloseOptions, EditResult, ItemEdit } from "./types.ts";

/** One run of a plan, and the notes that it works on. */
export class EditRun {
  readonly #notes = new Map<string, EditedNote>();

  /** `only` is a note that has been read already, for a plan that needs no other. */
  constructor(
    readonly session: Session,
    readonly overlay: Overlay,
    readonly now: Now,
    readonly only?: EditedNote,
  ) {}

  /** A missing file is an empty note. It is read in the syntax that the name `like` stands for. */
  async note(file: string, like = file): Promise<EditedNote> {
    if (this.only) return this.only;
    const key = `${syntaxNameOf(file)} ${this.session.paths.guard(file, "write")}`;
    let note = this.#notes.get(key);
    if (!note) {
      this.#notes.set(key, note = new EditedNote(this, file, like));
      await note.read();
    }
    return note;
  }

  /** Finds a target in the overlay. Find them all before the first edit. */
  async find(target: Target): Promise<{ note: EditedNote; item: ParsedItem }> {
    const note = await this.note(target.item.file);
    const item = findAgain(this.session, note.parsed, target);
    if (item.start < endOfNote(note.parsed)) return { note, item };
    throw new RefusalError("This heading belongs to the file's Local Variables, which stay last", {
      file: note.path,
      line: item.line,
      remedy: "Change it in your editor.",
    });
  }

  /** A change for each item, however often it was named, in the order of first mention. */
  async changesOf(targets: readonly Target[]): Promise<ItemChange[]> {
    const changes = new Map<ParsedItem, ItemChange>();
    for (const target of targets) {
      const { note, item } = await this.find(target);
      if (!changes.has(item)) changes.set(item, changeOf(note, item));
    }
    return [...changes.values()];
  }
}

type ItemEventName = Exclude<keyof Events, "entryCreated">;

interface Command {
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
  plan: (run: EditRun) => Promise<readonly Change[]>,
): Promise<EditResult> {
  const now = session.now();
  const { value, changes, dryRun } = await session.transact(
    command.label,
    { dryRun: command.options.dryRun },
    (overlay) => plan(new EditRun(session, overlay, now)),
  );
  const afters = value.map(({ mark }) => mark.note.itemAt(mark));
  const edits = value.map(({ before, changed, next, notices, clock }, i): ItemEdit => ({
    before: before && toItem(session, before),
    after: afters[i] && toItem(session, afters[i]),
    changed: changed && changes.length > 0,
    next: next && formatMoment(next),
    notices,
    ...clock &&
      { clock: { from: formatMoment(clock.from), to: clock.to && formatMoment(clock.to) } },
  }));
  if (!dryRun) {
    await command.written?.();
    for (const [i, { before, after, changed }] of edits.entries()) {
      const item = after ?? before;
      if (!changed || !item) continue;
      for (const name of eventsOf(value[i], afters[i], command)) {
        await session.emit(name, { item }, before);
      }
    }
  }
  return { changes, dryRun, edits, items: edits.flatMap(({ after }) => after ?? []) };
}

/** `done Buy milk`, or `done 3 items`. */
export function labelOf(verb: string, targets: readonly Target[]): string {
  const items = new Set(targets.map(({ item }) => `${item.line} ${item.file}`));
  return `${verb} ${items.size === 1 ? targets[0].item.title : `${items.size} items`}`;
}

interface RefCommand extends Omit<Command, "label"> {
  readonly verb: string;
  readonly wanted?: Wanted;
}

let batch: typeof import("./batch.ts") | undefined;

/** Finds the items that refs name, and commits a plan for them. With an `effect`, that edits each by itself. */
export async function commitItems(
  session: Session,
  refs: Refs,
  command: RefCommand & Partial<Pick<ItemOperation, "effect">>,
  plan: (changes: ItemChange[], run: EditRun) => Promise<readonly Change[]>,
): Promise<EditResult> {
  const { verb, effect, options } = command;
  if (effect && !options.dryRun && session.joined?.takesBatches) {
    const { overlay } = session.joined;
    batch ??= await import("./batch.ts");
    const result = await batch.editInBatch(session, refs, {
      verb,
      effect,
      async plan(note, target) {
        const run = new EditRun(session, overlay, session.now(), note);
        return plan(await run.changesOf([target]), run);
      },
    });
    if (result) return result;
  }
  const targets = await findTargets(session, refs, command.wanted ?? "item");
  const label = labelOf(command.verb, targets);
  return await commit(
    session,
    { ...command, label },
    async (run) => {
      const changes = await plan(await run.changesOf(targets), run);
      if (!changes.some(({ startsClock }) => startsClock)) return changes;
      const { stopPrevious } = await import("./clock/previous.ts");
      return [...changes, ...await stopPrevious(run, changes)];
    },
  );
}

/** The whole of a command that edits each of its items by itself. */
export function editItems(
  session: Session,
  refs: Refs,
  command: RefCommand & ItemOperation,
): Promise<EditResult> {
  return commitItems(session, refs, command, async (changes) => {
    await editEach(changes, command);
    return changes;
  });
}

/**
 * The same for an edit that must know the heading's keyword. Without `force` it refuses an
 * undeclared one, and to close a blocked task.
 */
export function editHeadings(
  session: Session,
  refs: Refs,
  command: RefCommand & ItemOperation & { readonly options: CloseOptions },
): Promise<EditResult> {
  if (command.options.force) return editItems(session, refs, command);
  return commitItems(session, refs, command, async (changes) => {
    for (const { before } of changes) refuseUndeclared(session, before);
    const mayBlock = command.closing && changes.some(({ before }) => before.blocked);
    const notes = mayBlock
      ? [...byNote(changes)].map(([{ parsed }, own]) => ({ parsed, own }))
      : [];
    await editEach(changes, command);
    for (const { parsed, own } of notes) refuseBlocked(parsed, own);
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
