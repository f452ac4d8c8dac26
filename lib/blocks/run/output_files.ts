import type { Overlay } from "../../store/overlay.ts";
import type { Session } from "../../session/session.ts";
import { realPath, statOf } from "../../store/disk.ts";
import { replaceFiles } from "../../store/replace_files.ts";

export interface OutputFile {
  readonly file: string;
  readonly content: string | Uint8Array;
  readonly mode: number | undefined;
}

interface State {
  readonly bytes: Uint8Array | null;
  readonly mode: number | null;
}

/**
 * The files of `:results file`. A later block may read one, so it is lent to the disk while blocks
 * run, and taken back before the command's one write: `undo` then restores what was there before.
 */
export class OutputFiles {
  readonly #session: Session;
  readonly #waiting = new Map<string, OutputFile>();
  /** What each lent file held before. */
  readonly #lent = new Map<string, State>();

  constructor(session: Session) {
    this.#session = session;
  }

  add(output: OutputFile): void {
    this.#waiting.set(output.file, output);
  }

  lend(): void {
    for (const { file, content, mode } of this.#waiting.values()) {
      const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
      const before = this.#stateOf(file);
      this.#put(file, { bytes, mode: mode ?? null });
      if (!this.#lent.has(file)) this.#lent.set(file, before);
      this.#waiting.delete(file);
    }
  }

  /** Takes the lent files back, and gives a plan that writes all as the blocks left them. */
  settle(): (overlay: Overlay) => void {
    const outputs = new Map<string, OutputFile>();
    for (const [file, before] of this.#lent) {
      const { bytes, mode } = this.#stateOf(file);
      this.#put(file, before);
      if (bytes) outputs.set(file, { file, content: bytes, mode: mode ?? undefined });
    }
    for (const [file, output] of this.#waiting) outputs.set(file, output);
    this.#lent.clear();
    this.#waiting.clear();
    return (overlay) => {
      for (const { file, content, mode } of outputs.values()) {
        overlay.write(file, content, { mode });
      }
    };
  }

  #stateOf(file: string): State {
    const mode = statOf(this.#session.paths.absolute(file))?.mode;
    return { bytes: this.#session.notes.bytes(file), mode: mode ? mode & 0o7777 : null };
  }

  #put(file: string, { bytes: after, mode }: State): void {
    const { notes, paths } = this.#session;
    const before = notes.bytes(file);
    if (before === null && after === null) return;
    const real = realPath(paths.absolute(file));
    replaceFiles([{ path: paths.shown(file), real, before, after, mode }]);
  }
}
