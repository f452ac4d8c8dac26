import { syntaxOf } from "../dialects/syntaxes.ts";
import { DaybookError, RecipeError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { ReadContext } from "../model/dialect.ts";
import { cleanText } from "../model/lines.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { borrowBytes, fileError, tooLarge } from "./disk.ts";
import { decodeText, strayBytes } from "./encoding.ts";
import { parseNote } from "./parser.ts";
import { skipped } from "./skipped.ts";

/** Reads one note of a scan. What is wrong with the file becomes a diagnostic, never an error. */
export function readNote(absolute: string, context: ReadContext): ParsedNote {
  return noteOfBytes(() => borrowBytes(absolute, context.file), context);
}

/** The same for bytes from anywhere, such as git's index. Null stands for a missing file. */
export function noteOfBytes(load: () => Uint8Array | null, context: ReadContext): ParsedNote {
  const { file } = context;
  try {
    const bytes = load();
    if (!bytes) throw fileError("read it", file, "no such file");
    if (bytes.length > LIMITS.fileBytes) throw tooLarge(file);
    const decoded = decodeText(bytes, file);
    const note = parseNote(syntaxOf(file), cleanText(decoded.raw), context, file);
    if (decoded.stray < 0) return note;
    const stray = strayBytes(file, decoded);
    return { ...note, diagnostics: [stray, ...note.diagnostics] };
  } catch (error) {
    if (!(error instanceof DaybookError) || error instanceof RecipeError) throw error;
    return { file, text: "", items: [], diagnostics: [skipped(file, error)] };
  }
}
