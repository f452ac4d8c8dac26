/** Makes a block's result, and its output file, of what its program gave. */
import { dirname } from "../../deps/path.ts";
import { RefusalError } from "../../errors/errors.ts";
import type { Session } from "../../session/session.ts";
import { pathFrom, resolvePath } from "../../store/paths.ts";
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
import type { OutputFile } from "./output_files.ts";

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
