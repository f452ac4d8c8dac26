import { isNoteName } from "../dialects/mod.ts";
import { DaybookError } from "../errors/errors.ts";
import { git, stagedFiles } from "../git/git.ts";
import { idsOf, notesNamed } from "../links/files.ts";
import type { Finding } from "../model/diagnostic.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { WriteOptions } from "../model/write.ts";
import type { Session } from "../session/session.ts";
import { Overlay, type StandIn } from "../store/overlay.ts";
import { isWithin, leavesRoot } from "../store/paths.ts";
import { duplicateIds, noteChecker, overlappingClocks } from "./note_rules.ts";
import { type Levels, levelsOf, Report } from "./report.ts";
import type { CheckOptions, CheckResult } from "./types.ts";

/** A pre-commit hook waits for `staged`, so that reads no note but the staged ones. */
export async function check(session: Session, options: CheckOptions = {}): Promise<CheckResult> {
  const { paths } = session;
  const { staged, files: named = [] } = options;
  const levels = levelsOf(session.settings, options.rules);
  // A hook goes on without untrusted settings, where the computed dates may be.
  const report = new Report(
    paths,
    (rule) => staged && rule === "unknown-computed-date" ? "off" : levels(rule),
  );
  const listed = staged ? [] : await session.notes.files({
    warn: (fault) => named.length === 0 && report.add(fault),
  });
  let notes = staged
    ? await readStaged(session, named)
    : await session.notes.notes(named.length > 0 ? notesNamed(session, listed, named) : listed);

  const mended = options.fix ? await fixNotes(session, notes, levels, options) : null;
  if (mended && staged) {
    notes = notes.map((note) => mended.notes.get(note.file) ?? note);
    // Each working copy was the staged text, so this stages the repairs and nothing else.
    for (const file of mended.dryRun ? [] : mended.notes.keys()) {
      git(paths.cwd, "--literal-pathspecs", "add", "--update", "--", paths.absolute(file));
    }
  } else if (mended) {
    // A dry run goes on with the notes as they would be.
    const texts = new Map(mended.notes.values().map(({ file, text }) => [file, text]));
    if (mended.dryRun) session = session.over(new Overlay(session.notes, texts));
    notes = await session.notes.notes(notes.map(({ file }) => file));
  }

  const alone = noteChecker(session);
  const compared = staged
    ? (
      note: ParsedNote,
    ): Finding[] => [...duplicateIds(idsOf(note), paths), ...overlappingClocks([note], paths)]
    : await (await import("./across_notes.ts")).notebookChecker(session, listed, notes, levels);
  const ofRecipes = session.settings.checks &&
    (await import("./recipe_rules.ts")).recipeChecker(session, levels);
  for (const note of notes) {
    for (const diagnostic of note.diagnostics) report.add(diagnostic);
    report.addFindings(note, [
      ...await alone(note),
      ...await compared(note),
      ...await ofRecipes?.(note) ?? [],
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

/** One repair can bring another to light, as a planning line does the drawer beneath it. */
const MOST_PASSES = 10;

interface Mended extends Pick<CheckResult, "changes" | "dryRun" | "fixed"> {
  /** The notes that changed, as they now are. */
  readonly notes: ReadonlyMap<string, ParsedNote>;
}

/** Mends notes in one transaction. A file that no longer holds its note's text is left alone. */
async function fixNotes(
  session: Session,
  notes: readonly ParsedNote[],
  levels: Levels,
  options: WriteOptions,
): Promise<Mended> {
  const check = noteChecker(session);
  const repairsOf = async (note: ParsedNote) =>
    apart((await check(note)).filter(({ fix, rule }) => fix && levels(rule) !== "off"));
  const faulty: ParsedNote[] = [];
  for (const note of notes) if ((await repairsOf(note)).length > 0) faulty.push(note);

  const { value, ...written } = await session.transact("check --fix", options, async (overlay) => {
    const report = new Report(session.paths, levels);
    const mended = new Map<string, ParsedNote>();
    for (const { file } of faulty.filter((note) => holds(session, overlay, note))) {
      for (let pass = 0; pass < MOST_PASSES; pass++) {
        const note = (await overlay.note(file))!;
        const repairs = await repairsOf(note);
        if (repairs.length === 0) break;
        report.addFindings(note, repairs);
        overlay.splice(file, repairs.flatMap((repair) => repair.fix!));
      }
      mended.set(file, (await overlay.note(file))!);
    }
    return { fixed: report.problems(), notes: mended };
  });
  return { ...written, ...value };
}

function holds(session: Session, overlay: Overlay, { file, text }: ParsedNote): boolean {
  const leave = (cause: string, remedy: string) => {
    session.warn({ file, rule: "not-fixed", message: `${cause}, so it is not mended`, remedy });
    return false;
  };
  try {
    return overlay.text(file) === text || leave(
      "The file has changes that were not checked",
      "Run `daybook check --fix` on it, then stage what you want.",
    );
  } catch (error) {
    if (!(error instanceof DaybookError)) throw error;
    return leave(error.message, error.remedy ?? "Mend it by hand.");
  }
}

/** The repairs that touch no earlier one's text. The others wait for the next pass. */
function apart(repairs: readonly Finding[]): Finding[] {
  const reaches = repairs.map((repair) => ({
    repair,
    start: Math.min(...repair.fix!.map((splice) => splice.start)),
    end: Math.max(...repair.fix!.map((splice) => splice.end)),
  })).sort((a, b) => a.start - b.start);
  let taken = -1;
  return reaches.flatMap(({ repair, start, end }) => {
    if (start < taken) return [];
    taken = end;
    return [repair];
  });
}
