import { syntaxOf } from "../dialects/syntaxes.ts";
import type { ReadContext } from "../model/dialect.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { borrowBytes } from "./disk.ts";
import { noteOfBytes } from "./note_of_bytes.ts";

/** Reads one note of a scan. What is wrong with the file becomes a diagnostic, never an error. */
export function readNote(absolute: string, context: ReadContext): ParsedNote {
  return noteOfBytes(syntaxOf(context.file), () => borrowBytes(absolute, context.file), context);
}
