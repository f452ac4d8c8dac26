import { loadSyntax } from "../dialects/extensions.ts";
import { LIMITS } from "../errors/limits.ts";
import type { FileChange } from "../model/write.ts";
import type { Draft } from "./types.ts";
import { cleanText } from "../text/lines.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Splice } from "../text/splice.ts";
import { sameBytes } from "./bytes.ts";
import { readBytes, statOf } from "./disk.ts";
import { decode, strayBytes } from "./encoding.ts";
import { parseNote } from "./parser.ts";
import type { Store } from "./store.ts";
import { TextFile } from "./text_file.ts";

/** One file's part of a transaction. Null stands for a missing file. */
export interface FileWrite {
  readonly real: string;
  /** From the working directory. */
  readonly path: string;
  readonly before: Uint8Array | null;
  readonly after: Uint8Array | null;
  /** Null keeps the file's mode. */
  readonly mode: number | null;
}

interface DraftFile {
  /** Its first name, from the notebook's root. */
  readonly file: string;
  readonly real: string;
  readonly path: string;
  readonly before: Uint8Array | null;
  /** Bytes until they are first needed as text. */
  content: TextFile | Uint8Array | null;
  mode: number | null;
  note: ParsedNote | null;
}

export class FileDraft implements Draft {
  readonly #store: Store;
  /** By real path, so that two names of one file share their changes. */
  readonly #files = new Map<string, DraftFile>();
  readonly #names = new Map<string, DraftFile>();
  /** In the order of their first change. */
  readonly #changed = new Set<DraftFile>();

  constructor(store: Store) {
    this.#store = store;
  }

  read(file: string): string | null {
    const opened = this.#open(file);
    return opened.content && this.#textOf(opened).text;
  }

  identity(file: string): string {
    return this.#open(file).real;
  }

  /** What the file held when the draft first looked. */
  original(file: string): Uint8Array | null {
    return this.#open(file).before;
  }

  async note(file: string): Promise<ParsedNote> {
    const syntax = await loadSyntax(file);
    const opened = this.#open(file);
    if (opened.note?.file !== file) {
      const context = { ...this.#store.reading, file };
      opened.note = parseNote(syntax, cleanText(this.read(file) ?? ""), context, opened.path);
    }
    return opened.note;
  }

  splice(file: string, splices: readonly Splice[]): void {
    if (splices.length > 0) this.#textOf(this.#change(file)).splice(splices);
  }

  write(file: string, content: string | Uint8Array, options: { mode?: number } = {}): void {
    const opened = this.#change(file);
    opened.content = typeof content === "string" ? new TextEncoder().encode(content) : content;
    opened.mode = options.mode ?? opened.mode;
  }

  remove(file: string): void {
    this.#change(file).content = null;
  }

  /** The real paths of the files that the plan looked at. */
  reals(): string[] {
    return [...this.#files.keys()];
  }

  /** The path of a file that no longer holds what the plan saw, or null. */
  outdated(): string | null {
    for (const { real, path, before } of this.#files.values()) {
      if (!sameBytes(before, readBytes(real, path))) return path;
    }
    return null;
  }

  writes(): FileWrite[] {
    return [...this.#changed].flatMap(({ real, path, before, content, mode }) => {
      const after = content instanceof TextFile ? content.bytes() : content;
      // Windows reports a mode, but keeps none: there it would never be the one asked for.
      const present = mode === null || Deno.build.os === "windows" ? null : statOf(real)?.mode;
      const sameMode = typeof present !== "number" || (present & 0o7777) === mode;
      return sameMode && sameBytes(before, after) ? [] : [{ real, path, before, after, mode }];
    });
  }

  #open(file: string): DraftFile {
    let opened = this.#names.get(file);
    if (!opened) {
      const real = this.#store.paths.guard(file, "write");
      opened = this.#files.get(real);
      if (!opened) {
        const path = this.#store.paths.shown(file);
        const before = readBytes(real, path, LIMITS.fileBytes);
        opened = { file, real, path, before, content: before, mode: null, note: null };
        this.#files.set(real, opened);
      }
      this.#names.set(file, opened);
    }
    return opened;
  }

  #change(file: string): DraftFile {
    const opened = this.#open(file);
    opened.note = null;
    this.#changed.add(opened);
    return opened;
  }

  #textOf(opened: DraftFile): TextFile {
    if (opened.content instanceof TextFile) return opened.content;
    return opened.content = new TextFile(
      opened.content ?? new Uint8Array(),
      opened.path,
      (text) => this.#store.warn(strayBytes(opened.file, text)),
    );
  }
}

export function changeOf({ path, before, after }: FileWrite): FileChange {
  return { path, before: shownText(before), after: shownText(after) };
}

/** Keeps a missing final newline, so that a diff applies. */
function shownText(bytes: Uint8Array | null): string | null {
  if (!bytes) return null;
  const raw = decode(bytes)?.raw;
  if (raw === undefined) return `(${bytes.length} bytes that are not text)\n`;
  return /[\r\n]$/.test(raw) ? cleanText(raw) : cleanText(raw).slice(0, -1);
}
