import { DaybookError, RecipeError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { ReadContext, Syntax } from "../model/dialect.ts";
import { cleanText } from "../text/lines.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { fileError, tooLarge } from "./disk.ts";
import { decodeText, strayBytes } from "./encoding.ts";
import { parseNote } from "./parser.ts";
import { skipped } from "./skipped.ts";

/**
 * Reads a note from the disk or git's index, where null stands for a missing file. What is wrong
 * with it becomes a diagnostic, never an error.
 */
export function noteOfBytes(
  syntax: Syntax | null,
  load: () => Uint8Array | null,
  context: ReadContext,
): ParsedNote {
  const { file } = context;
  try {
    const bytes = load();
    if (!bytes) throw fileError("read it", file, "no such file");
    if (bytes.length > LIMITS.fileBytes) throw tooLarge(file);
    const decoded = decodeText(bytes, file);
    const note = parseNote(syntax, cleanText(decoded.raw), context, file);
    if (decoded.stray < 0) return note;
    const stray = strayBytes(file, decoded);
    return { ...note, diagnostics: [stray, ...note.diagnostics] };
  } catch (error) {
    if (!(error instanceof DaybookError) || error instanceof RecipeError) throw error;
    return { file, text: "", items: [], diagnostics: [skipped(file, error)] };
  }
}
