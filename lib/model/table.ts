/** Tables and dynamic blocks, as each syntax finds and writes them. */
import type { Span } from "../text/splice.ts";
import type { ParsedNote, Scan } from "./parsed.ts";

/** One line. `end` is past its newline, which `text` lacks. */
export type Line = ReturnType<Scan["proseLines"]>[number];

/** Cells as written, without the blanks around them, or a horizontal rule. */
export type Row = string[] | "hline";

export type Side = "left" | "center" | "right";

/** The span covers the rows, as whole lines. */
export interface Table extends Span {
  readonly line: number;
  /** Counts the formula lines in. */
  readonly lastLine: number;
  /** What stands before the first row: blanks, and in Markdown `>` marks. */
  readonly indent: string;
  /** One for each line. Their lengths may differ. Markdown's delimiter row is a rule. */
  readonly rows: Row[];
  /** What Markdown's delimiter row says of each column. Empty in Org. */
  readonly sides: readonly (Side | null)[];
  /** The `#+NAME` above it. */
  readonly name: string | null;
  /** The `#+TBLFM` lines beneath it. */
  readonly formulaLines: readonly Line[];
}

export interface TableSyntax {
  /** The tables that the note's scan does not hide, in order. */
  find(note: ParsedNote): Table[];
  /** An aligned table, placed like another. Cells are taken as written: see `escape`. */
  render(rows: readonly Row[], like?: Partial<Pick<Table, "indent" | "sides">>): string;
  /** The rows of a new table, with the rule and the header that the syntax needs. */
  newRows(cells: string[][], hasHeader: boolean): Row[];
  /** Any text as one cell. */
  escape(text: string): string;
  /** The text that a cell stands for. */
  unescape(cell: string): string;
}

/** The span is the content between the two marker lines. */
export interface DynamicBlock extends Span {
  readonly line: number;
  readonly lastLine: number;
  /** The opening line. */
  readonly header: string;
  readonly indent: string;
  readonly name: string;
  readonly parameters: string;
}

/** A line of text, or a table with the formulas to apply to it. */
export type ContentPart = string | { readonly rows: Row[]; readonly formulas?: string | null };

/** Applies a `#+TBLFM` line to rows. */
type Compute = (rows: Row[], formulaLine: string) => Promise<Row[]>;

/** Where a link in a generated table leads. */
interface CellLink {
  /** From the folder of the table's note. */
  readonly path: string;
  /** A heading's title, the anchor for that, and the syntax of its note. */
  readonly heading: { title: string; anchor: string; syntax: string | null } | null;
}

export interface DynamicBlockSyntax {
  /** Refuses a block that has no end. `shown` is the note's path for that error. */
  find(note: ParsedNote, shown: string): DynamicBlock[];
  /** What replaces a block's old content. The cells of the pieces are plain text. */
  content(old: string, indent: string, pieces: ContentPart[], compute: Compute): Promise<string>;
  readonly bold: string;
  readonly italic: string;
  /** What stands before a title to show its level. */
  levelIndent(level: number): string;
  link(target: CellLink, label: string): string;
}
