import { DIALECTS, loadSyntax } from "../dialects/mod.ts";
import { DaybookError, RefusalError } from "../errors/errors.ts";
import type {
  ArchivePlace,
  CutSubtree,
  Edit,
  EditContext,
  Editor,
  NewTask,
  Outliner,
} from "../model/dialect.ts";
import type { DialectName } from "../model/item.ts";
import { ancestorsOf, indexAtOrBefore, indexOfItem, parentOf } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import { readSettingsOf } from "../model/settings.ts";
import type { Session } from "../session/session.ts";
import type { Overlay } from "../store/overlay.ts";
import { cleanText, countWhile } from "../text/lines.ts";
import { inOrder, insertAt, type Splice } from "../text/splice.ts";
import type { Now } from "../time/now.ts";
import type { WorkCalendar } from "../time/recurrence.ts";

const NO_DATE =
  "Without a date, a repeating task is not on the agenda. Give it one with `daybook schedule`.";

/** A place in a note that follows its text through edits. Null once that text is gone. */
export interface Mark {
  readonly note: EditedNote;
  offset: number | null;
  /** For an ancestor of the items that change: none is one of its own subtasks. */
  distant?: boolean;
}

/** An edit, with the mark of the item that it is about. */
type MarkedEdit = Edit & { readonly mark?: Mark };

/** What all the notes of one run share. */
interface EditInputs {
  readonly session: Session;
  readonly overlay: Overlay;
  readonly now: Now;
}

/** Stands in for the calendar, which is slow to load, beside items that count no working days. */
const NO_CALENDAR: WorkCalendar = {
  isWorkday() {
    throw new Error("The calendar is loaded only for an item that repeats by working days");
  },
};

/** Even a repeated `import()` is slow when each of many edits makes one. */
const EDITORS: Partial<Record<DialectName, Editor>> = {};

/**
 * One note of an overlay. Each edit reads it again, so an item is good only until the next edit,
 * and a mark finds it afterwards.
 */
export class EditedNote {
  /** From the working directory. */
  readonly path: string;
  parsed: ParsedNote;
  /** Whether `apply` only collects edits, so that `parsed` stays as it is. */
  readonly isPlanned: boolean = false;
  readonly #inputs: EditInputs;
  /** The file whose extension says how to read this one, as an archive may have any name. */
  readonly #like: string;
  readonly #marks = new Set<Mark>();
  #outliner: Outliner | undefined;
  #text: string | null;

  constructor(inputs: EditInputs, readonly file: string, like: string) {
    this.path = inputs.overlay.context.paths.shown(file);
    this.parsed = { file, text: "", items: [], diagnostics: [] };
    this.#inputs = inputs;
    this.#like = like;
    this.#text = inputs.overlay.text(file);
  }

  async read(): Promise<void> {
    this.parsed = await this.#inputs.overlay.parse(
      this.file,
      cleanText(this.#text ?? ""),
      this.#like,
    );
  }

  /** Call it when text of `source` arrives here, so that a new file is as private as that note. */
  keepPrivate(source: EditedNote): void {
    this.#inputs.overlay.keepPrivate(this.file, source.file);
  }

  mark(item: ParsedItem | null): Mark {
    const mark = { note: this, offset: item && item.start };
    this.#marks.add(mark);
    return mark;
  }

  /** Where the items only arrive or leave, one that is no task does not concern its parent's count. */
  markAncestors(items: readonly ParsedItem[], moving = false): Mark[] {
    const counted = moving ? items.filter(({ keyword }) => keyword !== null) : items;
    const parents = new Set(counted.map((item) => parentOf(this.parsed, item)));
    return Array.from(
      ancestorsOf(this.parsed, items),
      (item) => Object.assign(this.mark(item), { distant: !parents.has(item) }),
    );
  }

