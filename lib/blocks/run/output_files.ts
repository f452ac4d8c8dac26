import type { Session } from "../../session/session.ts";
import { realPath, statOf } from "../../store/disk.ts";
import type { Overlay } from "../../store/overlay.ts";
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
 * The files of `:results file`. A later block may read one, so it is written early, and put back as
 * it was before the command's one write: `undo` then restores what was there at the start.
 */
export class OutputFiles {
  readonly #waiting = new Map<string, OutputFile>();
  /** What each file that was written early held before. */
  readonly #originals = new Map<string, State>();

  constructor(readonly session: Session) {}

  add(output: OutputFile): void {
    this.#waiting.set(output.file, output);
  }

  writeEarly(): void {
    for (const { file, content, mode } of this.#waiting.values()) {
      const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
      const before = this.#stateOf(file);
      this.#put(file, { bytes, mode: mode ?? null });
      if (!this.#originals.has(file)) this.#originals.set(file, before);
      this.#waiting.delete(file);
    }
  }

  /** Lets a program write the file itself. A failure restores it. */
  async drawn<Result>(file: string, draw: () => Promise<Result>): Promise<Result> {
    const before = this.#stateOf(file);
    try {
      const result = await draw();
      if (!this.#originals.has(file)) this.#originals.set(file, before);
      return result;
    } catch (error) {
      this.#put(file, before);
      throw error;
    }
  }

  /** Restores the files, and gives a plan that writes all as the blocks left them. */
  finish(): (overlay: Overlay) => void {
    const outputs = new Map<string, OutputFile>();
    for (const [file, before] of this.#originals) {
      const { bytes, mode } = this.#stateOf(file);
      this.#put(file, before);
      if (bytes) outputs.set(file, { file, content: bytes, mode: mode ?? undefined });
    }
    for (const [file, output] of this.#waiting) outputs.set(file, output);
    this.#originals.clear();
    this.#waiting.clear();
    return (overlay) => {
      for (const { file, content, mode } of outputs.values()) {
        overlay.write(file, content, { mode });
      }
    };
  }

  #stateOf(file: string): State {
    const mode = statOf(this.session.paths.absolute(file))?.mode;
    return { bytes: this.session.notes.bytes(file), mode: mode ? mode & 0o7777 : null };
  }

  #put(file: string, { bytes: after, mode }: State): void {
    const { notes, paths } = this.session;
    const before = notes.bytes(file);
    if (before === null && after === null) return;
    const real = realPath(paths.absolute(file));
    replaceFiles([{ path: paths.shown(file), real, before, after, mode }]);
  }
}
