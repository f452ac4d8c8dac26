/**
 * Many edits of one note in a script's transaction. To read the note again after each takes time
 * that grows with the square of its length. So edits of items that have nothing to do with each
 * other are planned on one reading, as those of `done --where` are, and checked together. Any edit
 * that needs more than that is left to the usual way.
 */
import { loadSyntax } from "../dialects/mod.ts";
import { DaybookError } from "../errors/errors.ts";
import type { Edit } from "../model/dialect.ts";
import { ancestorsOf, hashOf, indexAtOrBefore } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import { parseRef, type Target } from "../query/refs.ts";
import type { Refs } from "../query/types.ts";
import type { JoinedTransaction, Session } from "../session/session.ts";
import { toItem } from "../session/to_item.ts";
import { decode } from "../store/encoding.ts";
import { parseNote, readContextOf, withEntryDay } from "../store/parse_note.ts";
import { countWhile, lineOfOffset, offsetOfLine } from "../text/lines.ts";
import { inOrder, shifted } from "../text/splice.ts";
import { formatMoment } from "../time/iso.ts";
import { type ItemOperation, keepsItems, sameItems } from "./changes.ts";
import { EditedNote, follow, newStarts } from "./edited_note.ts";
import type { EditResult, ItemEdit } from "./types.ts";

interface BatchCommand extends Pick<ItemOperation, "effect"> {
  readonly verb: string;
  /** Runs the command's own plan, with all its refusals, on this note. */
  plan(note: EditedNote, target: Target): Promise<unknown>;
}

/** An item by its full hash, or without one by its present line. */
interface Place {
  readonly file: string;
  readonly line: number;
  readonly hash: string;
}

const BATCHES = new WeakMap<JoinedTransaction, Map<string, Batch>>();

/** Null if the edit must be made the usual way. */
export async function editInBatch(
  session: Session,
  refs: Refs,
  command: BatchCommand,
): Promise<EditResult | null> {
  const [joined, place] = [session.joined!, placeOf(session, refs)];
  if (!place) return null;
  const all = BATCHES.getOrInsertComputed(joined, () => new Map());
  // To close one task can free another, and to reopen one can block it.
  const kind = command.effect === "state" ? command.verb : "text";
  return await joined.inTurn(async () => {
    const known = all.get(place.file);
    const result = known?.goesOnWith(kind) ? await known.edit(place, command) : null;
    if (result) return result;
    await known?.check();
    const note = await joined.overlay.note(place.file);
    if (!note) return null;
    const batch = new Batch(session, note, kind);
    all.set(place.file, batch);
    return await batch.edit(place, command);
  });
}

function placeOf({ paths }: Session, refs: Refs): Place | null {
  if (typeof refs !== "string") {
    return refs && "hash" in refs && refs.hash && refs.file ? refs : null;
  }
  const typed = parseRef(refs);
  return typed.type === "line" ? { ...typed, file: paths.named(typed.path) } : null;
}

/** Collects the edits of a plan without making them. */
class PlannedNote extends EditedNote {
  override readonly isPlanned = true;
  readonly edits: Edit[] = [];

  override apply(edits: readonly Edit[]): Promise<ParsedItem[]> {
    this.edits.push(...edits);
    return Promise.resolve([]);
  }
}

/** An edit that has been made, all of it within its item's subtree. */
interface Made {
  readonly item: ParsedItem;
  readonly growth: number;
  /** How far into the subtree's new text the item starts. */
  readonly inset: number;
}

class Batch {
  readonly #made: Made[] = [];
  readonly #edited = new Set<ParsedItem>();
  /** The ancestors of those. */
  readonly #above = new Set<ParsedItem>();
  readonly #check = () => this.check();
  readonly #joined: JoinedTransaction;
  #byHash: Map<string, ParsedItem[]> | undefined;
  /** A text as results show it; null for a file whose encoding may refuse an edit. */
  readonly #shown: ((text: string) => string) | null;
  #text: string;

