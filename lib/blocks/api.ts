import { RefusalError, UsageError } from "../errors/errors.ts";
import type { WriteOptions } from "../model/write.ts";
import { existingNote, notePlace, partsAt, startsRemedy } from "../query/note_place.ts";
import type { Session } from "../session/session.ts";
import { cleanText, endOfContent, lineOfOffset, lineSpan, offsetOfLine } from "../text/lines.ts";
import type { Document, Literal } from "./block.ts";
import { chomp } from "./code_text.ts";
import { blockSyntaxOf, describe, Documents, readAgain } from "./documents.ts";
import { languageOf } from "./languages/catalog.ts";
import { readTemplate } from "./templates.ts";
import type { BlockEditResult, CodeEditor, SourceBlock } from "./types.ts";

export async function blockList(session: Session, file: string): Promise<SourceBlock[]> {
  const place = await notePlace(session, file);
  const documents = new Documents(session);
  const document = await documents.open(place.file);
  return partsAt(document.blocks.filter((block) => !block.generated), place, "source block")
    .map((block) => describe(documents, { document, block }));
}

export async function blockWrap(
  session: Session,
  target: string,
  template: string,
  options: WriteOptions = {},
): Promise<BlockEditResult> {
  const range = /:(\d+)(?:-(\d+))?$/.exec(target);
  const [from, to] = [Number(range?.[1]), Number(range?.[2] ?? range?.[1])];
  if (!range || from < 1 || to < from) {
    throw new UsageError(`"${target}" names no lines`, {
      remedy: "Give FILE:FROM-TO, such as notes.org:3-7.",
    });
  }
  const { type, args } = readTemplate(template);
  const { file, shown } = await notePlace(session, target.slice(0, range.index));
  const { changes, dryRun } = await session.transact(
    `block wrap ${target} ${type}`,
    options,
    async (overlay) => {
      const note = await existingNote(overlay, file);
      const [start, last] = [from, to].map((line) => offsetOfLine(note.text, line));
      if (last < 0) {
        throw new RefusalError(`There is no line ${to}`, {
          file: shown,
          remedy: `Its last line is ${lineOfOffset(note.text, note.text.length) - 1}.`,
        });
      }
      const end = endOfContent(note.text, { start, end: lineSpan(note.text, last).end });
      overlay.splice(
        file,
        blockSyntaxOf(file).wrap(note, { start, end }, type, args, { file: shown, line: from }),
      );
    },
  );
  return { ref: `${shown}:${from}`, changes, dryRun };
}

export async function blockEdit(
  session: Session,
  target: string,
  code: string | CodeEditor,
  options: WriteOptions = {},
): Promise<BlockEditResult> {
  const { file, shown, line } = await notePlace(session, target);
  const document = await new Documents(session).open(file);
  const parts = editableParts(document);
  const block = line === null && parts.length === 1
    ? parts[0]
    : parts.find((part) => line !== null && part.firstLine <= line && line <= part.lastLine);
  if (!block) {
    const remedy = parts.length === 0 ? "The file has none." : startsRemedy(parts);
    if (line === null) throw new UsageError("Say which block to edit", { file: shown, remedy });
    throw new RefusalError("There is no source or example block at this line", {
      file: shown,
      line,
      remedy,
    });
  }
  const { extension } = languageOf(session, block.language);
  const edited = typeof code === "string"
    ? code
    : await code(block.code && `${block.code}\n`, extension);
  const { value, changes, dryRun } = await session.transact(
    `block edit ${target}`,
    options,
    async (overlay) => {
      const [current, find] = await readAgain(session, overlay, document, editableParts);
      const found = find(block);
      overlay.splice(file, current.syntax.setCode(current, found, chomp(cleanText(edited))));
      return found.line;
    },
  );
  return { ref: `${shown}:${value}`, changes, dryRun };
}

function editableParts({ blocks, literals }: Document): Literal[] {
  return [...blocks.filter(({ kind }) => kind === "block"), ...literals].sort((a, b) =>
    a.line - b.line
  );
}
