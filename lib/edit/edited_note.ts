import { RefusalError } from "../errors/errors.ts";
import type { Edit } from "../model/dialect.ts";
import { indexAtOrBefore, indexOfItem } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Overlay } from "../store/overlay.ts";
import { cleanText, countWhile } from "../text/lines.ts";
import { inOrder, type Splice } from "../text/splice.ts";

/** A place in a note that follows its text through edits. Null once that text is gone. */
export interface Mark {
  readonly sheet: EditedNote;
  offset: number | null;
  /** For an ancestor of the items that change: none is one of its own subtasks. */
  distant?: boolean;
}

/** An edit, and the mark of the item that it is about. */
export interface MarkedEdit {
  readonly edit: Edit;
  readonly mark?: Mark;
}

/** One note of an overlay: its present reading, and the marks in it. */
export class EditedNote {
  readonly file: string;
  /** From the working directory. */
  readonly path: string;
  note: ParsedNote;
  readonly #overlay: Overlay;
  /** The file whose extension says how to read this one, as an archive may have any name. */
  readonly #like: string;
  readonly #marks = new Set<Mark>();
  #text: string | null;

  constructor(overlay: Overlay, file: string, like: string) {
    this.file = file;
    this.path = overlay.context.paths.shown(file);
    this.note = { file, text: "", items: [], diagnostics: [] };
    this.#overlay = overlay;
    this.#like = like;
    this.#text = overlay.text(file);
  }

  async read(): Promise<void> {
    this.note = await this.#overlay.parse(this.file, cleanText(this.#text ?? ""), this.#like);
  }

  mark(offset: number | null): Mark {
    const mark = { sheet: this, offset };
    this.#marks.add(mark);
    return mark;
  }

  /** Stops following these marks at the end of the scope, since each costs time in every edit. */
  borrow(marks: readonly Mark[]): Disposable {
    return { [Symbol.dispose]: () => marks.forEach((mark) => this.#marks.delete(mark)) };
  }

  itemAt({ offset }: Mark): ParsedItem | null {
    const item = offset === null
      ? null
      : this.note.items[indexAtOrBefore(this.note, "start", offset)];
    return item?.start === offset ? item ?? null : null;
  }

  /** Applies edits of the present reading together. Returns the items that start in new text. */
  async apply(edits: readonly MarkedEdit[]): Promise<ParsedItem[]> {
    const splices = inOrder(edits.flatMap(({ edit }) => edit.splices));
    if (splices.length === 0) return [];
    if (this.#overlay.text(this.file) !== this.#text) {
      throw new RefusalError("This file is named both as Org and as Markdown, through a link", {
        file: this.path,
        remedy: "Use the same path in every ref.",
      });
    }
    this.#overlay.splice(this.file, splices);
    this.#text = this.#overlay.text(this.file);

    const starts = newStarts(splices);
    for (const mark of this.#marks) {
      if (mark.offset !== null) mark.offset = follow(mark.offset, splices, starts);
    }
    for (const { edit: { item }, mark } of edits) {
      if (mark && item !== undefined) mark.offset = item && starts.get(item.splice)! + item.offset;
    }
    await this.read();
    return splices.flatMap((splice) => {
      const start = starts.get(splice)!;
      const before = (offset: number) => indexAtOrBefore(this.note, "start", offset - 1) + 1;
      return this.note.items.slice(before(start), before(start + splice.text.length));
    });
  }

  /** Applies edits that put the items in another order: `order[i]` is the old index of item i. */
  async rearrange(edits: readonly Edit[], order: readonly number[]): Promise<void> {
    const old = this.note;
    const marked = Array.from(this.#marks, (mark) => [mark, this.itemAt(mark)] as const);
    await this.apply(edits.map((edit) => ({ edit })));
    const { items } = this.note;
    this.expectItems(old.items.length);
    if (order.some((was, i) => items[i].title !== old.items[was].title)) throw this.misread();
    const moved = new Map(order.map((was, i) => [was, items[i].start]));
    for (const [mark, item] of marked) mark.offset = item && moved.get(indexOfItem(old, item))!;
  }

  /** The safety net under every editor: the note must read as the edit meant it to. */
  expectItems(count: number, line?: number): void {
    if (this.note.items.length !== count) throw this.misread(line);
  }

  misread(line?: number): RefusalError {
    return new RefusalError("This edit would change how the rest of the note is read", {
      file: this.path,
      line,
      remedy: "Look for an unclosed block or comment, or a line indented so far that it is code.",
    });
  }
}

/** Where the text of each splice starts once all are applied. */
function newStarts(splices: readonly Splice[]): Map<Splice, number> {
  const starts = new Map<Splice, number>();
  let growth = 0;
  for (const splice of splices) {
    starts.set(splice, splice.start + growth);
    growth += splice.text.length - (splice.end - splice.start);
  }
  return starts;
}

function follow(offset: number, splices: readonly Splice[], starts: Map<Splice, number>) {
  const splice = splices[countWhile(splices, ({ start }) => start <= offset) - 1];
  if (!splice) return offset;
  const start = starts.get(splice)!;
  if (splice.end <= offset) return start + splice.text.length + offset - splice.end;
  return offset === splice.start ? start : null;
}
