/** What the steps of converting one note share. */
import { RefusalError } from "../errors/errors.ts";
import type { ExportFormat } from "../model/config/publish.ts";
import type { Syntax } from "../model/dialect.ts";
import type { Session } from "../session/session.ts";
import { TARGETS } from "./formats.ts";
import { findEngine } from "./pandoc.ts";
import type { ConvertOptions } from "./types.ts";

/** A text for pandoc, and how to lay it out. */
export interface Source {
  /** Pandoc's name for the syntax. */
  readonly reader: string;
  readonly text: string;
  /** Levels of headings; 0 for none. */
  readonly tocDepth: number;
  readonly numberedDepth: number;
  /** The document's name, where the note gives one. */
  readonly fileName: string | null;
  /** Where the note names a bibliography. */
  readonly citing?: Citing;
  /** Whether Org's entities, such as `\alpha`, stay as they are written. */
  readonly keepsEntities?: boolean;
}

/** The files are as the note names them. */
export interface Citing {
  readonly syntax: Syntax["name"];
  readonly bibliographies: readonly string[];
  readonly style: string | null;
}

export class Conversion {
  /** The files besides the note's text that the document depends on. */
  readonly dependencies = new Set<string>();
  readonly #warned = new Set<string>();
  readonly #allowed = new Set<string>();

  constructor(
    readonly session: Session,
    readonly file: string,
    readonly format: ExportFormat,
    readonly options: ConvertOptions,
    /** On a site, the notes that it shows. No other note's tasks may reach the page. */
    readonly published?: readonly string[],
  ) {}

  /** What makes a PDF; null for other formats. */
  get engine(): ReturnType<typeof findEngine> | null {
    return this.format === "pdf" ? findEngine(this.session, this.options.engine) : null;
  }

  /** Pandoc's name for what it writes. */
  get writer(): string {
    return this.engine?.name === "weasyprint" ? "html5" : TARGETS[this.format].writer;
  }

  get hasWarnings(): boolean {
    return this.#warned.size > 0;
  }

  warn(message: string, remedy: string): void {
    if (this.#warned.has(message)) return;
    this.#warned.add(message);
    this.session.warn({ rule: "export", file: this.file, message, remedy });
  }

  warnOfUrl(url: string): void {
    this.warn(`${url} is not fetched`, "Save it in the notebook, and name that file.");
  }

  /** Goes on with `--yes`, or a yes on the terminal. */
  async consent(risk: string): Promise<void> {
    const { prompter, paths } = this.session;
    if (this.options.yes || await prompter?.confirm(`${risk}. Go on?`)) return;
    throw new RefusalError(risk, {
      file: paths.shown(this.file),
      remedy: "Add --yes to allow that.",
    });
  }

  /** Makes a file that the note names readable, asking first if it is outside the notebook. */
  async allow(file: string): Promise<void> {
    const { paths } = this.session;
    if (paths.inside(file) || this.#allowed.has(file)) return;
    await this.consent(`The note includes ${paths.shown(file)}, which is outside the notebook`);
    this.#allowed.add(file);
    paths.named(paths.absolute(file));
  }
}
