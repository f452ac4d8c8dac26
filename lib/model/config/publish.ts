/** What a note can be exported as. */
export type ExportFormat =
  | "html"
  | "md"
  | "org"
  | "latex"
  | "pdf"
  | "odt"
  | "docx"
  | "texinfo"
  | "text";

/** The settings of `publish`. */
export interface PublishConfig {
  /** The projects, by name. */
  readonly projects?: Readonly<Record<string, PublishProject>>;
}

/** A folder of notes that is exported as a whole. */
export interface PublishProject {
  /** The folder of notes, from the notebook's root. */
  readonly source: string;
  /** The folder to write, from the notebook's root. */
  readonly output: string;
  /** `html` by default. */
  readonly format?: ExportFormat;
  /** Globs, from `source`, of files to leave out. */
  readonly exclude?: readonly string[];
  /** Globs, from `source`, of files to copy although no page links to them. */
  readonly attachments?: readonly string[];
  /** A CSS file, from `source`, for every HTML page. */
  readonly stylesheet?: string;
  /** The page that lists all others. It is written unless this is false. */
  readonly sitemap?: boolean | SitemapConfig;
  /** End each HTML page with links to the site map, and to its neighbours there. */
  readonly navigation?: boolean;
}

/** The form of a site map. */
export interface SitemapConfig {
  /** Its name without an extension; `sitemap` by default. */
  readonly file?: string;
  /** `Site map` by default. */
  readonly title?: string;
  /** Pages beneath their folders (the default), or in one list. */
  readonly style?: "tree" | "list";
  /** By title (the default), or by the date that each note states. */
  readonly sort?: "title" | "oldest" | "newest";
}
