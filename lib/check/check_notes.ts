import { notebookChecker } from "./across_notes.ts";
import { noteChecker } from "./note_rules.ts";
import { Report } from "./report.ts";
import type { Levels } from "./rules.ts";
import type { CheckOptions, CheckResult } from "./types.ts";
import type { OpenSession } from "../notebook/create_session.ts";
import { notesNamed, openShelf } from "../links/open_shelf.ts";

export async function checkNotes(
  session: OpenSession,
  levels: Levels,
  options: CheckOptions,
): Promise<CheckResult> {
  const report = new Report(session.paths, levels);
  const named = options.files ?? [];
  const shelf = await openShelf(session, (fault) => named.length === 0 && report.add(fault));
  const files = named.length > 0 ? notesNamed(session, shelf, named) : shelf.files;
  const mended = options.fix
    ? await (await import("./fix.ts"))
      .fixNotes(session, shelf.notes(files), levels, options)
    : null;
  for (const note of mended?.notes.values() ?? []) shelf.replace(note);

  const notes = shelf.notes(files);
  const check = noteChecker(session);
  const further = notebookChecker(session, shelf, notes, levels);
  for (const note of notes) {
    for (const diagnostic of note.diagnostics) report.add(diagnostic);
    report.addFindings(note, [...await check(note), ...await further(note)]);
  }
  const { fixed = [], changes = [], dryRun = Boolean(options.dryRun) } = mended ?? {};
  return { problems: report.problems(), fixed, checked: notes.length, changes, dryRun };
}
