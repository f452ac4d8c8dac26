/** What `--heading` and `--carry` do, which alone need to read an entry's items. */
import { syntaxNameOf } from "../../dialects/mod.ts";
import { changeOf } from "../../edit/changes.ts";
import { headingIn, onlyTopHeadingOf, titleHeadingOf } from "../../edit/destination.ts";
import { EditRun } from "../../edit/edit_run.ts";
import type { EditedNote } from "../../edit/edited_note.ts";
import { moveUnder, outermost, transferOf } from "../../edit/outline/transfer.ts";
import { RefusalError } from "../../errors/errors.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { isPending } from "../../query/select.ts";
import type { Overlay } from "../../store/overlay.ts";
import { endOfContent } from "../../text/lines.ts";
import { minuteOf } from "../../time/civil.ts";
import { entriesOf } from "../find.ts";
import type { Journal, JournalNote } from "../journal.ts";

/** The file of the latest existing entry of the same type before this one. */
export async function latestBefore(journal: Journal, entry: JournalNote): Promise<string | null> {
  const earlier = (await entriesOf(journal, [entry.type])).findLast(({ start, file }) =>
    minuteOf(start) < minuteOf(entry.start) && file !== entry.file
  );
  return earlier?.file ?? null;
}

/** Moves the open tasks of one entry, each with all beneath it, to another. Returns their titles. */
export async function carry(
  { session, context }: Journal,
  overlay: Overlay,
  from: string,
  to: string,
  heading: string | undefined,
): Promise<string[]> {
  const run = new EditRun(session, overlay, context.now);
  const target = await entryNote(run, to);
  const source = await entryNote(run, from);
  const held = new Set(target.parsed.items.filter(({ keyword }) => keyword).map(titleKey));
  const open = source.parsed.items.filter(isPending).map((task) => changeOf(source, task));
  const transfers = outermost(open).map(transferOf).filter(({ item }) => !held.has(titleKey(item)));
  if (transfers.length === 0) return [];

  const tasks = transfers.map(({ item }) => item);
  const parent = heading === undefined
    ? usualParent(source.parsed, target.parsed, tasks)
    : await headingIn(target, heading);
  await moveUnder(run, target, parent, transfers);
  return tasks.map(({ title }) => title);
}

/** Headings that stood beneath their entry's title go beneath this one's. */
function usualParent(source: ParsedNote, target: ParsedNote, tasks: readonly ParsedItem[]) {
  if (!tasks.some(({ level }) => level > 1)) return null;
  return onlyTopHeadingOf(source) ? onlyTopHeadingOf(target) : titleHeadingOf(target);
}

const titleKey = ({ title }: ParsedItem) => title.normalize();

/** The end of a heading's section, before its trailing blank lines. */
export async function endOfSection(
  { session, context }: Journal,
  overlay: Overlay,
  file: string,
  heading: string,
): Promise<number> {
  const note = await entryNote(new EditRun(session, overlay, context.now), file);
  const section = await headingIn(note, heading);
  return endOfContent(note.parsed.text, section);
}

/** An entry as a note with items. */
function entryNote(run: EditRun, file: string): Promise<EditedNote> {
  if (syntaxNameOf(file)) return run.note(file);
  throw new RefusalError("Headings and tasks are read only in Markdown and Org files", {
    file: run.session.paths.shown(file),
    remedy: 'Leave out --heading and --carry, or set journal.extension to "md" or "org".',
  });
}
