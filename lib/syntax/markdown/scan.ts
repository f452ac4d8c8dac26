/** The one reading of a Markdown text, which every dialect and feature asks. */
import type { ParsedNote, Scan } from "../../model/parsed.ts";
import { countWhile, lineEnd, lineOfOffset } from "../../text/lines.ts";
import { shifted, type Span } from "../../text/splice.ts";
import type { Block, Document, Outline, Unclosed } from "./block.ts";
import { blankOut, type Comment, inlineComments, maskCode } from "./inline.ts";
import { drawingStart } from "./matter.ts";
import { Scanner } from "./scanner.ts";

/** The scan that a note's reader made, or a new one of a clean text. */
export function scanMarkdown(source: ParsedNote | string): MarkdownScan {
  if (typeof source === "string") return new MarkdownScan(source);
  return source.scan instanceof MarkdownScan ? source.scan : new MarkdownScan(source.text);
}

export class MarkdownScan implements Scan, Document {
  readonly blocks: readonly Block[];
  readonly unclosed: readonly Unclosed[];
  /** The comments that shape the blocks. Those inside a paragraph are found when asked for. */
  readonly #blockComments: readonly Comment[];
  #comments: readonly Comment[] | undefined;

  constructor(readonly text: string, readonly outline?: Outline) {
    const end = drawingStart(text);
    const scanner = outline?.scan(text.slice(0, end)) ??
      new Scanner(text.slice(0, end), true).run();
    this.blocks = end < text.length ? [...scanner.blocks, drawingAt(text, end)] : scanner.blocks;
    this.unclosed = scanner.unclosed;
    this.#blockComments = scanner.comments;
  }

  /** The inside of the front matter, or null. */
  get matter(): string | null {
    const [first] = this.blocks;
    return first?.kind === "front-matter" ? this.text.slice(first.textStart, first.textEnd) : null;
  }

  /** Every comment, from its opener to its closer, in order. None is inside another. */
  get comments(): readonly Comment[] {
    return this.#comments ??= /%%|<!--/.test(this.text)
      ? this.blocks.flatMap((block) => this.#commentsIn(block)).concat(this.#blockComments)
        .sort((a, b) => a.start - b.start)
      : this.#blockComments;
  }

  /** Where a block has running text, in which links count; null for a block that has none. */
  runningText({ kind, from, end, textStart, textEnd }: Block): Span | null {
    if (kind === "paragraph") return { start: from, end };
    const has = kind === "heading" || (kind === "comment" && textEnd > textStart);
    return has ? { start: textStart, end: textEnd } : null;
  }

  /** Some running text with NULs for its code and comments. */
  masked({ start, end }: Span): string {
    const { comments } = this;
    const within = comments.slice(
      countWhile(comments, (comment) => comment.end <= start),
      countWhile(comments, (comment) => comment.start < end),
    ).map((comment) => ({
      start: Math.max(comment.start, start) - start,
      end: Math.min(comment.end, end) - start,
    }));
    return maskCode(blankOut(this.text.slice(start, end), within));
  }

  /** A comment that is all on one line leaves that line here, since it may be a directive. */
  proseLines(): ReturnType<Scan["proseLines"]> {
    const { text, comments } = this;
    const hidden = this.blocks.filter((block) => this.#hidesLines(block));
    const lines: ReturnType<Scan["proseLines"]> = [];
    let block = 0;
    let comment = 0;
    for (let start = 0, end, line = 1; start < text.length; start = end, line++) {
      const newline = lineEnd(text, start);
      end = Math.min(newline + 1, text.length);
      while (hidden[block]?.end <= start) block++;
      while (comments[comment]?.end <= start) comment++;
      if (hidden[block]?.start <= start || comments[comment]?.start < start) continue;
      lines.push({ line, start, end, text: text.slice(start, newline) });
    }
    return lines;
  }

  #hidesLines({ kind, from, line, lastLine }: Block): boolean {
    if (kind === "comment") return lastLine > line;
    if (kind === "html") return VERBATIM_HTML.test(this.text.slice(from, from + 10));
    return kind === "fence" || kind === "code" || kind === "formula" || kind === "front-matter" ||
      kind === "drawing";
  }

  #commentsIn(block: Block): Comment[] {
    const isProse = block.kind === "html" && !this.#hidesLines(block);
    const span = isProse ? { start: block.from, end: block.end } : this.runningText(block);
    if (!span) return [];
    const known = this.#blockComments;
    const next = known[countWhile(known, ({ start }) => start < span.start)];
    return inlineComments(this.text.slice(span.start, Math.min(span.end, next?.start ?? Infinity)))
      .map((comment) => shifted(comment, span.start));
  }
}

function drawingAt(text: string, start: number): Block {
  const end = text.length;
  const [line, lastLine] = [start, end - 1].map((offset) => lineOfOffset(text, offset));
  const place = { start, end, line, lastLine, from: start, textStart: start, textEnd: start };
  return { kind: "drawing", parent: -1, ...place, level: 0, indent: 0, closed: true };
}

const VERBATIM_HTML = /^<(?:pre|script|style|textarea)[\s>]/i;
