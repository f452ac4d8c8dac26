/**
 * Finds the block structure of Markdown as CommonMark defines it, in one pass with no recursion.
 *
 * Notes depart from CommonMark where it would hide what their authors see: they have front matter
 * and asides, a no-break space is a space, a checkbox starts a list item even inside a paragraph,
 * any block ends a run of HTML tags, and what is opened but never closed is prose.
 */
import { tooMany } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { lineEnd, lineOfOffset } from "../../text/lines.ts";
import type { Block, BlockKind, Unclosed } from "./block.ts";
import { Cursor } from "./cursor.ts";
import { type Comment, isRow, unpairedPercents } from "./inline.ts";
import { frontMatterOf } from "./matter.ts";
import {
  afterDefinitions,
  checkboxEnd,
  Closers,
  commentClose,
  formulaClose,
  htmlOpenerAt,
  listMarkerLength,
  MDX_COMMENT_END,
  takesRule,
  trailingCommentClose,
} from "./openers.ts";

type OpenBlock = { -readonly [Key in keyof Block]: Block[Key] };

/** `text` is clean: every line ends in `\n`. Without `lenient`, it is read as plain CommonMark. */
export class Scanner {
  readonly blocks: OpenBlock[] = [];
  /** Empty for plain CommonMark, where such a block runs to the end. */
  readonly unclosed: Unclosed[] = [];
  /** The comments that are blocks, or that start in prose and end on a later line. */
  readonly comments: Comment[] = [];
  protected readonly cursor: Cursor;
  #closers: Closers | null = null;
  /** The open quotes and list items as indices of blocks, outermost first. */
  protected readonly open: number[] = [];
  /** The places in `#open` that hold quotes. */
  readonly #quotes: number[] = [];
  /** How many of the open containers this line continues. */
  protected matched = 0;
  /** The block that may take more lines, and for HTML what ends it. */
  protected leaf: OpenBlock | null = null;
  #leafCloses: RegExp | null = null;
  #line = 1;
  #start = 0;
  /** No thematic break starts before this offset, which keeps `- - - - x` linear. */
  #noRuleBefore = 0;
  #nextPercents = -1;
  /** The paragraph whose last `%%` waits for a second one. */
  #unpaired: Block | null = null;

  constructor(readonly text: string, readonly lenient: boolean) {
    this.cursor = new Cursor(text, lenient);
  }

