/** What `--append`, `--heading` and `--carry` do, which alone need to read an entry's items. */
import { syntaxNameOf } from "../../dialects/mod.ts";
import { changeOf } from "../../edit/changes.ts";
import {
  checkHeading,
  headingIn,
  lastTaskHeading,
  onlyTopHeadingOf,
  tasksHeadingIn,
  titleHeadingOf,
} from "../../edit/destination.ts";
import { EditRun } from "../../edit/edit_run.ts";
import type { EditedNote } from "../../edit/edited_note.ts";
import { moveUnder, outermost, transferOf } from "../../edit/outline/transfer.ts";
import { RefusalError } from "../../errors/errors.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { isPending } from "../../query/select.ts";
import type { Overlay } from "../../store/overlay.ts";
import { count } from "../../text/plain.ts";
import { insertAt } from "../../text/splice.ts";
import { minuteOf } from "../../time/civil.ts";
import { entriesOf } from "../find.ts";
import type { Journal, JournalNote } from "../journal.ts";
import { appendSplice } from "./append.ts";

export { checkHeading };

/** The existing entries of the same type before this one, oldest first. */
export async function entriesBefore(journal: Journal, entry: JournalNote): Promise<JournalNote[]> {
  return (await entriesOf(journal, [entry.type])).filter(({ start, file }) =>
    minuteOf(start) < minuteOf(entry.start) && file !== entry.file
  );
}

const RECENT_DAYS = 30;

/** Says so if recent entries before the latest still have open tasks. */
export async function remarkOnTasksLeft(
  { session }: Journal,
  entry: JournalNote,
  earlier: readonly JournalNote[],
): Promise<void> {
  let tasks = 0;
  let days = 0;
  for (const { file, start } of earlier.slice(0, -1)) {
    const age = entry.start.day - start.day;
    if (age > RECENT_DAYS) continue;
    // An entry that cannot be read is no reason to fail after the write.
    const note = await session.notes.note(file).catch(() => null);
    const open = note?.items.filter(isPending).length ?? 0;
    tasks += open;
    if (open > 0) days = Math.max(days, age);
  }
  if (tasks === 0) return;
  session.warn({
    rule: "tasks-left",
    message: `Earlier entries still hold ${count(tasks, "open task")}`,
    remedy: `--carry-days ${days} takes from those too.`,
  });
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
  const setting = session.settings.journal?.tasksHeading;
  let parent = heading === undefined ? null : await headingIn(target, heading);
  if (setting !== undefined || lastTaskHeading(target.parsed, null)) {
    parent ??= await tasksHeadingIn(target, setting);
  }
  parent ??= usualParent(source.parsed, target.parsed, tasks);
  await moveUnder(run, target, parent, transfers);
  return tasks.map(({ title }) => title);
}

/** Headings that stood beneath their entry's title go beneath this one's. */
function usualParent(source: ParsedNote, target: ParsedNote, tasks: readonly ParsedItem[]) {
  if (!tasks.some(({ level }) => level > 1)) return null;
  return onlyTopHeadingOf(source) ? onlyTopHeadingOf(target) : titleHeadingOf(target);
}

const titleKey = ({ title }: ParsedItem) => title.normalize();

/** Adds lines to an entry, or to a section of it. */
export async function append(
  { session, context }: Journal,
  overlay: Overlay,
  file: string,
  heading: string | undefined,
  text: string,
): Promise<void> {
  if (heading === undefined && !syntaxNameOf(file)) {
    return overlay.splice(file, [insertAt(overlay.text(file)!.length, text)]);
  }
  const note = await entryNote(new EditRun(session, overlay, context.now), file);
  const section = heading === undefined ? null : await headingIn(note, heading);
  overlay.splice(file, [appendSplice(note.parsed, section, text)]);
}

/** An entry as a note with items. */
function entryNote(run: EditRun, file: string): Promise<EditedNote> {
  if (syntaxNameOf(file)) return run.note(file);
  throw new RefusalError("Headings and tasks are read only in Markdown and Org files", {
    file: run.session.paths.shown(file),
    remedy: 'Leave out --heading and --carry, or set journal.extension to "md" or "org".',
  });
}
