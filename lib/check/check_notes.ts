import { notesNamed } from "../query/refs.ts";
import type { Session } from "../session/session.ts";
import { Overlay } from "../store/overlay.ts";
import { notebookChecker } from "./across_notes.ts";
import { noteChecker } from "./note_rules.ts";
import { Report } from "./report.ts";
import type { Levels } from "./rules.ts";
import type { CheckOptions, CheckResult } from "./types.ts";

export async function checkNotes(
  session: Session,
  levels: Levels,
  options: CheckOptions,
): Promise<CheckResult> {
  const report = new Report(session.paths, levels);
  const named = options.files ?? [];
  const listed = await session.notes.files({
    warn: (fault) => named.length === 0 && report.add(fault),
  });
  const files = named.length > 0 ? notesNamed(session, listed, named) : listed;
  const mended = options.fix
    ? await (await import("./fix.ts")).fixNotes(
      session,
      await session.notes.notes(files),
      levels,
      options,
    )
    : null;
  // A dry run goes on with the notes as they would be.
  if (mended?.dryRun) {
    const texts = new Map(mended.notes.values().map(({ file, text }) => [file, text]));
    session = session.over(new Overlay(session.notes, texts));
  }

  const notes = await session.notes.notes(files);
  const check = noteChecker(session);
  const further = await notebookChecker(session, listed, notes, levels);
  for (const note of notes) {
    for (const diagnostic of note.diagnostics) report.add(diagnostic);
    report.addFindings(note, [...await check(note), ...await further(note)]);
  }
  const { fixed = [], changes = [], dryRun = Boolean(options.dryRun) } = mended ?? {};
  return { problems: report.problems(), fixed, checked: notes.length, changes, dryRun };
}
