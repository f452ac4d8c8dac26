import { syntaxNameOf } from "../../dialects/mod.ts";
import { UsageError } from "../../errors/errors.ts";
import type { WriteOptions, WriteResult } from "../../model/write.ts";
import { existingNote } from "../../query/note_place.ts";
import type { Session } from "../../session/session.ts";
import { toItem } from "../../session/to_item.ts";
import { cleanText } from "../../text/lines.ts";
import type { Splice } from "../../text/splice.ts";
import type { NoteContents } from "../types.ts";
import { propertiesOf, titleOf } from "./properties.ts";

export async function read(session: Session, path: string): Promise<NoteContents> {
  const note = await existingNote(session.notes, noteAt(session, path));
  const properties = await propertiesOf(note);
  const items = note.items.map((item) => toItem(session, item));
  return { file: note.file, text: note.text, title: titleOf(note, properties), properties, items };
}

export async function write(
  session: Session,
  path: string,
  text: string | ((text: string) => string | Promise<string>),
  options: WriteOptions = {},
): Promise<WriteResult> {
  const file = noteAt(session, path);
  session.paths.guard(file, "write");
  const { changes, dryRun } = await session.transact(`write ${file}`, options, async (overlay) => {
    const before = overlay.text(file) ?? "";
    const after = typeof text === "function" ? await text(before) : text;
    if (typeof after !== "string") {
      throw new UsageError(`The note's new text must be a string, not ${typeof after}`, {
        file: session.paths.shown(file),
        remedy: "Pass text, or a function that returns it.",
      });
    }
    overlay.splice(file, [spliceBetween(before, cleanText(after))]);
  });
  return { changes, dryRun };
}

/** A script's path is not one that the user named, so it grants nothing outside the notebook. */
function noteAt({ paths }: Session, path: string): string {
  const file = paths.resolve(path);
  if (syntaxNameOf(file)) return file;
  throw new UsageError(`"${path}" is not an Org or Markdown file`, {
    remedy: "Name a file that ends in .md, .markdown, .mdx or .org.",
  });
}

/** Leaves out the lines that both texts start and end with, which so keep their own line ends. */
function spliceBetween(before: string, after: string): Splice {
  const [old, now] = [before, after].map((text) => text.match(/[^\n]*\n/g) ?? []);
  const most = Math.min(old.length, now.length);
  let [head, tail, start, end] = [0, 0, 0, before.length];
  while (head < most && old[head] === now[head]) start += old[head++].length;
  while (head + tail < most && old.at(-tail - 1) === now.at(-tail - 1)) {
    end -= old.at(-++tail)!.length;
  }
  return { start, end, text: now.slice(head, now.length - tail).join("") };
}