  /** Stops following these marks at the end of the scope, since each costs time in every edit. */
  borrow(marks: readonly Mark[]): Disposable {
    return { [Symbol.dispose]: () => marks.forEach((mark) => this.#marks.delete(mark)) };
  }

  itemAt({ offset }: Mark): ParsedItem | null {
    const item = this.parsed.items[indexAtOrBefore(this.parsed, "start", offset ?? -1)];
    return item?.start === offset ? item : null;
  }

  /** Adds a last child of `parent`, or a top-level task for null. */
  async addTask(
    parent: ParsedItem | null,
    task: NewTask,
    dialect: DialectName,
  ): Promise<{ added: ParsedItem; notices?: readonly string[] }> {
    const editor = await this.#editor(dialect);
    const edit = await this.#plan(parent, (context) => editor.add(context, parent, task));
    const [added] = await this.#add(edit, 1);
    const misplaced = parent && added && parentOf(this.parsed, added)?.start !== parent.start;
    if (!added || added.status === "none" || misplaced) throw this.misread(parent?.line);
    const lacksDate = task.repeat !== null && added.stamps.length === 0;
    return { added, notices: [...edit.notices ?? [], ...lacksDate ? [NO_DATE] : []] };
  }

  /** Adds a heading without a keyword likewise. */
  async addHeading(parent: ParsedItem | null, title: string): Promise<ParsedItem> {
    const edit = await this.planOutline(
      parent,
      (outliner, context) => outliner.addHeading(context, parent, title),
    );
    const [added] = await this.#add(edit, 1, parent?.line);
    if (!added) throw this.misread(parent?.line);
    return added;
  }

  /** Adds a text that has been read by itself likewise, and returns the items that it brought. */
  async addText(parent: ParsedItem | null, { text, items }: ParsedNote): Promise<ParsedItem[]> {
    const edit = await this.planOutline(
      parent,
      (outliner, context) => outliner.insert(context, parent, text),
    );
    return await this.#add(edit, items.length, parent?.line);
  }

  /** Inserts text that holds no item. */
  async insert(offset: number, text: string, parent: ParsedItem | null): Promise<void> {
    await this.#add({ splices: [insertAt(offset, text)] }, 0, parent?.line);
  }

  /** Adds copies of subtrees as the last children of `parent`, and returns all their items. */
  async paste(
    parent: ParsedItem | null,
    cutSubtrees: readonly CutSubtree[],
  ): Promise<{ added: ParsedItem[]; notices?: readonly string[] }> {
    const edit = await this.planOutline(
      parent,
      (outliner, context) => outliner.paste(context, parent, cutSubtrees),
    );
    return { added: await this.#add(edit), notices: edit.notices };
  }

  /** Files copies of subtrees in this archive, in their own syntax, and marks where each went. */
  async archive(
    place: ArchivePlace,
    cutSubtrees: readonly CutSubtree[],
  ): Promise<Map<CutSubtree, Mark>> {
    const outliner = await (await loadSyntax(cutSubtrees[0].note.file))!.outliner();
    const archived = await this.#plan(
      null,
      (context) => outliner.archive(context, place, cutSubtrees),
    );
    const marks = new Map(archived.map(({ cutSubtree }) => [cutSubtree, this.mark(null)]));
    const count = this.parsed.items.length;
    const added = await this.apply(
      archived.map(({ cutSubtree, edit }) => ({ ...edit, mark: marks.get(cutSubtree) })),
    );
    this.expectItems(count + added.length);
    return marks;
  }

  /** Brings the progress cookies of these items in line with their children. */
  async recount(marks: Iterable<Mark>): Promise<void> {
    const edits: Edit[] = [];
    for (const [item, own] of Map.groupBy(marks, (mark) => this.itemAt(mark))) {
      if (!item) continue;
      const distant = own.every((mark) => mark.distant);
      edits.push(await this.planEdit(item, (editor, at) => editor.recount(at, item, distant)));
    }
    await this.apply(edits);
  }

  /** The same after an item's own text gained checkboxes, where those are no items. */
  async recountBoxes(item: ParsedItem): Promise<void> {
    const edit = await this.planEdit(item, (editor, at) => editor.recountBoxes?.(at, item));
    if (edit) await this.apply([edit]);
  }

  /** Has the item's dialect work out an edit. Many such edits can share one `apply`. */
  async planEdit<T>(
    item: ParsedItem,
    plan: (editor: Editor, context: EditContext) => T,
  ): Promise<T> {
    const editor = await this.#editor(item.dialect);
    return await this.#plan(item, (context) => plan(editor, context));
  }

  /** The same for the note's shape. A refusal names the line of `item`. */
  async planOutline<T>(
    item: ParsedItem | null,
    plan: (outliner: Outliner, context: EditContext) => T,
  ): Promise<T> {
    const outliner = this.#outliner ??= await (await loadSyntax(this.#like))!.outliner();
    return await this.#plan(item, (context) => plan(outliner, context));
  }

  /** Applies edits of the present reading together. Returns the items that start in new text. */
  async apply(edits: readonly MarkedEdit[]): Promise<ParsedItem[]> {
    const { overlay } = this.#inputs;
    const splices = inOrder(edits.flatMap((edit) => edit.splices));
    if (splices.length === 0) return [];
    if (overlay.text(this.file) !== this.#text) {
      throw new RefusalError("This file is named both as Org and as Markdown, through a link", {
        file: this.path,
        remedy: "Use the same path in every ref.",
      });
    }
    overlay.splice(this.file, splices);
    this.#text = overlay.text(this.file);

    const starts = newStarts(splices);
    for (const mark of this.#marks) {
      if (mark.offset !== null) mark.offset = follow(mark.offset, splices, starts);
    }
    for (const { item, mark } of edits) {
      if (mark && item !== undefined) mark.offset = item && starts.get(item.splice)! + item.offset;
    }
    await this.read();
    return splices.flatMap((splice) => {
      const start = starts.get(splice)!;
      const before = (offset: number) => indexAtOrBefore(this.parsed, "start", offset - 1) + 1;
      return this.parsed.items.slice(before(start), before(start + splice.text.length));
    });
  }

  /** Applies edits that put the items in another order: `order[i]` is the old index of item i. */
  async rearrange(edits: readonly Edit[], order: readonly number[]): Promise<void> {
    const old = this.parsed;
    const marked = Array.from(this.#marks, (mark) => [mark, this.itemAt(mark)] as const);
    await this.apply(edits);
    const { items } = this.parsed;
    this.expectItems(old.items.length);
    if (order.some((was, i) => items[i].title !== old.items[was].title)) throw this.misread();
    const moved = new Map(order.map((was, i) => [was, items[i].start]));
    for (const [mark, item] of marked) mark.offset = item && moved.get(indexOfItem(old, item))!;
  }

  /** The safety net under every editor: the note must read as the edit meant it to. */
  expectItems(count: number, line?: number): void {
    if (this.parsed.items.length !== count) throw this.misread(line);
  }

  misread(line?: number): RefusalError {
    return new RefusalError("This edit would change how the rest of the note is read", {
      file: this.path,
      line,
      remedy: "Look for an unclosed block or comment, or a line indented so far that it is code.",
    });
  }

  async #editor(dialect: DialectName): Promise<Editor> {
    return EDITORS[dialect] ??= await DIALECTS[dialect].editor();
  }

  async #plan<T>(item: ParsedItem | null, plan: (context: EditContext) => T): Promise<T> {
    const { session, now } = this.#inputs;
    const countsWorkdays = item?.stamps.some((stamp) => stamp.rule?.unit === "wd");
    const calendar = countsWorkdays ? await session.calendar() : NO_CALENDAR;
    const settings = readSettingsOf(session.settings);
    try {
      return plan({ note: this.parsed, settings, now, zone: session.zone, calendar });
    } catch (error) {
      if (error instanceof DaybookError && error.exitCode === 1 && !error.place.file) {
        Object.assign(error.place, { file: this.path, line: error.place.line ?? item?.line });
      }
      throw error;
    }
  }

  /** Applies an edit that must keep every item, and add `count` where that is known. */
  async #add(edit: Edit, count?: number, line?: number): Promise<ParsedItem[]> {
    const before = this.parsed.items.length;
    const added = await this.apply([edit]);
    this.expectItems(before + (count ?? added.length), line);
    return added;
  }
}

/** Where the text of each splice starts once all are applied. */
export function newStarts(splices: readonly Splice[]): Map<Splice, number> {
  const starts = new Map<Splice, number>();
  let growth = 0;
  for (const splice of splices) {
    starts.set(splice, splice.start + growth);
    growth += splice.text.length - (splice.end - splice.start);
  }
  return starts;
}

export function follow(offset: number, splices: readonly Splice[], starts: Map<Splice, number>) {
  const splice = splices[countWhile(splices, ({ start }) => start <= offset) - 1];
  if (!splice) return offset;
  const start = starts.get(splice)!;
  if (splice.end <= offset) return start + splice.text.length + offset - splice.end;
  return offset === splice.start ? start : null;
}
