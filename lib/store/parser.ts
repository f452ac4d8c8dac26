import { RefusalError, UsageError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { ReadContext, Syntax } from "../model/dialect.ts";
import { lineEnd } from "../text/lines.ts";
import type { ParsedNote } from "../model/parsed.ts";

/** Reads clean text in the syntax of its file, if that has one. `path` is for messages. */
export function parseNote(
  syntax: Syntax | null,
  text: string,
  context: ReadContext,
  path: string,
): ParsedNote {
  if (!syntax) {
    throw new UsageError("This is neither a Markdown nor an Org file", {
      file: path,
      remedy: "Name a file that ends in .md, .markdown, .mdx or .org.",
    });
  }
  try {
    if (text.length > LIMITS.lineLength) checkLineLengths(text);
    return syntax.read(text, context);
  } catch (error) {
    if (!(error instanceof RefusalError)) throw error;
    throw new RefusalError(error.message, {
      ...error.place,
      file: path,
      remedy: error.remedy ?? undefined,
    });
  }
}

function checkLineLengths(text: string): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = lineEnd(text, start);
    if (end - start > LIMITS.lineLength) {
      throw new RefusalError(`This line is longer than ${LIMITS.lineLength} characters`, {
        line,
        remedy: "Break it up, or leave the file out with the exclude setting.",
      });
    }
    start = end + 1;
  }
}