  run(): this {
    const { text } = this;
    const cursor = this.cursor;
    const matter = this.lenient ? frontMatterOf(text) : null;
    if (matter) {
      this.addUpTo("front-matter", matter.end);
      const [block] = this.blocks;
      block.textStart = matter.start;
      block.textEnd = matter.end;
      this.#start = block.end;
      this.#line++;
    }
    for (; this.#start < text.length; this.#start = cursor.end + 1, this.#line++) {
      const start = this.#start;
      cursor.end = lineEnd(text, start);
      const code = text.charCodeAt(start);
      const leaf = this.leaf;
      const letter = code > 62 && code !== 95 && code !== 96 && code !== 123 && code !== 126 &&
        code !== 0xa0;
      if (letter && leaf !== null && leaf.kind === "paragraph") this.#extend(leaf);
      else {
        cursor.startLine(start, cursor.end);
        if (!this.#scanLine()) continue;
      }
      if (this.lenient && this.#nextPercents < cursor.end) this.#passComments();
    }
    this.matched = 0;
    this.closeUnmatched();
    return this;
  }

  /** Returns whether the line ends in prose. */
  #scanLine(): boolean {
    const cursor = this.cursor;
    this.matchContainers();
    if (this.leaf && this.matched === this.open.length && this.#takesVerbatim(this.leaf)) {
      return false;
    }
    while (!cursor.blank) {
      const opened = this.openBlock();
      if (opened === null) break;
      if (opened === "comment") return this.comments.at(-1)!.opener === "%%";
      if (opened !== "quote" && opened !== "item") return opened === "heading";
    }
    if (cursor.blank) {
      this.closeUnmatched();
      return false;
    }
    if (this.leaf && this.#inProse()) this.#extend(this.leaf);
    else this.leaf = this.#add("paragraph");
    return true;
  }

  protected matchContainers(): void {
    const cursor = this.cursor;
    const open = this.open;
    let depth = 0;
    for (let quotes = 0; depth < open.length; depth++) {
      const block = this.blocks[open[depth]];
      if (block.kind === "quote") {
        if (!cursor.passQuote()) break;
        this.#extend(block);
        quotes++;
      } else if (cursor.blank) {
        // A blank line continues every list item up to the next quote, but not an empty one.
        const empty = open[open.length - 1] === this.blocks.length - 1;
        depth = this.#quotes[quotes] ?? open.length - (empty ? 1 : 0);
        break;
      } else if (cursor.indent >= block.indent) cursor.passColumns(block.indent);
      else break;
    }
    this.matched = depth;
  }

  /** Whether the open block runs up to a closer of its own. */
  protected get inVerbatim(): boolean {
    const kind = this.leaf?.kind;
    return kind === "fence" || ((kind === "html" || kind === "comment") && !!this.#leafCloses);
  }

  /** Gives the line to an open code or HTML block, if it is that block's. */
  #takesVerbatim(leaf: OpenBlock): boolean {
    const { text } = this;
    const cursor = this.cursor;
    if (leaf.kind === "paragraph") return false;
    if (leaf.kind === "code") {
      if (cursor.blank) return true;
      if (cursor.indent < 4) return false;
    } else if (leaf.kind === "fence") {
      if (cursor.indent < 4 && text.charCodeAt(cursor.next) === text.charCodeAt(leaf.from)) {
        const end = cursor.endOfRun(cursor.next);
        leaf.closed = end - cursor.next >= leaf.level && cursor.skipSpaces(end) === cursor.end;
        if (leaf.closed) this.leaf = null;
      }
    } else if (this.#leafCloses) {
      if (text.slice(cursor.next, cursor.end).search(this.#leafCloses) >= 0) this.leaf = null;
      if (leaf.kind === "comment") this.#extendHtmlComment();
    } else if (cursor.blank || this.lenient) return false;
    this.#extend(leaf);
    return true;
  }

  /** Whether a line that opens nothing goes on with the open block. */
  #inProse(): boolean {
    const kind = this.leaf?.kind;
    return kind === "paragraph" || (kind === "html" && this.matched === this.open.length);
  }

  protected openBlock(): BlockKind | null {
    const cursor = this.cursor;
    if (cursor.indent >= 4) {
      if (this.#inProse()) return this.hasCheckbox() ? this.openItem() : null;
      this.leaf = this.#add("code");
      this.leaf.indent = 4;
      return "code";
    }
    switch (this.text[cursor.next]) {
      case ">":
        this.#push(this.#add("quote"));
        cursor.passQuote();
        return "quote";
      case "#":
        return this.#openHeading();
      case "`":
      case "~":
        return this.#openFence();
      case "<":
        return this.#openHtml();
      case "%":
        return this.#openComment();
      case "{":
        return this.#openMdxComment();
      case "$":
        return this.#openFormula();
      case "=":
        return this.#underline(1);
      case "-":
        return this.#underline(2) ?? this.#openRule() ?? this.openItem();
      case "*":
      case "_":
        return this.#openRule() ?? this.openItem();
      default:
        return this.openItem();
    }
  }

  #openHeading(): BlockKind | null {
    const cursor = this.cursor;
    const after = cursor.endOfRun(cursor.next);
    if (after - cursor.next > 6 || (after < cursor.end && !cursor.isSpace(after))) return null;
    const block = this.#add("heading");
    const start = cursor.skipSpaces(after);
    const end = cursor.trimBack(cursor.end, start);
    let hashes = end;
    while (hashes > start && this.text[hashes - 1] === "#") hashes--;
    block.level = after - cursor.next;
    block.textStart = start;
    block.textEnd = cursor.isSpace(hashes - 1) ? cursor.trimBack(hashes, start) : end;
    return "heading";
  }

  /** Turns the open paragraph into a setext heading. */
  #underline(level: number): BlockKind | null {
    const { text } = this;
    const cursor = this.cursor;
    const leaf = this.leaf;
    if (leaf?.kind !== "paragraph" || this.matched < this.open.length) return null;
    if (cursor.skipSpaces(cursor.endOfRun(cursor.next)) < cursor.end) return null;
    if (this.lenient && level === 2 && takesRule(text, leaf, this.blocks.at(-2))) return null;
    const start = afterDefinitions(text, leaf);
    if (start >= leaf.end) {
      leaf.from = Math.max(leaf.from, text.lastIndexOf("\n", leaf.end - 2) + 1);
      return null;
    }
    leaf.kind = "heading";
    leaf.level = level;
    leaf.textStart = cursor.skipSpaces(start);
    leaf.textEnd = cursor.trimBack(leaf.end - 1, start);
    this.#extend(leaf);
    this.leaf = null;
    return "heading";
  }

  #openRule(): BlockKind | null {
    const cursor = this.cursor;
    if (cursor.next < this.#noRuleBefore) return null;
    const code = this.text.charCodeAt(cursor.next);
    let count = 0;
    let at = cursor.next;
    for (; this.text.charCodeAt(at) === code; at = cursor.skipSpaces(at + 1)) count++;
    this.#noRuleBefore = at;
    return at === cursor.end && count >= 3 ? this.#add("rule").kind : null;
  }

  protected hasCheckbox(): boolean {
    const cursor = this.cursor;
    const length = this.lenient ? listMarkerLength(cursor) : 0;
    return length > 0 && checkboxEnd(this.text, cursor.skipSpaces(cursor.next + length)) >= 0;
  }

  protected openItem(): BlockKind | null {
    const cursor = this.cursor;
    const length = listMarkerLength(cursor);
    if (length === 0) return null;
    if (this.leaf?.kind === "paragraph" && this.matched === this.open.length) {
      const empty = cursor.skipSpaces(cursor.next + length) === cursor.end;
      const first = length === 1 || +this.text.slice(cursor.next, cursor.next + length - 1) === 1;
      if (empty || !(first || this.hasCheckbox())) return null;
    }
    const block = this.#add("item");
    const before = cursor.indent;
    cursor.passMarker(length);
    const gap = cursor.blank || cursor.indent > 4 ? 1 : cursor.indent;
    cursor.passColumns(gap);
    block.indent = before + length + gap;
    block.textStart = cursor.next;
    block.textEnd = cursor.end;
    this.#push(block);
    return "item";
  }

  #openFence(): BlockKind | null {
    const { text } = this;
    const cursor = this.cursor;
    const character = text[cursor.next];
    const after = cursor.endOfRun(cursor.next);
    const length = after - cursor.next;
    if (length < 3 || (character === "`" && text.slice(after, cursor.end).includes("`"))) {
      return null;
    }
    if (this.lenient && this.matched === 0) {
      const closers = this.#closers ??= new Closers(text);
      if (!closers.hasFenceAfter(character, length, cursor.end)) {
        return this.neverClosed(character.repeat(length));
      }
    }
    const block = this.leaf = this.#add("fence");
    block.level = length;
    block.indent = cursor.indent;
    block.closed = false;
    block.textStart = cursor.skipSpaces(after);
    block.textEnd = cursor.trimBack(cursor.end, block.textStart);
    return "fence";
  }

  #openHtml(): BlockKind | null {
    const { text } = this;
    const cursor = this.cursor;
    const opener = htmlOpenerAt(text, cursor.next, this.leaf?.kind === "paragraph");
    if (!opener) return null;
    const { closes, closer } = opener;
    if (!closes && this.leaf?.kind === "html" && this.#inProse()) return null;
    const ends = closes !== null && text.slice(cursor.next, cursor.end).search(closes) >= 0;
    if (closes && !ends && this.lenient) {
      const closers = this.#closers ??= new Closers(text);
      if (!closers.hasMatchAfter(closes, cursor.end)) return this.neverClosed(closer);
    }
    const block = this.#add(closer === "-->" ? "comment" : "html");
    this.leaf = ends ? null : block;
    this.#leafCloses = closes;
    if (block.kind === "comment") {
      this.comments.push({ start: block.from, end: block.from, opener: "<!--" });
      this.#extendHtmlComment();
    }
    return block.kind;
  }

  /** Takes the last comment up to its closer on this line, or else to the line's end. */
  #extendHtmlComment(): void {
    const { next, end } = this.cursor;
    const close = this.text.slice(next, end).indexOf("-->");
    this.comments.push({ ...this.comments.pop()!, end: close < 0 ? end : next + close + 3 });
  }

