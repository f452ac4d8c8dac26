/** Flattens inline Markdown. The CommonMark package is loaded only for text that holds markup. */
import type { Definitions, InlineNode } from "../../../deps/commonmark.ts";
import { type Block, blockLines, type Document } from "../../../syntax/markdown/block.ts";
import { codeSpans, maskCode } from "../../../syntax/markdown/inline.ts";
import type { Warn } from "../log.ts";

/** A run of plain text, or a code span's content. A `nested` span is inside emphasis or a link. */
interface Piece {
  readonly kind: "text" | "code" | "nested";
  readonly text: string;
}

const MARKUP = /[*_&\\]|<[^\s<[]|\]\(/;

const LONGEST_BLOCK = 100_000;
const MOST_OPENINGS = 200;
const MOST_REREAD = 2_000_000;
/** At each of these, the package may read on to the end of the block. */
const OPENING = /\]\([^\s()]*\(|<[!?]/g;

let parser: Promise<typeof import("../../../deps/commonmark.ts")> | undefined;
const loadParser = () => parser ??= import("../../../deps/commonmark.ts");

/** The headings and paragraphs of one file. */
export class Inlines {
  readonly #document: Document;
  readonly #warn: Warn;
  readonly #definitions: Definitions = Object.create(null);
  /** What is left of each block that starts with link reference definitions. */
  readonly #rests = new Map<Block, string>();

  private constructor(document: Document, warn: Warn) {
    this.#document = document;
    this.#warn = warn;
  }

  static async of(document: Document, warn: Warn): Promise<Inlines> {
    const inlines = new Inlines(document, warn);
    if (document.text.includes("]:")) await inlines.#readDefinitions();
    return inlines;
  }

  async piecesOf(block: Block): Promise<Piece[]> {
    const { text } = this.#document;
    const written = unindented(
      block.kind === "heading"
        ? text.slice(block.textStart, block.textEnd)
        : this.#rests.get(block) ?? text.slice(block.from, block.end),
    ).trim();
    const prose = maskCode(written);
    if (!MARKUP.test(prose) && !(this.#rests.size > 0 && prose.includes("["))) {
      return splitAtCode(written);
    }
    if (!isTangled(prose)) {
      return leavesOf((await loadParser()).parseInlines(written, this.#definitions));
    }
    this.#warn({
      line: block.line,
      rule: "too-much-markup",
      message: `This ${block.kind} is too large to flatten, so its markup stays as written`,
      remedy: "Split it with blank lines.",
    });
    return splitAtCode(written);
  }

  /** A definition counts wherever it stands, in a list or a quotation too. */
  async #readDefinitions(): Promise<void> {
    const { text, blocks } = this.#document;
    for (const block of blocks) {
      if (text[block.from] !== "[" || !["paragraph", "heading"].includes(block.kind)) continue;
      if (!text.slice(block.from, block.end).includes("]:")) continue;
      const { parseDefinition } = await loadParser();
      let rest = blockLines(text, blocks, block).map((line) => line.text.trimStart()).join("\n");
      for (let length; (length = parseDefinition(rest, this.#definitions)) > 0;) {
        this.#rests.set(block, rest = rest.slice(length));
      }
    }
  }
}

/** Whether the package would take much more than linear time, as it also does on runs of spaces. */
function isTangled(prose: string): boolean {
  if (prose.length > LONGEST_BLOCK || prose.includes(" ".repeat(500))) return true;
  const openings = prose.match(OPENING)?.length ?? 0;
  return openings > MOST_OPENINGS || openings * prose.length > MOST_REREAD;
}

function unindented(text: string): string {
  return text.replace(/\n[ \t]+/g, "\n");
}

/** The pieces of a text whose only markup is code spans. */
function splitAtCode(text: string): Piece[] {
  const pieces: Piece[] = [];
  let at = 0;
  const proseUpTo = (end: number) =>
    pieces.push({ kind: "text", text: text.slice(at, end).replace(/(?<! ) *\n/g, " ") });
  for (const { start, end } of codeSpans(text)) {
    proseUpTo(start);
    let ticks = 1;
    while (text[start + ticks] === "`") ticks++;
    const code = text.slice(start + ticks, end - ticks).replaceAll("\n", " ");
    const padded = code.startsWith(" ") && code.endsWith(" ") && /[^ ]/.test(code);
    pieces.push({ kind: "code", text: padded ? code.slice(1, -1) : code });
    at = end;
  }
  proseUpTo(text.length);
  return pieces;
}

function leavesOf(block: InlineNode): Piece[] {
  const pieces: Piece[] = [];
  const pending = [block.firstChild];
  while (pending.length > 0) {
    const node = pending.pop();
    if (!node) continue;
    const { type, literal } = node;
    pending.push(node.next, type === "image" ? null : node.firstChild);
    if (type === "text") pieces.push({ kind: "text", text: literal! });
    else if (type === "softbreak" || type === "linebreak") pieces.push({ kind: "text", text: " " });
    else if (type === "code") {
      pieces.push({ kind: node.parent === block ? "code" : "nested", text: literal! });
    }
  }
  return pieces;
}
