import type { ParsedNote } from "../model/parsed.ts";

/** The notes of a notebook, each read once, when it is first wanted. */
export class Shelf {
  readonly files: readonly string[];
  readonly #listed: ReadonlySet<string>;
  readonly #read: (file: string) => ParsedNote;
  readonly #progress: (done: number, total: number) => void;
  readonly #notes = new Map<string, ParsedNote>();

  /** `read` never throws: an unreadable note is an empty one with a diagnostic. */
  constructor(
    files: readonly string[],
    read: (file: string) => ParsedNote,
    progress: (done: number, total: number) => void,
  ) {
    this.files = files;
    this.#listed = new Set(files);
    this.#read = read;
    this.#progress = progress;
  }

  has(file: string): boolean {
    return this.#listed.has(file);
  }

  note(file: string): ParsedNote {
    let note = this.#notes.get(file);
    if (!note) this.#notes.set(file, note = this.#read(file));
    return note;
  }

  notes(files = this.files): ParsedNote[] {
    const notes = files.map((file, done) => {
      if (done % 64 === 0) this.#progress(done, files.length);
      return this.note(file);
    });
    this.#progress(files.length, files.length);
    return notes;
  }

  replace(note: ParsedNote): void {
    this.#notes.set(note.file, note);
  }
}