  #openComment(): BlockKind | null {
    const { text } = this;
    const cursor = this.cursor;
    if (!this.lenient || !text.startsWith("%%", cursor.next)) return null;
    if (this.#awaitsPercents() && this.matched === this.open.length) return null;
    const close = commentClose(text, cursor.next + 2);
    if (close < 0) return this.neverClosed("%%");
    const amidProse = this.#inProse() || cursor.skipSpaces(close + 2) < cursor.end;
    return close < cursor.end && amidProse ? null : this.#addComment("%%", cursor.next, close + 2);
  }

  #openMdxComment(): BlockKind | null {
    const { text } = this;
    const { next, end } = this.cursor;
    if (!this.lenient || !text.startsWith("{/*", next)) return null;
    if (!(this.#closers ??= new Closers(text)).hasMatchAfter(MDX_COMMENT_END, next)) {
      return this.neverClosed("*/}");
    }
    const close = text.indexOf("*/}", next);
    return close < end ? null : this.#addComment("{/*", next, close + 3);
  }

  #openFormula(): BlockKind | null {
    const close = this.lenient ? formulaClose(this.text, this.cursor.next, this.cursor.end) : -1;
    return close < 0 ? null : this.addUpTo("formula", close);
  }

  #awaitsPercents(): boolean {
    return this.#unpaired !== null && this.#unpaired === this.leaf;
  }

  /** Passes over the `%%` comments that start in the prose of this line and end on a later one. */
  #passComments(): void {
    const { text } = this;
    const cursor = this.cursor;
    if (this.#nextPercents < this.#start) {
      const next = text.indexOf("%%", this.#start);
      this.#nextPercents = next < 0 ? text.length : next;
      if (this.#nextPercents >= cursor.end) return;
    }
    for (;;) {
      const from = Math.max(this.#start, this.comments.at(-1)?.end ?? 0);
      const at = unpairedPercents(text.slice(from, cursor.end), this.#awaitsPercents());
      if (at === null) return;
      const inRow = at >= 0 && isRow(text, from + at);
      const close = at < 0 ? -1 : trailingCommentClose(text, from + at, cursor.end, inRow);
      this.#unpaired = at >= 0 && close < 0 && !inRow ? this.leaf : null;
      if (close < 0) return;
      this.matched = this.open.length;
      this.#start = cursor.end + 1;
      this.#line++;
      cursor.startLine(this.#start, lineEnd(text, this.#start));
      this.#addComment("%%", from + at, close + 2);
    }
  }

  /** Adds a block from this line to the one on which a comment ends. */
  #addComment(opener: Comment["opener"], start: number, end: number): BlockKind {
    this.comments.push({ start, end, opener });
    this.addUpTo("comment", end);
    const block = this.blocks[this.blocks.length - 1];
    if (opener === "%%") [block.textStart, block.textEnd] = [end, this.cursor.end];
    return "comment";
  }

  protected neverClosed(closer: string): null {
    this.unclosed.push({ line: this.#line, offset: this.cursor.next, closer });
    return null;
  }

  /** Adds a block with every line up to the one that holds `offset`. */
  protected addUpTo(kind: BlockKind, offset: number): BlockKind {
    const block = this.#add(kind);
    this.#line = lineOfOffset(this.text, offset, block);
    this.cursor.end = lineEnd(this.text, offset);
    this.#extend(block);
    return kind;
  }

  #extend(block: OpenBlock): void {
    block.end = this.cursor.end + 1;
    block.lastLine = this.#line;
  }

  #add(kind: BlockKind): OpenBlock {
    this.closeUnmatched();
    const { next, end } = this.cursor;
    const block: OpenBlock = {
      kind,
      parent: this.matched === 0 ? -1 : this.open[this.matched - 1],
      line: this.#line,
      lastLine: this.#line,
      start: this.#start,
      end: end + 1,
      from: next,
      textStart: next,
      textEnd: next,
      level: 0,
      indent: 0,
      closed: true,
    };
    if (this.blocks.push(block) <= LIMITS.markdownBlocks) return block;
    throw tooMany(`${LIMITS.markdownBlocks} Markdown blocks`, this.#line);
  }

  #push(container: OpenBlock): void {
    if (container.kind === "quote") this.#quotes.push(this.matched);
    this.matched = this.open.push(this.blocks.length - 1);
  }

  /** Closes the open leaf, and the containers that this line does not continue. */
  protected closeUnmatched(): void {
    const leaf = this.leaf;
    this.leaf = null;
    if (this.open.length === 0) return;
    if (this.lenient && leaf?.kind === "fence") {
      const closer = this.text.slice(leaf.from, leaf.from + leaf.level);
      this.unclosed.push({ line: leaf.line, offset: leaf.from, closer });
    }
    for (let inner = this.blocks[this.blocks.length - 1];;) {
      const container = this.blocks[this.open[this.open.length - 1]];
      if (inner.end > container.end) {
        container.end = inner.end;
        container.lastLine = inner.lastLine;
      }
      if (this.open.length === this.matched) return;
      if (container.kind === "quote") this.#quotes.pop();
      this.open.pop();
      if (this.open.length === 0) return;
      inner = container;
    }
  }
}
