import { DaybookError } from "../errors/errors.ts";
import type { Finding } from "../model/diagnostic.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { WriteOptions } from "../model/write.ts";
import type { Session } from "../session/session.ts";
import type { Overlay } from "../store/overlay.ts";
import { noteChecker } from "./note_rules.ts";
import { type Levels, Report } from "./report.ts";
import type { CheckResult } from "./types.ts";

/** One repair can bring another to light, as a planning line does the drawer beneath it. */
const MOST_PASSES = 10;

interface Mended extends Pick<CheckResult, "changes" | "dryRun" | "fixed"> {
  /** The notes that changed, as they now are. */
  readonly notes: ReadonlyMap<string, ParsedNote>;
}

/** Mends notes in one transaction. A file that no longer holds its note's text is left alone. */
export async function fixNotes(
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
