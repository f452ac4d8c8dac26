import { loadSyntax } from "../dialects/mod.ts";
import { DaybookError, RecipeError, RefusalError, UsageError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { ReadContext, Syntax } from "../model/dialect.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { cleanText, lineEnd } from "../text/lines.ts";
import { borrowBytes, fileError, skipped, tooLarge } from "./disk.ts";
import { type Decoded, decodeText } from "./encoding.ts";
import type { NoteStore, StoreContext } from "./types.ts";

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
    if (text.length > LIMITS.lineLength) checkLineLengths(text.slice(0, syntax.noteEnd?.(text)));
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

/** What a reader may ask of a store. Each set-up file that it asks for is put in `beside`. */
export function readContextOf(
  store: NoteStore,
  file: string,
  beside?: Map<string, string | null>,
): ReadContext {
  const { paths, settings, computedDate } = store.context;
  return {
    file,
    settings,
    computedDate,
    readBeside(path, from) {
      const other = paths.resolve(path, from);
      // Before the guard, since a note that it stops is no more fit for the cache.
      beside?.set(other, null);
      paths.guard(other, "read");
      const text = store.text(other);
      beside?.set(other, text);
      return text === null ? null : { file: other, text: cleanText(text) };
    },
  };
}

/** Adds what Day Planner needs, in a vault that has it. */
export async function withEntryDay(store: NoteStore, context: ReadContext): Promise<ReadContext> {
  if (!context.settings.dayPlanner) return context;
  const rules = await store.context.vaultRules?.();
  return { ...context, entryDay: await rules?.entryDay(context.file) };
}

/** The clean text of a note that a walk has listed. Throws if it cannot be read. */
export function listedText(
  store: NoteStore,
  file: string,
): { text: string } & Pick<Decoded, "warning"> {
  const bytes = store.overlaid().has(file)
    ? store.bytes(file)
    : borrowBytes(store.context.paths.absolute(file), file);
  if (!bytes) throw fileError("read it", file, "no such file");
  if (bytes.length > LIMITS.fileBytes) throw tooLarge(file);
  const decoded = decodeText(bytes, file);
  return { text: cleanText(decoded.raw), warning: decoded.warning };
}

/** Reads one of many notes. What is wrong with the file becomes a diagnostic, never an error. */
export async function readListed(
  store: NoteStore,
  file: string,
  context = readContextOf(store, file),
): Promise<ParsedNote> {
  try {
    const { text, warning } = listedText(store, file);
    if (context.settings.dayPlanner) context = await withEntryDay(store, context);
    const note = parseNote(await loadSyntax(file, text, context.settings), text, context, file);
    if (!warning) return note;
    return { ...note, diagnostics: [{ ...warning, file }, ...note.diagnostics] };
  } catch (error) {
    if (!(error instanceof DaybookError) || error instanceof RecipeError) throw error;
    return { file, text: "", items: [], diagnostics: [skipped(file, error)] };
  }
}

/** The notes between two reports of progress. */
const BATCH = 128;

export async function eachBatch(
  { progress }: StoreContext,
  files: readonly string[],
  read: (batch: readonly string[]) => Promise<void>,
): Promise<void> {
  for (let done = 0; done < files.length; done += BATCH) {
    await progress(done, files.length);
    await read(files.slice(done, done + BATCH));
  }
  await progress(files.length, files.length);
}
