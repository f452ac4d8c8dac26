/** A note's text, made ready for pandoc. */
import { isInline } from "../blocks/block.ts";
import { documentOf, lineOrigin } from "../blocks/documents.ts";
import { prepareForExport } from "../blocks/for_export.ts";
import { syntaxNameOf } from "../dialects/mod.ts";
import { RefusalError } from "../errors/errors.ts";
import { headingAt } from "../query/note_outline.ts";
import { missingFile } from "../query/refs.ts";
import { lineEnd, offsetOfLine } from "../text/lines.ts";
import { applySplices, insertAt, replaceSpan } from "../text/splice.ts";
import type { Conversion } from "./conversion.ts";
import { expandIncludes } from "./includes.ts";
import { expandMacros } from "./macros.ts";
import { markdownSource } from "./markdown_source.ts";
import { orgSource } from "./org_source.ts";

export interface Source {
  /** Pandoc's name for the syntax. */
  readonly reader: string;
  readonly text: string;
  /** Levels of headings; 0 for none. */
  readonly tocDepth: number;
  readonly numberedDepth: number;
  /** The document's name, where the note gives one. */
  readonly fileName: string | null;
}

/** Ends the line of the heading to export, by which it is found after the text has changed. */
const MARK = "\u2063\u2064\u2063";

/** With a `line`, only the subtree of the heading there. */
export async function readSource(conversion: Conversion, line: number | null): Promise<Source> {
  const { session, file, options } = conversion;
  const shown = session.paths.shown(file);
  const isOrg = syntaxNameOf(file) === "org";
  let text = session.notes.text(file);
  if (text === null) throw missingFile(shown);
  if (line !== null) {
    const heading = headingAt(await session.notes.parse(file, text), line);
    if (!heading) {
      throw new RefusalError("There is no heading at this line", {
        file: shown,
        line,
        remedy: "Give a line of the subtree to export, or no line for the whole note.",
      });
    }
    text = applySplices(text, [insertAt(text.indexOf("\n", heading.start), MARK)]);
  }

  // The whole note is prepared, since a subtree can use blocks and macros from outside it.
  const includes = isOrg ? await expandIncludes(conversion, text) : [];
  const origin = lineOrigin(text, includes);
  text = applySplices(text, includes);
  if (line !== null) text = await withoutOtherResults(conversion, text);
  const run = options.run === true && !options.dryRun;
  text = await prepareForExport(session, file, text, { run, yes: options.yes, origin });
  if (isOrg && text.includes("{{{")) {
    text = expandMacros(conversion, await session.notes.parse(file, text));
  }

  const mark = line === null ? -1 : text.indexOf(MARK);
  const note = await session.notes.parse(file, mark < 0 ? text : text.replace(MARK, ""));
  const root = mark < 0 ? null : note.items.findLast(({ start }) => start <= mark)!;
  return isOrg
    ? orgSource(note, root, conversion.format === "org")
    : markdownSource(conversion, note, root);
}

/** Blocks outside the marked subtree can still be referred to, but do not run for their own sake. */
async function withoutOtherResults({ session, file }: Conversion, text: string): Promise<string> {
  const note = await session.notes.parse(file, text);
  const mark = text.indexOf(MARK);
  const root = note.items.findLast(({ start }) => start <= mark)!;
  const { blocks } = documentOf(session, note);
  const outside = blocks.filter(({ start }) => start < root.start || start >= root.end);
  let known = { line: 1, start: 0 };
  return applySplices(
    text,
    outside.map((block) => {
      if (isInline(block)) return replaceSpan(block, "");
      known = { line: block.line, start: offsetOfLine(text, block.line, known) };
      return insertAt(lineEnd(text, known.start), " :exports none");
    }),
  );
}
