import type { ExportFormat } from "../config/publish.ts";
import type { WriteOptions, WriteResult } from "./writing.ts";

/** What `tableAlign`, `tableRecalc`, `tableImport` and `update` return. */
export interface RefreshResult extends WriteResult {
  /** The tables or dynamic blocks that were looked at, in order. */
  readonly parts: readonly RefreshedPart[];
}

/** One table or dynamic block. */
export interface RefreshedPart {
  /** Where it now starts, such as `budget.org:12`. */
  readonly ref: string;
  /** Whether its text changed. */
  readonly changed: boolean;
}

/** Options of `tableImport`. */
export interface TableImportOptions extends WriteOptions {
  /** `FILE` for its end, or `FILE:LINE`: before that line, or in place of the table there. */
  readonly to: string;
  /** One character. By default the comma, semicolon or tab that the first rows use. */
  readonly separator?: string;
  /** Whether the first row is a header; true by default. */
  readonly header?: boolean;
}

/** A program that pandoc makes a PDF with. */
export type PdfEngine = "xelatex" | "lualatex" | "pdflatex" | "weasyprint";

/** Options that `export` and `publish` share. */
export interface ConvertOptions extends WriteOptions {
  /** Run the source blocks whose results are exported. */
  readonly run?: boolean;
  /** Do not ask before running blocks, reading outside the notebook or trusting raw markup. */
  readonly yes?: boolean;
  /** By default the first that is installed. */
  readonly engine?: PdfEngine;
}

/** Options of `export`. */
export interface ExportOptions extends ConvertOptions {
  /** The format to write. */
  readonly to: ExportFormat;
  /** The file to write; by default one beside the note. `-` writes none, and fills `text`. */
  readonly output?: string;
}

/** What `export` returns. */
export interface ExportResult extends WriteResult {
  /** The document, from the working directory; null for the output `-`. */
  readonly path: string | null;
  /** The document's text for the output `-`. */
  readonly text: string | null;
}

/** Options of `publish`. */
export interface PublishOptions extends ConvertOptions {
  /** Convert every note, changed or not. */
  readonly force?: boolean;
}

/** One file of a published project. */
export interface PublishedFile {
  /** The project's name. */
  readonly project: string;
  /** What the file is. */
  readonly kind: "page" | "attachment" | "sitemap";
  /** What it was made from, as a path from the working directory; null for the site map. */
  readonly source: string | null;
  /** The file, from the working directory. */
  readonly path: string;
  /** Whether this run wrote it. */
  readonly changed: boolean;
}

/** What `publish` returns. */
export interface PublishResult extends WriteResult {
  /** Every file of the projects. */
  readonly files: readonly PublishedFile[];
}

/** Tables, dynamic blocks and export. A `place` is `FILE` or `FILE:LINE`. */
export interface Documents {
  /** Aligns a note's tables, or the one at a line. */
  tableAlign(place: string, options?: WriteOptions): Promise<RefreshResult>;
  /** Applies the `#+TBLFM` formulas of a note's tables, or of the one at a line, and aligns them. */
  tableRecalc(place: string, options?: WriteOptions): Promise<RefreshResult>;
  /** The cells of the table at a line, or of a note's only table. Rules are left out. */
  tableExport(place: string): Promise<string[][]>;
  /** Writes a CSV file, or CSV text, into a note as a table. */
  tableImport(
    source: string | { readonly text: string },
    options: TableImportOptions,
  ): Promise<RefreshResult>;
  /** Refreshes a note's dynamic blocks, or the one at a line. */
  update(place: string, options?: WriteOptions): Promise<RefreshResult>;
  /** Converts a note, or the subtree at a line, with pandoc. */
  export(place: string, options: ExportOptions): Promise<ExportResult>;
  /** Exports what changed in a project of `publish.projects`, or in all of them. */
  publish(project?: string, options?: PublishOptions): Promise<PublishResult>;
}
