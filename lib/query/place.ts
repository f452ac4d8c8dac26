import { syntaxNameOf } from "../dialects/extensions.ts";
import { FileError, RefusalError, UsageError } from "../errors/errors.ts";
import type { Syntax } from "../model/dialect.ts";
import type { Session } from "../session/session.ts";

/** A note that the user named, perhaps with a line. */
export interface NotePlace {
  readonly file: string;
  readonly shown: string;
  readonly syntax: Syntax["name"];
  readonly line: number | null;
}

/** Reads `FILE`, `FILE:LINE` or `FILE:LINE@HASH`. The note must exist unless `create` is set. */
export function notePlace(session: Session, written: string, create = false): NotePlace {
  const suffix = /:(\d+)(?:@[\da-f]+)?$/.exec(written);
  const file = session.paths.named(written.slice(0, suffix?.index));
  const shown = session.paths.shown(file);
  const syntax = syntaxNameOf(file);
  if (syntax === null) {
    throw new UsageError(`"${written}" is not an Org or Markdown file`, {
      remedy: "Name a note as FILE or FILE:LINE, such as notes.org:12.",
    });
  }
  if (!create && !session.notes.exists(file)) throw missingFile(shown);
  return { file, shown, syntax, line: suffix && Number(suffix[1]) };
}

export function missingFile(file: string): FileError {
  return new FileError("There is no such file", { file, remedy: "Check the path." });
}

/** The parts of a note that a place means: all of them, or the one at its line. */
export function partsAt<Part extends { readonly line: number; readonly lastLine: number }>(
  parts: readonly Part[],
  { shown, line }: NotePlace,
  what: string,
): readonly Part[] {
  if (line === null) return parts;
  const part = parts.find((part) => part.line <= line && line <= part.lastLine);
  if (part) return [part];
  throw new RefusalError(`There is no ${what} at this line`, {
    file: shown,
    line,
    remedy: parts.length === 0 ? "The file has none." : startsRemedy(parts),
  });
}

export function startsRemedy(parts: readonly { readonly line: number }[]): string {
  const lines = parts.slice(0, 10).map(({ line }) => line).join(", ");
  return `Give FILE:LINE with one of these lines: ${lines}${parts.length > 10 ? ", …" : "."}`;
}
