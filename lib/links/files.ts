import { DaybookError } from "../errors/errors.ts";
import type { Session } from "../session/session.ts";
import { Names } from "./names.ts";
import type { Shelf } from "./shelf.ts";

/** Finds the file that a link's path or name stands for. */
export class Files {
  readonly #session: Session;
  readonly #shelf: Shelf;
  readonly #existing = new Map<string, boolean>();
  #notes: Names | undefined;
  #others: Names | undefined;

  constructor(session: Session, shelf: Shelf) {
    this.#session = session;
    this.#shelf = shelf;
  }

  byName(name: string, from: string): string | undefined {
    if (/^\.\.?\//.test(name)) return this.#at(this.#session.paths.resolve(name, from));
    return this.#among((names) => names.find(name.replace(/^\//, ""), from));
  }

  /** `webLike` paths may start at the root and lack `.md`; in a vault they may be bare names. */
  byPath(path: string, from: string, webLike: boolean): string | undefined {
    if (path === "") return from;
    const { paths, settings } = this.#session;
    const places = [paths.resolve(path, from)];
    if (webLike && path[0] === "/") places.unshift(paths.resolve(`.${path}`));
    // A folder may share its name with a note.
    const spellings = places.flatMap((file) => [file, file.normalize(), file.normalize("NFD")]);
    const notes = webLike ? spellings.flatMap((file) => [file, `${file}.md`]) : spellings;
    return notes.find((file) => this.#shelf.has(file)) ??
      notes.find((file) => this.#exists(file)) ??
      (webLike && settings.vault ? this.byName(path, from) : undefined);
  }

  #at(file: string): string | undefined {
    return this.#among((names) => names.at(file)) ?? (this.#exists(file) ? file : undefined);
  }

  #exists(file: string): boolean {
    if (!this.#existing.has(file)) this.#existing.set(file, this.#session.notes.exists(file));
    return this.#existing.get(file)!;
  }

  /** Looks among the notes, and only then walks the notebook for attachments. */
  #among(find: (names: Names) => string | undefined): string | undefined {
    return find(this.#notes ??= new Names(this.#shelf.files)) ??
      find(this.#others ??= new Names(this.#everyFile()));
  }

  #everyFile(): string[] {
    try {
      return this.#session.notes.filesUnder("");
    } catch (error) {
      // The walk for notes has reported the folder that cannot be read.
      if (error instanceof DaybookError) return [];
      throw error;
    }
  }
}
