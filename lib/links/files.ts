/** What a path, a name or an ID stands for, and the path from one file to another. */
import { dirname } from "../deps/path.ts";
import { isNoteName, syntaxNameOf } from "../dialects/mod.ts";
import { DaybookError, UsageError } from "../errors/errors.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { statOf } from "../store/disk.ts";
import { isWithin, pathFrom, type Paths } from "../store/paths.ts";
import type { NoteStore, StoreContext } from "../store/types.ts";
import { folded } from "../text/names.ts";

/** All that following a link depends on. */
export interface LinkSession extends Pick<Session, "paths" | "settings"> {
  readonly notes: Pick<NoteStore, "exists" | "files"> & {
    notes(files: readonly string[]): Promise<ParsedNote[]>;
    readonly context?: Pick<StoreContext, "index">;
  };
}

/** An index gives the same list again and again, so what is made of a list is kept with it. */
const SETS = new WeakMap<Iterable<string>, ReadonlySet<string>>();
const NAMES = new WeakMap<Iterable<string>, Names>();

function namesOf(files: Iterable<string>): Names {
  return NAMES.getOrInsertComputed(files, () => new Names([...files]));
}

/** Finds the file that a link's path or name stands for. */
export class Files {
  readonly #session: LinkSession;
  readonly #listed: Iterable<string>;
  readonly #existing = new Map<string, boolean>();
  #others: Names | undefined;

  constructor(session: LinkSession, listed: Iterable<string>) {
    this.#session = session;
    this.#listed = listed;
  }

  isListed(file: string): boolean {
    return SETS.getOrInsertComputed(this.#listed, (files) => new Set(files)).has(file);
  }

  async byName(name: string, from: string): Promise<string | undefined> {
    if (!/^\.\.?\//.test(name)) {
      return this.#among((names) => names.find(name.replace(/^\//, ""), from));
    }
    const file = this.#session.paths.resolve(name, from);
    return await this.#among((names) => names.at(file)) ?? (this.#exists(file) ? file : undefined);
  }

  /** `webLike` paths may start at the root and lack `.md`; in a vault they may be bare names. */
  async byPath(path: string, from: string, webLike: boolean): Promise<string | undefined> {
    if (path === "") return from;
    const { paths, settings } = this.#session;
    const places = [paths.resolve(path, from)];
    if (webLike && path[0] === "/") places.unshift(paths.resolve(`.${path}`));
    // A folder may share its name with a note.
    const spellings = places.flatMap((file) => [file, file.normalize(), file.normalize("NFD")]);
    const notes = webLike ? spellings.flatMap((file) => [file, `${file}.md`]) : spellings;
    return notes.find((file) => this.isListed(file)) ??
      notes.find((file) => this.#exists(file)) ??
      (webLike && settings.vault ? await this.byName(path, from) : undefined);
  }

  #exists(file: string): boolean {
    return this.#existing.getOrInsertComputed(file, () => this.#session.notes.exists(file));
  }

  /** Looks among the notes, and only then walks the notebook for attachments. */
  async #among(find: (names: Names) => string | undefined): Promise<string | undefined> {
    return find(namesOf(this.#listed)) ??
      find(this.#others ??= namesOf(await everyFile(this.#session.notes)));
  }
}

/** Notes and attachments, ignored ones too. */
export async function everyFile(notes: LinkSession["notes"]): Promise<string[]> {
  try {
    return await notes.files({ all: true });
  } catch (error) {
    // The walk for notes has reported the folder that cannot be read.
    if (error instanceof DaybookError) return [];
    throw error;
  }
}

/** Finds files by the end of their path, in any letter case, as Obsidian does. */
export class Names {
  readonly #byPath = new Map<string, string>();
  readonly #byEnd = new Map<string, string>();

  constructor(files: readonly string[]) {
    // The first file to claim a name keeps it: Markdown before Org, then the shortest path.
    const isMarkdown = (file: string) => Number(/\.md$/i.test(file));
    for (
      const file of files.toSorted((a, b) => isMarkdown(b) - isMarkdown(a) || a.length - b.length)
    ) {
      const whole = folded(file);
      for (const path of isNoteName(file) ? [whole, whole.replace(/\.[^.]*$/, "")] : [whole]) {
        if (!this.#byPath.has(path)) this.#byPath.set(path, file);
        for (let at = 0; (at = path.indexOf("/", at) + 1) > 0;) {
          if (!this.#byEnd.has(path.slice(at))) this.#byEnd.set(path.slice(at), file);
        }
      }
    }
  }

  /** The file with this whole path, where a note's extension may be left out. */
  at(path: string): string | undefined {
    return this.#byPath.get(folded(path));
  }

  /** The file at that path from the root, else from the folder of `beside`, else the shortest. */
  find(name: string, beside: string): string | undefined {
    const folder = beside.slice(0, beside.lastIndexOf("/") + 1);
    return this.at(name) ?? this.at(folder + name) ?? this.#byEnd.get(folded(name));
  }
}

/** The path by which one file links to another. */
export function linkPath(paths: Paths, from: string, to: string): string {
  return pathFrom(dirname(paths.absolute(from)), paths.absolute(to));
}

/** An ID, and whose it is. */
export interface IdUse {
  readonly id: string;
  readonly note: ParsedNote;
  /** Null for the ID of the note as a whole. */
  readonly item: ParsedItem | null;
}

export function idsOf(note: ParsedNote): IdUse[] {
  const uses: IdUse[] = note.id ? [{ id: note.id, note, item: null }] : [];
  for (const item of note.items) if (item.id !== null) uses.push({ id: item.id, note, item });
  return uses;
}

/** The notes that typed paths stand for. A named note counts even if the notebook leaves it out. */
export function notesNamed(
  { paths, notes }: Session,
  listed: readonly string[],
  typed: readonly string[],
): string[] {
  const files = typed.flatMap((path) => {
    const file = paths.named(path);
    const folder = paths.absolute(file);
    if (statOf(folder)?.isDirectory) {
      const within = listed.filter((note) => isWithin(folder, paths.absolute(note)));
      if (within.length > 0 || file === "") return within;
      throw new UsageError("This folder holds none of the notebook's notes", {
        file: paths.shown(file),
        remedy: "To read it as a notebook of its own, name it with --dir.",
      });
    }
    const exists = notes.exists(file);
    if (exists && syntaxNameOf(file)) return [file];
    throw new UsageError(
      exists ? "This is neither a Markdown nor an Org file" : "There is no such file",
      { file: paths.shown(file), remedy: "Name a note or a folder, from the working directory." },
    );
  });
  return [...new Set(files)].sort();
}
