/** Goes between daybook's offsets and lines, and the editor's positions and edits. */
import { diffArrays } from "../deps/diff.ts";
import type { Lsp } from "../deps/language_server.ts";
import { LineIndex } from "../text/lines.ts";
import type { Span } from "../text/splice.ts";

/** Both sides count UTF-16 units, so only line ends and a byte-order mark tell them apart. */
export class Positions {
  readonly lines: LineIndex;
  readonly #length: number;
  readonly #mark: number;

  /** `text` is clean, and `buffer` is the same as the editor has it. */
  constructor(text: string, buffer = "") {
    this.lines = new LineIndex(text);
    this.#length = text.length;
    this.#mark = Number(buffer.startsWith("\ufeff"));
  }

  /** A position past its line's end is that end. */
  offsetOf({ line, character }: Lsp.Position): number {
    if (line >= this.lines.count) return this.#length;
    const column = Math.max(0, character - (line === 0 ? this.#mark : 0));
    return this.lines.startOf(line + 1) + Math.min(column, this.lines.textOf(line + 1).length);
  }

  /** Lines and columns count from 1. */
  at(line: number, column: number): Lsp.Position {
    return { line: line - 1, character: column - 1 + (line === 1 ? this.#mark : 0) };
  }

  rangeOf({ start, end }: Span): Lsp.Range {
    const [from, to] = [start, end].map((offset) => this.lines.placeOf(offset));
    return { start: this.at(from.line, from.column), end: this.at(to.line, to.column) };
  }

  /** Without its newline. */
  lineSpan(line: number): Span {
    const start = this.lines.startOf(line);
    return { start, end: start + this.lines.textOf(line).length };
  }
}

/** The start of a line that counts from 1. */
export function lineRange(line: number): Lsp.Range {
  const start = { line: line - 1, character: 0 };
  return { start, end: start };
}

/** Replaces the lines that differ, with their own line ends. */
export function lineEdits(before: string, after: string): Lsp.TextEdit[] {
  const end = before.includes("\r") && !before.includes("\n") ? "\r" : "\n";
  const split = (text: string) => text === "" ? [] : text.split(new RegExp(`(?<=${end})`));
  const old = split(before);
  const positionOf = (line: number): Lsp.Position =>
    line === old.length && line > 0 && !before.endsWith(end)
      ? { line: line - 1, character: old[line - 1].length }
      : { line, character: 0 };
  const runs: { from: number; to: number; text: string }[] = [];
  let line = 0;
  for (const { added, removed, value } of diffArrays(old, split(after))) {
    if ((added || removed) && runs.at(-1)?.to !== line) {
      runs.push({ from: line, to: line, text: "" });
    }
    if (added) runs.at(-1)!.text += value.join("");
    else line += value.length;
    if (removed) runs.at(-1)!.to = line;
  }
  return runs.map(({ from, to, text }) => (
    { range: { start: positionOf(from), end: positionOf(to) }, newText: text }
  ));
}
