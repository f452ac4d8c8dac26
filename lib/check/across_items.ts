/** The rules that compare items: those of one note, or of a whole notebook. */
import type { IdUse } from "../links/ids.ts";
import type { Finding } from "../model/diagnostic.ts";
import type { ClockEntry, ParsedNote } from "../model/parsed.ts";
import type { Paths } from "../store/paths.ts";
import { LineIndex } from "../text/lines.ts";
import { MINUTES_PER_DAY, type TimedMoment } from "../time/civil.ts";
import { spanIn } from "./note_rules.ts";

export interface NoteFinding extends Finding {
  readonly note: ParsedNote;
}

/** Every use is reported, so that each of the files fails when it is checked alone. */
export function duplicateIds(uses: readonly IdUse[], paths: Paths): NoteFinding[] {
  return [...Map.groupBy(uses, (use) => use.id).values()].flatMap((same) =>
    same.length < 2 ? [] : same.map(({ id, note, item }, i) => {
      const other = same[i === 0 ? 1 : 0];
      return {
        ...spanIn(note, item ?? { start: 0, text: note.text }, id),
        note,
        rule: "duplicate-id",
        message: `The ID ${id} is also that of ${paths.shown(other.note.file)}:${
          other.item?.line ?? 1
        }`,
        remedy:
          "Give one of them another ID. Until then a ref or link to it may hit the wrong one.",
      };
    })
  );
}

export function missingDependencies(note: ParsedNote, ids: ReadonlySet<string>): Finding[] {
  return note.items.filter((item) => item.status === "open" && !item.shelved).flatMap((item) =>
    item.dependsOn.filter((id) => !ids.has(id)).slice(0, 20).map((id) => ({
      ...spanIn(note, item, id),
      rule: "missing-dependency",
      message: `This task waits for ${id}, but no item has that ID`,
      remedy: "Correct the ID, or remove the dependency. Until then it blocks nothing.",
    }))
  );
}

interface Stretch {
  readonly note: ParsedNote;
  readonly clock: ClockEntry;
  readonly from: number;
  readonly to: number;
}

/** Of two clocks the later one is reported, unless only the other's note is `wanted`. */
export function overlappingClocks(
  notes: readonly ParsedNote[],
  paths: Paths,
  wanted: (note: ParsedNote) => boolean = () => true,
): NoteFinding[] {
  const minutes = ({ day, time }: TimedMoment) => day * MINUTES_PER_DAY + time;
  const stretches = notes.flatMap((note) =>
    note.items.flatMap((item) => item.clocks).map((clock): Stretch => (
      { note, clock, from: minutes(clock.from), to: clock.to ? minutes(clock.to) : Infinity }
    ))
  ).filter(({ from, to }) => to > from).sort((a, b) => a.from - b.from);

  const indexes = new Map(notes.map((note) => [note, new LineIndex(note.text)]));
  const findings: NoteFinding[] = [];
  // A running clock counts no time yet, so it clashes only with another running one.
  const latest = new Map<boolean, Stretch>();
  for (const stretch of stretches) {
    const runs = stretch.to === Infinity;
    const before = latest.get(runs);
    if (!before || stretch.to > before.to) latest.set(runs, stretch);
    if (!before || before.to <= stretch.from) continue;
    const [{ note, clock }, other] = wanted(stretch.note) ? [stretch, before] : [before, stretch];
    const lines = indexes.get(note)!;
    const written = lines.textOf(clock.line);
    const end = lines.startOf(clock.line) + written.length;
    const place = `${paths.shown(other.note.file)}:${other.clock.line}`;
    findings.push({
      start: end - written.trimStart().length,
      end,
      note,
      rule: "overlapping-clocks",
      message: `This clock ${runs ? "is running, and so is" : "overlaps"} the one at ${place}`,
      remedy: runs ? "Stop or remove one." : "Shorten one. Until then that time counts twice.",
    });
  }
  return findings;
}
