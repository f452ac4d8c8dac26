/**
 * The Markdown scan where Logseq departs from CommonMark. A `-` after any indentation starts a
 * block, which holds every line up to the next one, and indentation makes no code.
 */
import { type Block, type BlockKind, indentOf } from "../../syntax/markdown/block.ts";
import { checkboxEnd, Closers, listMarkerLength } from "../../syntax/markdown/openers.ts";
import { matchEnd } from "../../syntax/markdown/inline.ts";
import { Scanner } from "../../syntax/markdown/scanner.ts";
import { countWhile } from "../../text/lines.ts";

export const BEGIN = /#\+BEGIN_(\S+)/iy;
const END = /^[ \t]*#\+END_(\S+)/gim;
/** What the others enclose is running text, in which links count. */
const CODE = /^(?:SRC|EXAMPLE|QUERY|EXPORT)$/;
const HEADING = /#{1,6}\s/y;
const FENCE = /`{3,}(?![^`\n]*`)|~{3,}/y;

/** Whether a list item has a `-` of its own line, and is no checklist line. */
export function isOutlineBlock(text: string, block: Block): boolean {
  return block.kind === "item" && text[block.from] === "-" &&
    text.slice(block.start, block.from).trim() === "" && checkboxEnd(text, block.textStart) < 0;
}

export class PageScanner extends Scanner {
  /** For each open container, the column of its marker. */
  readonly #columns: number[] = [];
  /** For each, how many of the containers up to it take a line however it is indented. */
  readonly #holding: number[] = [];
  #closers: Closers | undefined;
  /** Where each `#+END_X` is, by its X. */
  #ends: Map<string, RegExpExecArray[]> | undefined;
  #atBullet = false;

  protected override matchContainers(): void {
    const { cursor, open, text } = this;
    const { inVerbatim } = this;
    this.#atBullet = !inVerbatim && text[cursor.next] === "-" && listMarkerLength(cursor) > 0;
    if (this.#atBullet) return this.#matchParents();
    const endsBlocks = !inVerbatim && matchEnd(HEADING, text, cursor.next) >= 0;
    super.matchContainers();
    if (!endsBlocks) this.matched = Math.max(this.matched, this.#holding[open.length - 1] ?? 0);
    if (this.#inBlock && this.leaf?.kind === "fence") cursor.passColumns(cursor.indent);
  }

  /** A block's parent is the nearest one above with less indentation. */
  #matchParents(): void {
    const { cursor, open, blocks } = this;
    for (this.matched = 0; this.matched < open.length; this.matched++) {
      const outer = blocks[open[this.matched]];
      if (outer.kind !== "item" || this.#columns[this.matched] >= cursor.nextColumn) break;
      cursor.passColumns(outer.indent);
    }
    this.closeUnmatched();
  }

  get #inBlock(): boolean {
    return this.matched > 0 && this.#holding[this.matched - 1] === this.matched;
  }

  protected override openBlock(): BlockKind | null {
    const column = this.cursor.nextColumn;
    const kind = this.#open();
    if (kind !== "item" && kind !== "quote") return kind;
    const depth = this.open.length;
    const holds = isOutlineBlock(this.text, this.blocks[this.open[depth - 1]]);
    this.#columns[depth - 1] = column;
    this.#holding[depth - 1] = holds ? depth : this.#holding[depth - 2] ?? 0;
    return kind;
  }

  #open(): BlockKind | null {
    const { cursor, text } = this;
    if (this.#atBullet) {
      this.#atBullet = false;
      return this.openItem();
    }
    if (!this.#inBlock) return this.#openEnclosed() ?? super.openBlock();
    // A list inside a block is only its text, but a checklist line is a task anywhere.
    if (listMarkerLength(cursor) > 0) return this.hasCheckbox() ? this.openItem() : null;
    if (cursor.indent >= 4) cursor.passColumns(cursor.indent);
    if (text.startsWith("$$", cursor.next)) return this.#openFormula();
    // Dashes underline nothing.
    if (text[cursor.next] === "-" || text[cursor.next] === "=") this.closeUnmatched();
    const fence = text.slice(cursor.next, Math.max(0, matchEnd(FENCE, text, cursor.next)));
    const isOpenEnded = fence !== "" &&
      !(this.#closers ??= new Closers(text, true)).hasFenceAfter(
        fence[0],
        fence.length,
        cursor.end,
      );
    return isOpenEnded ? this.neverClosed(fence) : this.#openEnclosed() ?? super.openBlock();
  }

  /** A formula may hold blank lines, but a stray `$$` must hide no block. */
  #openFormula(): BlockKind | null {
    const { cursor, text } = this;
    const close = text.indexOf("$$", cursor.next + 2);
    if (close < cursor.end) return null;
    const inside = `\n${indentOf(text, this.blocks[this.open[this.matched - 1]])}  -`;
    const bullets = text.slice(cursor.end, close).match(/\n[ \t]*-(?=\s)/g) ?? [];
    return bullets.every((bullet) => bullet === inside) ? this.addUpTo("formula", close) : null;
  }

  /** `#+BEGIN_X` with all its lines up to `#+END_X`. */
  #openEnclosed(): BlockKind | null {
    const { cursor, text } = this;
    BEGIN.lastIndex = cursor.next;
    const name = BEGIN.exec(text)?.[1].toUpperCase();
    if (name === undefined) return null;
    this.#ends ??= Map.groupBy(text.matchAll(END), (end) => end[1].toUpperCase());
    const ends = this.#ends.get(name) ?? [];
    const end = ends[countWhile(ends, ({ index }) => index < cursor.end)];
    if (!end) return this.neverClosed(`#+END_${name}`);
    return this.addUpTo(CODE.test(name) ? "code" : "paragraph", end.index);
  }
}
