/** Where new text goes: the file, and the heading in it. */
import { syntaxNameOf } from "../dialects/mod.ts";
import { RefusalError, UsageError } from "../errors/errors.ts";
import { contains, endOfNote, parentOf } from "../model/item_facts.ts";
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
      (item.level > 0 || item.headingBlock) &&
      [item.title, lineOf(item)].map(spell).includes(spell(title))
    );
  return find(tidy) ?? find((text) => tidy(text).toLowerCase());
}

const titleOf = (typed: string) => tidy(typed).replace(/^[#*]+ /, "");

export function checkHeading(typed: string | undefined): void {
  if (typed?.trim() !== "") return;
  throw new UsageError("The heading is empty", { remedy: "Give its title, as in --heading Log." });
}

/** The heading that `--heading` names, at any depth. A missing one is added as a section. */
export async function headingIn(note: EditedNote, typed: string): Promise<ParsedItem> {
  const title = titleOf(typed);
  return findHeading(note.parsed.items, title) ??
    await note.addHeading(titleHeadingOf(note.parsed), title);
}

/** The outermost task heading that the end of a section, or of the note for null, lies under. */
export function lastTaskHeading(note: ParsedNote, section: ParsedItem | null): ParsedItem | null {
  let found = null;
  let item = note.items.findLast((item) =>
    item.level > 0 && item.start < endOfNote(note) && (!section || contains(section, item))
  );
  for (; item && item !== section; item = parentOf(note, item) ?? undefined) {
    if (item.status !== "none") found = item;
  }
  return found;
}

/** Org's checkboxes are no items, and nor is a box that lacks a vault's global filter. */
const BLANK_BOX = /^[ \t]*[-+*] \[ \][ \t]*$/m;

/**
 * Where an entry keeps its tasks: the heading that holds some, else the one that the setting
 * `journal.tasksHeading` names, else null for the end.
 */
export async function tasksHeadingIn(
  note: EditedNote,
  setting: string | undefined,
): Promise<ParsedItem | null> {
  const { items } = note.parsed;
  const parents = new Set(
    items.filter(({ status }) => status !== "none").map(({ parent }) => parent),
  );
  const inTask: boolean[] = [];
  const holders = items.filter((item, i) => {
    inTask[i] = item.status !== "none" || inTask[item.parent];
    return item.level > 0 && !inTask[i] && (parents.has(i) || BLANK_BOX.test(item.text));
  });
  if (setting === undefined) return holders.at(-1) ?? null;
  const free = items.filter((_, i) => !inTask[i]);
  const title = titleOf(setting);
  return findHeading(holders, title) ?? holders.at(-1) ?? findHeading(free, title) ??
    await note.addHeading(titleHeadingOf(note.parsed), title);
}