  constructor(readonly session: Session, readonly note: ParsedNote, readonly kind: string) {
    this.#joined = session.joined!;
    this.#text = note.text;
    const { raw, encoding } = decode(this.#joined.overlay.bytes(note.file)!)!;
    const end = /[\r\n]/.test(raw.slice(-1)) ? undefined : -1;
    this.#shown = encoding === "UTF-8" ? (text) => text.slice(0, end) : null;
  }

  goesOnWith(kind: string): boolean {
    return kind === this.kind && this.#joined.overlay.text(this.note.file) === this.#text;
  }

  async edit(place: Place, command: BatchCommand): Promise<EditResult | null> {
    const { overlay, labels, checks, dryRun } = this.#joined;
    const { file } = this.note;
    const item = this.#find(place);
    const edit = item && this.#shown && await this.#plan(item, command);
    if (!edit) return null;

    const [before, start] = [this.#text, this.#startOf(item)];
    overlay.splice(file, edit.splices.map((splice) => shifted(splice, start - item.start)));
    const after = this.#text = overlay.text(file)!;
    const inset = insetOf(item, edit);
    this.#made.push({ item, growth: after.length - before.length, inset });
    this.#edited.add(item);
    for (const ancestor of ancestorsOf(this.note, [item])) this.#above.add(ancestor);
    labels.push(`${command.verb} ${item.title}`);
    checks.add(this.#check);

    const { session } = this;
    const [path, syntax] = [
      session.paths.shown(file),
      await loadSyntax(file, after, overlay.context.settings),
    ];
    const context = await withEntryDay(overlay, readContextOf(overlay, file));
    let edits: ItemEdit[] | undefined;
    const readAgain = (): ItemEdit => {
      const now = itemAt(parseNote(syntax, after, context, path), start + inset);
      return {
        before: toItem(session, { ...item, line: lineOfOffset(before, start) }),
        after: now && toItem(session, now),
        changed: true,
        next: edit.next ? formatMoment(edit.next) : null,
        notices: [],
      };
    };
    return {
      changes: [{ path, before: this.#shown!(before), after: this.#shown!(after) }],
      dryRun,
      // Only a script that looks at the edited item pays for reading the note.
      get edits() {
        return edits ??= [readAgain()];
      },
      get items() {
        return (edits ??= [readAgain()]).flatMap(({ after }) => after ?? []);
      },
    };
  }

  /** The note must read as its edits meant it to. Until it does, the transaction cannot end. */
  async check(): Promise<void> {
    const { overlay, checks } = this.#joined;
    if (!checks.has(this.#check)) return;
    const now = await overlay.parse(this.note.file, this.#text);
    const lost = this.#made.find(({ item, inset }) => !itemAt(now, this.#startOf(item) + inset));
    if (lost || !(this.kind === "text" ? sameItems : keepsItems)(this.note, now, this.#edited)) {
      throw this.#plannedNote().misread(lost?.item.line);
    }
    checks.delete(this.#check);
  }

  #find({ line, hash }: Place): ParsedItem | null {
    if (hash !== "") {
      const found = (this.#byHash ??= Map.groupBy(this.note.items, hashOf)).get(hash);
      return found?.length === 1 && found[0].twin === "" ? found[0] : null;
    }
    const { items } = this.note;
    const offset = offsetOfLine(this.#text, line);
    const item = items[countWhile(items, (item) => this.#startOf(item) <= offset) - 1];
    return item && this.#startOf(item) === offset ? item : null;
  }

  /** Where an item's subtree starts in the present text. */
  #startOf({ start }: ParsedItem): number {
    return this.#made.reduce((at, made) => made.item.start < start ? at + made.growth : at, start);
  }

  /** Null unless the edit changes the item alone, and has nothing to say. */
  async #plan(item: ParsedItem, command: BatchCommand): Promise<Edit | null> {
    const ancestors = [...ancestorsOf(this.note, [item])];
    const isRelated = this.#above.has(item) ||
      [item, ...ancestors].some((i) => this.#edited.has(i));
    const hasFault = this.note.diagnostics.some(({ line }) =>
      item.line <= line! && line! <= item.lastLine
    );
    if (isRelated || hasFault || item.blocked) return null;
    const note = this.#plannedNote();
    try {
      await command.plan(note, { item, note: this.note, line: null });
      if (command.effect === "state") {
        if (ancestors.some(({ progress }) => progress)) return null;
        // An empty cookie gives no progress, but is filled in.
        await note.recount(ancestors.filter((i) => !this.#above.has(i)).map((i) => note.mark(i)));
      }
    } catch (error) {
      // The usual way refuses it again, with the line that the item has now.
      if (error instanceof DaybookError) return null;
      throw error;
    }
    const [edit, ...more] = note.edits.filter(({ splices }) => splices.length > 0);
    const isPlain = edit && more.length === 0 && edit.item !== null && !edit.notices?.length &&
      !edit.addsItem && !edit.startsClock;
    return isPlain && edit.splices.every(({ start, end }) => item.start <= start && end <= item.end)
      ? edit
      : null;
  }

  #plannedNote(): PlannedNote {
    const { session, note } = this;
    const inputs = { session, overlay: this.#joined.overlay, now: session.now() };
    return Object.assign(new PlannedNote(inputs, note.file, note.file), { parsed: note });
  }
}

function itemAt(note: ParsedNote, start: number): ParsedItem | null {
  const item = note.items[indexAtOrBefore(note, "start", start)];
  return item?.start === start ? item : null;
}

function insetOf(item: ParsedItem, edit: Edit): number {
  const splices = inOrder(edit.splices);
  const starts = newStarts(splices);
  const start = edit.item
    ? starts.get(edit.item.splice)! + edit.item.offset
    : follow(item.start, splices, starts)!;
  return start - item.start;
}
