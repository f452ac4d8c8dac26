/** Makes a block's result, and its output file, of what its program gave. */
import { dirname } from "../../deps/path.ts";
import { RefusalError } from "../../errors/errors.ts";
import type { Session } from "../../session/session.ts";
import { realPath, statOf } from "../../store/disk.ts";
import type { Overlay } from "../../store/overlay.ts";
import { pathFrom, resolvePath } from "../../store/paths.ts";
import { replaceFiles } from "../../store/replace_files.ts";
import type { Document } from "../block.ts";
import { fileMode, type HeaderArgs } from "../header_args.ts";
import type { Outcome } from "../languages/runner.ts";
import {
  type Result,
  type ResultOptions,
  type Shape,
  shapeOf,
  textOf,
  type Value,
} from "../value.ts";
import { folderOf, type Invocation, type Prepared } from "./invocation.ts";

/** Org's rule for when a result is taken as it was printed, and not read as data. */
export function valueOf(
  outcome: Outcome,
  { collection, type, format, handling }: ResultOptions,
): Value {
  if (handling === "discard") return "";
  const text = outcome.text ?? outcome.stdout;
  if (type === "list") return outcome.text === undefined ? text : outcome.read();
  const isText = /^(?:scalar|verbatim|file)$/.test(type ?? "") ||
    /^(?:html|code|pp)$/.test(format ?? "") ||
    (type === undefined &&
      (collection === "output" || /^(?:raw|org|drawer|latex)$/.test(format ?? "")));
  return isText ? text : outcome.read();
}

/** The absolute path that `:file`, `:file-ext` and `:output-dir` give, for a drawing or `:results file`. */
export function outputPath(session: Session, invocation: Prepared): string | null {
  const { args, block, owner } = invocation;
  if (args.results().type !== "file" && !invocation.runner.draws) return null;
  const [extension, name] = [args.get("file-ext"), owner.name ?? block.name];
  if (!args.get("file") && extension && name === null) {
    throw new RefusalError(":file-ext needs a block with a name", {
      ...args.place,
      remedy: "Name the block, or give :file.",
    });
  }
  const file = args.get("file") || (extension && `${name}.${extension}`);
  if (!file) return null;
  const folder = resolvePath(
    folderOf(session, invocation),
    args.get("output-dir") || ".",
    session.env,
  );
  return resolvePath(folder, file, session.env);
}

/** What to save under `:results file`. Null when the block has made the file itself. */
export function outputContent(outcome: Outcome, args: HeaderArgs): Omit<OutputFile, "file"> | null {
  const { format, handling } = args.results();
  if (format === "link" || format === "graphics" || handling === "discard") return null;
  const mode = fileMode(args, "file-mode");
  if (outcome.text === undefined) {
    return outcome.bytes.length > 0 ? { content: outcome.bytes, mode } : null;
  }
  // A block that draws a picture often returns nothing, or the picture's name.
  if (["", "None", args.get("file")].includes(outcome.text)) return null;
  const value = outcome.read();
  return {
    content: Array.isArray(value) ? `${textOf(value, args.get("sep"))}\n` : outcome.text,
    mode,
  };
}

/** How a note links to a file that a block names: as written if that is absolute, else from the note. */
export function linkTarget(
  session: Session,
  invocation: Invocation,
  path: string,
  note: Document,
): string {
  const { args } = invocation;
  const written = args.get("file") || (args.get("file-ext") ? "" : path);
  if (/^[~/]/.test(written)) return written;
  return pathFrom(
    dirname(session.paths.absolute(note.file)),
    resolvePath(folderOf(session, invocation), path, session.env),
  );
}

export function resultOf(
  { args, block }: Invocation,
  value: Value,
  isPath: boolean,
  hash: string | null,
): Result {
  const { type, format, handling } = args.results();
  const wrap = args.isOn("wrap") ? oneLine(args.get("wrap")) || "results" : null;
  const language = oneLine(`${block.language} ${args.get("results_switches") ?? ""}`);
  const shape: Shape = isPath
    ? {
      kind: "link",
      path: oneLine(textOf(value)),
      description: descriptionOf(args, textOf(value)),
    }
    : shapeOf(value, type);
  return { shape, format, handling, wrap, language, hash };
}

function descriptionOf(args: HeaderArgs, path: string): string | null {
  if (args.raw("file-desc") === undefined || args.raw("file-desc") === "[]") return null;
  return oneLine(args.get("file-desc") || args.get("file") || path);
}

function oneLine(text = ""): string {
  return text.replace(/[\r\n]+/g, " ").trim();
}

interface OutputFile {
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
  readonly #waiting = new Map<string, OutputFile>();
  /** What each lent file held before. */
  readonly #lent = new Map<string, State>();

  constructor(readonly session: Session) {}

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

  /** Lets a program write the file itself. It then counts as lent, and a failure restores it. */
  async drawn<Result>(file: string, draw: () => Promise<Result>): Promise<Result> {
    const before = this.#stateOf(file);
    try {
      const result = await draw();
      if (!this.#lent.has(file)) this.#lent.set(file, before);
      return result;
    } catch (error) {
      this.#put(file, before);
      throw error;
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
