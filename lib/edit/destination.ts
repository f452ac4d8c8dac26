/** Where new text goes: the file, and the heading in it. */
import { syntaxNameOf } from "../dialects/mod.ts";
import { RefusalError } from "../errors/errors.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import type { EditedNote } from "./edited_note.ts";

/** Refuses a file in which a task would never be listed again. */
export async function checkDestination(session: Session, file: string): Promise<void> {
  if (await session.notes.includes(file)) return;
  const isNote = syntaxNameOf(file) !== null;
  throw new RefusalError("The notebook does not read this file, so nothing in it would be listed", {
    file: session.paths.shown(file),
    remedy: isNote
      ? "Choose a file inside the notebook that is neither hidden, ignored nor excluded."
      : "Choose a file that ends in .md, .markdown, .mdx or .org.",
  });
}

/** A note's only top heading, unless that is a task. */
export function onlyTopHeadingOf({ items }: ParsedNote): ParsedItem | null {
  const tops = items.filter((item) => item.level === 1);
  return tops.length === 1 && !tops[0].keyword ? tops[0] : null;
}

/** In Markdown that heading is the title, and sections go beneath it. Org has `#+TITLE`. */
export function titleHeadingOf(note: ParsedNote): ParsedItem | null {
  return syntaxNameOf(note.file) === "markdown" ? onlyTopHeadingOf(note) : null;
}

const tidy = (text: string) => text.normalize().replace(/\s+/g, " ").trim();

/** The first heading with this title or this line, in its own letter case if there is one. */
export function findHeading(items: readonly ParsedItem[], title: string): ParsedItem | undefined {
  const lineOf = ({ text }: ParsedItem) =>
    text.slice(0, text.indexOf("\n")).replace(/^\s*[#*]+\s/, "");
  const find = (spell: (text: string) => string) =>
    items.find((item) =>
      item.level > 0 && [item.title, lineOf(item)].map(spell).includes(spell(title))
    );
  return find(tidy) ?? find((text) => tidy(text).toLowerCase());
}

/** The heading that `--heading` names, at any depth. A missing one is added as a section. */
export async function headingIn(note: EditedNote, typed: string): Promise<ParsedItem> {
  const title = tidy(typed).replace(/^[#*]+ /, "");
  return findHeading(note.parsed.items, title) ??
    await note.addHeading(titleHeadingOf(note.parsed), title);
}
