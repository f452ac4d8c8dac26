import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { changeOf } from "../../edit/change.ts";
import { arrive, leave, transferOf } from "../../edit/outline/transfer.ts";
import type { EditRun } from "../../edit/edit_run.ts";
import { minuteOf } from "../../time/civil.ts";
import { entriesOf } from "../find.ts";
import type { Journal, JournalNote } from "../journal.ts";
import { headingIn, onlyTopHeadingOf, sheetOf, titleHeadingOf } from "./section.ts";

/** The file of the latest existing entry of the same type before this one. */
export async function latestBefore(journal: Journal, entry: JournalNote): Promise<string | null> {
  const earlier = (await entriesOf(journal, [entry.type])).findLast(({ start, file }) =>
    minuteOf(start) < minuteOf(entry.start) && file !== entry.file
  );
  return earlier?.file ?? null;
}

/** Moves the open tasks of one entry, each with all beneath it, to another. Returns their titles. */
export async function carry(
  bench: EditRun,
  from: string,
  to: string,
  heading: string | undefined,
): Promise<string[]> {
  const target = await sheetOf(bench, to);
  const source = await sheetOf(bench, from);
  const held = new Set(target.note.items.filter(({ keyword }) => keyword).map(titleKey));
  const tasks = outermostOpen(source.note).filter((task) => !held.has(titleKey(task)));
  if (tasks.length === 0) return [];

  const transfers = tasks.map((task) => transferOf(changeOf(source, task)));
  const parent = heading === undefined
    ? usualParent(source.note, target.note, tasks)
    : await headingIn(bench, target, heading);
  const outliner = await bench.outliner(target);
  const edit = await bench.ask(target, parent, (at) => outliner.paste(at, parent, transfers));
  await arrive(target, edit, transfers);
  await leave(bench, transfers);
  return tasks.map(({ title }) => title);
}

/** Headings that stood beneath their entry's title go beneath this one's. */
function usualParent(source: ParsedNote, target: ParsedNote, tasks: readonly ParsedItem[]) {
  if (!tasks.some(({ level }) => level > 1)) return null;
  return onlyTopHeadingOf(source) ? onlyTopHeadingOf(target) : titleHeadingOf(target);
}

const titleKey = ({ title }: ParsedItem) => title.normalize();

function outermostOpen({ items }: ParsedNote): ParsedItem[] {
  let end = 0;
  return items.filter((item) => {
    if (item.start < end || item.status !== "open" || item.shelved) return false;
    end = item.end;
    return true;
  });
}
