/** The notebook as the editor sees it: the disk, with the open buffers laid over it. */
import { fileUrlOf, pathOfUrl } from "../config/modules.ts";
import { isNoteName, syntaxNameOf } from "../dialects/mod.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { watchNotes } from "../notebook/watch.ts";
import type { Session } from "../session/session.ts";
import { realPath, statOf } from "../store/disk.ts";
import { isHidden } from "../store/note_files.ts";
import { Overlay } from "../store/overlay.ts";
import { leavesRoot } from "../store/paths.ts";
import type { NoteIndex } from "../store/types.ts";
import { garbageCollector } from "./garbage.ts";
import { Positions } from "./note_text.ts";
import type { Settings } from "./settings.ts";
import { signatureOf, Summaries } from "./summaries.ts";

const POLL_MS = 700;

interface Buffer {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
}

/** A note that a request is about. */
export interface OpenNote {
  readonly workspace: Workspace;
  readonly session: Session;
  readonly note: ParsedNote;
  readonly positions: Positions;
}

export class Workspace {
  /** By URI. */
  readonly buffers = new Map<string, Buffer>();
  summaries!: Summaries;
  readonly #settings: Settings;
  readonly #onDiskChange: () => void;
  readonly #afterTask = garbageCollector();
  /** The buffers by their paths from the root. */
  #byFile = new Map<string, Buffer>();
  /** Shared by the requests between two changes, so that they read each note once. */
  #shared: Session | undefined;
  #watcher: Disposable | undefined;
  /** What the summaries and the watcher depend on. */
  #key = "";
  #turn: Promise<unknown> = Promise.resolve();

  constructor(settings: Settings, onDiskChange: () => void) {
    this.#settings = settings;
    this.#onDiskChange = onDiskChange;
  }

  /** Runs tasks one by one, so that each sees the buffers as they were when it was asked for. */
  inTurn<T>(task: () => T | Promise<T>): Promise<T> {
    const result = this.#turn.then(task);
    this.#turn = result.then(this.#afterTask, this.#afterTask);
    return result;
  }

  async start(): Promise<void> {
    await this.#loadSettings();
    setInterval(() => this.inTurn(() => this.#poll()), POLL_MS);
  }

  /** A null buffer is one that was closed. */
  setBuffer(uri: string, buffer: Buffer | null): void {
    if (buffer) this.buffers.set(uri, buffer);
    else this.buffers.delete(uri);
    const file = this.fileOf(uri);
    if (file === null) return;
    if (buffer) this.#byFile.set(file, buffer);
    else this.#byFile.delete(file);
    this.summaries.changed(file);
    this.#shared = undefined;
  }

  /** Absolute paths, or null where anything may have changed. */
  async changedOnDisk(changed: readonly string[] | null): Promise<void> {
    const { paths } = this.onDisk();
    const files = changed?.map((path) => paths.resolve(path));
    for (const file of files ?? []) this.summaries.changed(file);
    const isEdit = (file: string) =>
      this.summaries.byFile.has(file) && statOf(paths.absolute(file));
    if (!files?.every(isEdit)) this.summaries.changedAny();
    if (files?.some((file) => !isNoteName(file))) await this.#loadSettings();
    this.#shared = undefined;
    this.#onDiskChange();
  }

  /** A session without the buffers, whose writes are real. */
  onDisk(index?: NoteIndex): Session {
    // The faults of a note are its diagnostics, once it is open.
    return this.#settings.sessions.start({ index, warn: () => {} });
  }

  /** For reading a few notes. */
  async session(): Promise<Session> {
    this.#shared ??= this.#overBuffers(this.summaries);
    await this.summaries.update(this.#shared.notes);
    return this.#shared;
  }

  /** For edits, which must see the disk as it is, and for reading many notes, which it then drops. */
  async ownSession(): Promise<Session> {
    await this.session();
    return this.#overBuffers(this.summaries);
  }

  /** Null for a document that is no note. */
  async open(uri: string, session?: Session): Promise<OpenNote | null> {
    const file = this.fileOf(uri);
    if (file === null || !syntaxNameOf(file)) return null;
    session ??= await this.session();
    if (!session.notes.exists(file)) return null;
    if (!this.#byFile.has(file)) session.paths.guard(file, "read");
    const [note] = await session.notes.notes([file]);
    return { workspace: this, session, note, positions: this.positionsOf(note) };
  }

  positionsOf({ file, text }: ParsedNote): Positions {
    return new Positions(text, this.bufferOf(file)?.text);
  }

  bufferOf(file: string): Buffer | undefined {
    return this.#byFile.get(file);
  }

  uriOf(session: Session, file: string): string {
    return this.bufferOf(file)?.uri ?? fileUrlOf(session.paths.absolute(file));
  }

  /** A note that is opened through a link is known by the name under which the notebook lists it. */
  fileOf(uri: string): string | null {
    if (!uri.startsWith("file:")) return null;
    const { paths } = this.onDisk();
    const path = pathOfUrl(uri);
    const [file, real] = [path, realPath(path)].map((each) => paths.resolve(each));
    return leavesRoot(real) || this.summaries.byFile.has(file) ? file : real;
  }

  #overBuffers(index?: NoteIndex): Session {
    const session = this.onDisk(index);
    const texts = new Map<string, string>();
    for (const [file, { text }] of this.#byFile) {
      // To open a file is to name it.
      session.paths.named(session.paths.absolute(file));
      // The mark says that this is Unicode, whatever coding the note declares for the disk.
      texts.set(file, text.startsWith("\ufeff") ? text : `\ufeff${text}`);
    }
    return session.over(new Overlay(session.notes, texts));
  }

  async #poll(): Promise<void> {
    // It may have read a file that no watcher follows.
    this.#shared = undefined;
    if (this.#settings.haveChanged()) {
      await this.#loadSettings();
      await this.changedOnDisk(null);
    }
    const { linked, byFile } = this.summaries;
    for (const file of linked) {
      const path = this.onDisk().paths.absolute(file);
      const { signature } = byFile.get(file)!;
      if (signature && signature !== signatureOf(path)) await this.changedOnDisk([path]);
    }
  }

  async #loadSettings(): Promise<void> {
    await this.#settings.load();
    const { paths, notes: { context } } = this.onDisk();
    const { sources } = await context.scope().catch(() => ({ sources: [] }));
    const folders = ["", ...sources.map(({ path }) => path).filter(leavesRoot)].map(paths.absolute);
    const key = JSON.stringify([folders, context.settings]);
    if (key === this.#key) return;
    this.#key = key;
    this.summaries = new Summaries((all) => this.#overBuffers().notes.files({ all }));
    this.#byFile = new Map();
    for (const buffer of [...this.buffers.values()]) this.setBuffer(buffer.uri, buffer);
    this.#watcher?.[Symbol.dispose]();
    const onChange = (changed: readonly string[] | null) =>
      this.inTurn(() => this.changedOnDisk(changed));
    this.#watcher = watchNotes(folders, onChange, matters);
  }
}

/** Not the swap files and backups of editors, or Obsidian's record of its windows. */
function matters(name: string): boolean {
  return isHidden(name)
    ? /^\.(?:(?:git)?ignore|obsidian)$/.test(name)
    : !/[~#]$|^4913$|^workspace(?:-mobile)?\.json$/.test(name);
}
