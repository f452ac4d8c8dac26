import { ConflictError, RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { RAW_TEXTS } from "../model/raw_texts.ts";
import type { FileChange } from "../model/write.ts";
import { cleanText } from "../text/lines.ts";
import type { Splice } from "../text/splice.ts";
import { readBytes, realPath, statOf } from "./disk.ts";
import { DiskStore } from "./disk_store.ts";
import { decode, sameBytes } from "./encoding.ts";
import { inRealFolder, type Rename } from "./rename.ts";
import { TextFile } from "./text_file.ts";
import type { NoteStore } from "./types.ts";

/** One file's part of a transaction. Null stands for a missing file. */
export interface FileWrite {
  readonly real: string;
  /** From the working directory. */
  readonly path: string;
  readonly before: Uint8Array | null;
  readonly after: Uint8Array | null;
  /** Null keeps the file's mode. */
  readonly mode: number | null;
  /** The permissions that it may have at most, if it is new. */
  readonly widestMode?: number;
}

/** What stands in for a file: a text, a way to get its bytes, or null to hide it. */
export type StandIn = string | (() => Uint8Array) | null;

interface OpenFile {
  /** Its first name, from the notebook's root. */
  readonly file: string;
  readonly real: string;
  readonly before: Uint8Array | null;
  /** Bytes until they are first needed as text. */
  content: TextFile | Uint8Array | null;
  mode: number | null;
  widestMode: number;
}

/**
 * Text that is not on disk, laid over another store: a plan's changes, git's staged text, or an
 * editor's buffers. A file stays as the overlay first saw it, and gets its own encoding and line
 * ends back when it is written. Nothing in an overlay reaches the cache.
 */
export class Overlay extends DiskStore {
  /** They follow the writes, so the overlay shows every file under its old path. */
  readonly renames: Rename[] = [];
  readonly #beneath: NoteStore;
  readonly #standIns: ReadonlyMap<string, StandIn>;
  /** Its own part of `overlaid`. The whole is put together on demand, as most edits never ask. */
  readonly #own = new Map<string, boolean>();
  #overlaid: ReadonlyMap<string, boolean> | undefined;
  /** By real path, so that two names of one file share their changes. */
  readonly #files = new Map<string, OpenFile>();
  readonly #names = new Map<string, OpenFile>();
  /** In the order of their first change. */
  readonly #changed = new Set<OpenFile>();

  /** `standIns` count as what those files held before: they are no changes. */
  constructor(beneath: NoteStore, standIns: ReadonlyMap<string, StandIn> = new Map()) {
    super(beneath.context);
    this.#beneath = beneath;
    this.#standIns = standIns;
    for (const [file, standIn] of standIns) this.#own.set(file, standIn !== null);
  }

  override bytes(file: string, most?: number): Uint8Array | null {
    return bytesOf(this.#open(file, most));
  }

  override text(file: string): string | null {
    const opened = this.#open(file, LIMITS.fileBytes);
    return opened.content && this.#textOf(opened).text;
  }

  override overlaid(): ReadonlyMap<string, boolean> {
    return this.#overlaid ??= new Map([...this.#beneath.overlaid(), ...this.#own]);
  }

  override exists(file: string): boolean {
    return this.#own.get(file) ?? this.#beneath.exists(file);
  }

  /** Changes a file, or creates a missing one. Offsets are those of `text` now. */
  splice(file: string, splices: readonly Splice[]): void {
    if (splices.length > 0) this.#textOf(this.#change(file, true)).splice(splices);
  }

  /** Sets a file's whole content to exactly this text or these bytes. */
  write(file: string, content: string | Uint8Array, options: { mode?: number } = {}): void {
    const opened = this.#change(file, true);
    opened.content = typeof content === "string" ? new TextEncoder().encode(content) : content;
    opened.mode = options.mode ?? opened.mode;
  }

  remove(file: string): void {
    this.#change(file, false).content = null;
  }

  /** Gives a file or folder another path once the changes are written. */
  rename(from: string, to: string): void {
    const { paths } = this.context;
    for (const file of [from, to]) paths.guard(file, "write");
    const real = (file: string) => inRealFolder(paths.absolute(file));
    this.renames.push({ from: real(from), to: real(to) });
  }

  /** If `file` is new, group and others get no permission that `source` denies them. */
  keepPrivate(file: string, source: string): void {
    this.#open(file).widestMode &= this.#modeOf(source) | 0o700;
  }

  #modeOf(name: string): number {
    const { file, real, widestMode } = this.#open(name);
    const beneath = this.#beneath;
    return statOf(real)?.mode ??
      widestMode & (beneath instanceof Overlay ? beneath.#modeOf(file) : widestMode);
  }

  /** What differs from the store beneath, in the order of each file's first change. */
  writes(): FileWrite[] {
    return [...this.#changed].flatMap((opened) => {
      const { file, real, before, mode, widestMode } = opened;
      const after = bytesOf(opened);
      // Windows reports a mode, but keeps none: there it would never be the one asked for.
      const present = mode === null || Deno.build.os === "windows" ? null : statOf(real)?.mode;
      const sameMode = typeof present !== "number" || (present & 0o7777) === mode;
      if (sameMode && sameBytes(before, after)) return [];
      return [{ real, path: this.context.paths.shown(file), before, after, mode, widestMode }];
    });
  }

  /** Takes over another overlay's changes, unless one of their files has changed since it looked. */
  adopt(above: Overlay): void {
    for (const { file, before } of above.#changed) {
      if (this.storedPath(file) === null) {
        throw new RefusalError("A move in the same transaction has left this path", {
          file: this.context.paths.shown(file),
          remedy: "Write a new file here in a transaction of its own.",
        });
      }
      if (sameBytes(before, this.bytes(file))) continue;
      throw new ConflictError("The file changed during the transaction, so nothing was written", {
        file: this.context.paths.shown(file),
        remedy: "Run it again.",
      });
    }
    for (const { file, content, mode, widestMode } of above.#changed) {
      const opened = this.#change(file, content !== null);
      // In a file without a final newline, such a text reads back otherwise.
      const endsBlank = content instanceof TextFile && content.text.slice(-2).trim() === "";
      opened.content = endsBlank ? content.bytes() : content;
      opened.mode = mode ?? opened.mode;
      opened.widestMode &= widestMode;
    }
    this.renames.push(...above.renames);
  }

  /** The real paths of the files that it has looked at. */
  reals(): string[] {
    return [...this.#files.keys(), ...this.renames.flatMap(({ from, to }) => [from, to])];
  }

  /** The path of a file that no longer holds on disk what the overlay saw, or null. */
  outdated(): string | null {
    for (const { file, real, before } of this.#files.values()) {
      const path = this.context.paths.shown(file);
      if (!sameBytes(before, readBytes(real, path))) return path;
    }
    return null;
  }

  /** The path under which a file's text is kept; null for a path that holds nothing any more. */
  protected storedPath(file: string): string | null {
    return file;
  }

  #open(name: string, most?: number): OpenFile {
    const file = this.storedPath(name);
    const unset = { mode: null, widestMode: 0o666 };
    if (file === null) return { file: name, real: "", before: null, content: null, ...unset };
    return this.#names.getOrInsertComputed(file, () => {
      const real = realPath(this.context.paths.absolute(file));
      return this.#files.getOrInsertComputed(real, () => {
        const before = this.#before(file, most);
        return { file, real, before, content: before, ...unset };
      });
    });
  }

  #before(file: string, most?: number): Uint8Array | null {
    const standIn = this.#standIns.get(file);
    if (standIn === undefined) return this.#beneath.bytes(file, most);
    return typeof standIn === "string" ? new TextEncoder().encode(standIn) : standIn && standIn();
  }

  #change(file: string, exists: boolean): OpenFile {
    const { paths } = this.context;
    const real = paths.guard(file, "write");
    const opened = this.#open(file, LIMITS.fileBytes);
    this.#changed.add(opened);
    // A walk lists a note under its own name, even if it is changed through a link.
    this.#own.set(file, exists).set(paths.resolve(real), exists);
    this.#overlaid = undefined;
    this.forget();
    return opened;
  }

  #textOf(opened: OpenFile): TextFile {
    if (opened.content instanceof TextFile) return opened.content;
    return opened.content = new TextFile(
      opened.content ?? new Uint8Array(),
      this.context.paths.shown(opened.file),
      (warning) => this.context.warn({ ...warning, file: opened.file }),
    );
  }
}

function bytesOf({ content }: OpenFile): Uint8Array | null {
  return content instanceof TextFile ? content.bytes() : content;
}

export function changeOf({ path, before, after }: FileWrite): FileChange {
  const raw = {
    before: before && decode(before, path)?.raw,
    after: after && decode(after, path)?.raw,
  };
  const change = {
    path,
    before: shownText(before, raw.before),
    after: shownText(after, raw.after),
  };
  RAW_TEXTS.set(change, raw);
  return change;
}

/** Keeps a missing final newline, so that a diff applies. */
function shownText(bytes: Uint8Array | null, raw?: string | null): string | null {
  if (!bytes) return null;
  if (typeof raw !== "string") return `(${bytes.length} bytes that are not text)\n`;
  return /[\r\n]$/.test(raw) ? cleanText(raw) : cleanText(raw).slice(0, -1);
}
