import type { Document, Literal } from "../../blocks/block.ts";
import { chomp } from "../../blocks/code_text.ts";
import { Consent } from "../../blocks/consent.ts";
import { currentDocument, Documents, syntaxOf } from "../../blocks/documents.ts";
import { finderIn } from "../../blocks/find_again.ts";
import { languageOf } from "../../blocks/languages/catalog.ts";
import { readTemplate } from "../../blocks/templates.ts";
import { notePlace, startsRemedy } from "../../documents/place.ts";
import { RefusalError, UsageError } from "../../errors/errors.ts";
import type { BlockEditResult, CodeEditor } from "../../model/api/blocks.ts";
import type { WriteOptions } from "../../model/api/writing.ts";
import {
  cleanText,
  endOfContent,
  lineOfOffset,
  lineSpan,
  offsetOfLine,
} from "../../model/lines.ts";
import type { Session } from "../../model/session.ts";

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
  const { file, shown } = notePlace(session, target.slice(0, range.index));
  const syntax = await syntaxOf(file);
  const { changes, dryRun } = await session.transact(
    `block wrap ${target} ${type}`,
    options,
    async (draft) => {
      const note = await draft.note(file);
      const [start, last] = [from, to].map((line) => offsetOfLine(note.text, line));
      if (last < 0) {
        throw new RefusalError(`There is no line ${to}`, {
          file: shown,
          remedy: `Its last line is ${lineOfOffset(note.text, note.text.length) - 1}.`,
        });
      }
      const end = endOfContent(note.text, { start, end: lineSpan(note.text, last).end });
      draft.splice(
        file,
        syntax.wrap(note, { start, end }, type, args, { file: shown, line: from }),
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
  const { file, shown, line } = notePlace(session, target);
  const document = await new Documents(session, new Consent(session)).open(file);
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
    async (draft) => {
      const current = await currentDocument(session, draft, document);
      const found = finderIn(shown, [document, current], editableParts)(block);
      draft.splice(file, current.syntax.setCode(current, found, chomp(cleanText(edited))));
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
