/** What a pre-commit hook waits for, so it reads no note but the staged ones. */
import { isNoteName } from "../dialects/mod.ts";
import { git, stagedFiles } from "../git/git.ts";
import { idsOf } from "../links/ids.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { Overlay, type StandIn } from "../store/overlay.ts";
import { isWithin, leavesRoot } from "../store/paths.ts";
import { duplicateIds, overlappingClocks } from "./across_items.ts";
import { noteChecker } from "./note_rules.ts";
import { Report } from "./report.ts";
import type { Levels } from "./rules.ts";
import type { CheckOptions, CheckResult } from "./types.ts";

export async function checkStaged(
  session: Session,
  levels: Levels,
  options: CheckOptions,
): Promise<CheckResult> {
  const { paths } = session;
  const notes = await readStaged(session, options.files ?? []);
  const mended = options.fix
    ? await (await import("./fix.ts")).fixNotes(session, notes, levels, options)
    : null;
  if (mended && !mended.dryRun) {
    // Each working copy was the staged text, so this stages the repairs and nothing else.
    for (const file of mended.notes.keys()) {
      git(paths.cwd, "--literal-pathspecs", "add", "--update", "--", paths.absolute(file));
    }
  }

  // A hook goes on without untrusted settings, where the computed dates may be.
  const report = new Report(
    paths,
    (rule) => rule === "unknown-computed-date" ? "off" : levels(rule),
  );
  const check = noteChecker(session);
  for (const staged of notes) {
    const note = mended?.notes.get(staged.file) ?? staged;
    for (const diagnostic of note.diagnostics) report.add(diagnostic);
    report.addFindings(note, [
      ...await check(note),
      ...duplicateIds(idsOf(note), paths),
      ...overlappingClocks([note], paths),
    ]);
  }
  const { fixed = [], changes = [], dryRun = Boolean(options.dryRun) } = mended ?? {};
  return { problems: report.problems(), fixed, checked: notes.length, changes, dryRun };
}

async function readStaged(session: Session, only: readonly string[]): Promise<ParsedNote[]> {
  const { paths } = session;
  const places = only.map((path) => paths.absolute(paths.named(path)));
  const staged = new Map<string, StandIn>();
  const files: string[] = [];
  for (const { absolute, bytes } of stagedFiles(paths.cwd)) {
    const file = paths.resolve(absolute);
    // Any of them may be a note's set-up file.
    staged.set(file, bytes);
    if (!isNoteName(absolute)) continue;
    if (places.length > 0 && !places.some((place) => isWithin(place, paths.absolute(file)))) {
      continue;
    }
    // To stage a file outside the notebook is to name it, which lets `fix` write there.
    if (leavesRoot(file)) paths.named(absolute);
    else if (!await session.notes.includes(file)) continue;
    files.push(file);
  }
  return await new Overlay(session.notes, staged).notes(files);
}
