import { UsageError } from "../../errors/errors.ts";
import type { EditResult } from "../../model/api/edit_result.ts";
import type { AddOptions } from "../../model/api/editing.ts";
import type { NewTask } from "../../model/dialect.ts";
import { parentOf } from "../../model/item_facts.ts";
import type { Session } from "../../model/session.ts";
import { additionOf, markAncestors } from "../../tasks/change.ts";
import { chooseDialect } from "../../tasks/choose_dialect.ts";
import { commit } from "../../tasks/commit.ts";
import { checkDestination, type Destination, fileDestination } from "../../tasks/destination.ts";
import { findTarget, type Target } from "../../tasks/refs.ts";
import { readPriority, readTags, readTitle } from "../../tasks/values.ts";

export async function add(
  session: Session,
  title: string,
  options: AddOptions = {},
): Promise<EditResult> {
  if (options.to !== undefined && options.under !== undefined) {
    throw new UsageError("Both --to and --under are given", { remedy: "Give one of them." });
  }
  const task = await readTask(session, title, options);
  const under = options.under === undefined
    ? null
    : await findTarget(session, options.under, "parent");
  const destination = await destinationOf(session, under, options.to);
  await checkDestination(session, destination.file);

  const command = { label: `add ${task.title}`, options, written: destination.written };
  return await commit(session, command, async (bench) => {
    const parent = under && (await bench.find(under)).item;
    const sheet = await destination.open(bench);
    const count = sheet.note.items.length;
    const editor = await bench.editor(chooseDialect(sheet, parent, options.dialect));
    const edit = await bench.ask(sheet, parent, (context) => editor.add(context, parent, task));
    const [added] = await sheet.apply([{ edit }]);
    sheet.expectItems(count + 1);
    const misplaced = parent && added && parentOf(sheet.note, added)?.start !== parent.start;
    if (!added || added.status === "none" || misplaced) throw sheet.misread(parent?.line);

    const change = additionOf(sheet.mark(added.start), edit.notices);
    await bench.recount(sheet, markAncestors(sheet, [added]));
    return [change];
  });
}

async function readTask(session: Session, title: string, options: AddOptions): Promise<NewTask> {
  const dateOf = async (phrase: string | undefined) =>
    phrase === undefined
      ? null
      : (await import("../../tasks/planned_date.ts")).readPlannedDate(session, phrase);
  return {
    title: readTitle(title),
    scheduled: await dateOf(options.scheduled),
    deadline: await dateOf(options.deadline),
    repeat: options.repeat ?? null,
    priority: readPriority(options.priority ?? null),
    tags: readTags(options.tags ?? []),
  };
}

async function destinationOf(
  session: Session,
  under: Target | null,
  to: string | undefined,
): Promise<Destination> {
  if (under) return fileDestination(under.item.file);
  if (to !== undefined) return fileDestination(session.paths.named(to));
  return (await import("./entry_destination.ts")).entryDestination(session, "today");
}
