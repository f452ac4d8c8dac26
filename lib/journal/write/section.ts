import { syntaxNameOf } from "../../dialects/extensions.ts";
import { RefusalError } from "../../errors/errors.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import type { EditedNote } from "../../edit/edited_note.ts";
import type { EditRun } from "../../edit/edit_run.ts";

/** An entry as a note with items. */
export function sheetOf(bench: EditRun, file: string): Promise<EditedNote> {
  if (syntaxNameOf(file)) return bench.sheet(file);
  throw new RefusalError("Headings and tasks are read only in Markdown and Org files", {
    file: bench.session.paths.shown(file),
    remedy: 'Leave out --heading and --carry, or set journal.extension to "md" or "org".',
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

/** The first heading with this title, in its own letter case if there is one. Adds a missing one. */
export async function headingIn(
  bench: EditRun,
  sheet: EditedNote,
  typed: string,
): Promise<ParsedItem> {
  const tidy = (text: string) => text.normalize().replace(/\s+/g, " ").trim();
  const title = tidy(typed).replace(/^[#*]+ /, "");
  const headings = sheet.note.items.filter((item) => item.level > 0);
  const spellings = (item: ParsedItem) =>
    [item.title, item.text.slice(0, item.text.indexOf("\n")).replace(/^\s*[#*]+\s/, "")].map(tidy);
  const found = headings.find((item) => spellings(item).includes(title)) ??
    headings.find((item) =>
      spellings(item).some((each) => each.toLowerCase() === title.toLowerCase())
    );
  if (found) return found;

  const parent = titleHeadingOf(sheet.note);
  const outliner = await bench.outliner(sheet);
  const edit = await bench.ask(
    sheet,
    parent,
    (context) => outliner.addHeading(context, parent, title),
  );
  const [added] = await sheet.apply([{ edit }]);
  if (!added) throw sheet.misread();
  return added;
}
