import type { WriteOptions, WriteResult } from "../model/write.ts";

/** What `update` returns, and each method that writes a table. */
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
  /** The file's encoding, by any label that `TextDecoder` knows. By default it is read as a note is. */
  readonly encoding?: string;
}

/** Options of `tableSort`. */
export interface TableSortOptions extends WriteOptions {
  /** Columns, as numbers from 1 or cells of the header, such as `-Price,1`. A `-` reverses one. */
  readonly by: string;
}

/** Tables and dynamic blocks. A `place` is `FILE` or `FILE:LINE`. */
export interface Tables {
  /** Aligns a note's tables, or the one at a line. */
  tableAlign(place: string, options?: WriteOptions): Promise<RefreshResult>;
  /** Applies the `#+TBLFM` formulas of a note's tables, or of the one at a line, and aligns them. */
  tableRecalc(place: string, options?: WriteOptions): Promise<RefreshResult>;
  /** Orders the rows between the rules around a line; for the header, those beneath it. */
  tableSort(place: string, options: TableSortOptions): Promise<RefreshResult>;
  /** Swaps the rows and columns of the table at a line, or of a note's only table. */
  tableTranspose(place: string, options?: WriteOptions): Promise<RefreshResult>;
  /** The cells of the table at a line, or of a note's only table. Rules are left out. */
  tableExport(place: string): Promise<string[][]>;
  /** Writes a CSV file, or CSV text, into a note as a table. */
  tableImport(
    source: string | { readonly text: string },
    options: TableImportOptions,
  ): Promise<RefreshResult>;
  /** Refreshes a note's dynamic blocks, or the one at a line. */
  update(place: string, options?: WriteOptions): Promise<RefreshResult>;
}
