import type { ExportFormat } from "../model/config/publish.ts";
import type { WriteOptions, WriteResult } from "../model/write.ts";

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

/** Export and publishing. A `place` is `FILE` or `FILE:LINE`. */
export interface Exporting {
  /** Converts a note, or the subtree at a line, with pandoc. */
  export(place: string, options: ExportOptions): Promise<ExportResult>;
  /** Exports what changed in a project of `publish.projects`, or in all of them. */
  publish(project?: string, options?: PublishOptions): Promise<PublishResult>;
}
