/** The rules that read no further note: a syntax's own, and those that hold in every dialect. */
import { undeclaredKeywords } from "../dialects/keywords.ts";
import { loadSyntax } from "../dialects/mod.ts";
import type { IdUse } from "../links/files.ts";
import type { Finding } from "../model/diagnostic.ts";
import type { EditContext } from "../model/dialect.ts";
import type { ClockEntry, ParsedItem, ParsedNote } from "../model/parsed.ts";
import { readSettingsOf } from "../model/settings.ts";
import type { Session } from "../session/session.ts";
import type { Paths } from "../store/paths.ts";
import { lineEnd, LineIndex } from "../text/lines.ts";
import type { Span } from "../text/splice.ts";
import { MINUTES_PER_DAY, type TimedMoment } from "../time/civil.ts";

/** No rule counts working days, and a country's holidays are slow to load. */
const ANY_CALENDAR: EditContext["calendar"] = { isWorkday: () => true };

/** What a dialect needs to look at a note, but not to edit it. */
export function readingContextOf(session: Session): Omit<EditContext, "note"> {
  const settings = readSettingsOf(session.settings);
  return { settings, now: session.now(), zone: session.zone, calendar: ANY_CALENDAR };
}

export function noteChecker(session: Session): (note: ParsedNote) => Promise<Finding[]> {
  const shared = readingContextOf(session);
  return async (note) => {
    const syntax = await loadSyntax(note.file, "", shared.settings);
    if (!syntax || note.text === "") return [];
    const findings = [
      ...await syntax.check({ ...shared, note }),
      ...habitsWithoutRepeater(note),
      ...keywordFindings(note),
    ];
    // Half of a conflict is not meant to stay, so nothing in its file has one right answer.
    const inConflict = findings.some(({ rule }) => rule === "conflict-marker");
    return inConflict ? findings.map(({ fix: _fix, ...finding }) => finding) : findings;
  };
}

/** Where a word stands in an item's own text; else the item's first line. */
function spanIn(
  { text }: ParsedNote,
  item: Pick<ParsedItem, "start" | "text">,
  word?: string,
): Span {
  const at = word ? wordIndex(item.text, word) : -1;
  const start = item.start + at;
  if (at >= 0 && text.startsWith(word!, start)) return { start, end: start + word!.length };
  return { start: item.start, end: lineEnd(text, item.start) };
}

function wordIndex(text: string, word: string): number {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!/[\p{L}\d-]/u.test(text.charAt(at - 1) + text.charAt(at + word.length))) return at;
  }
  return -1;
}

function habitsWithoutRepeater(note: ParsedNote): Finding[] {
  return note.items
    .filter((item) => item.habit && item.status === "open" && !item.shelved)
    .filter((item) => !item.stamps.some(({ kind, rule }) => kind !== "event" && rule))
    .map((item) => ({
      ...spanIn(note, item),
      rule: "habit-without-repeater",
      message: "This habit has no date that repeats, so it never comes due again",
      remedy: "Give it one: daybook schedule REF today --repeat .+1d",
    }));
}

function keywordFindings(note: ParsedNote): Finding[] {
  return [...undeclaredKeywords(note.items)].flatMap(([word, items]) =>
    items.filter((item) => !item.shelved).map((item) => ({
      ...spanIn(note, item, word),
      rule: "undeclared-keyword",
      message: `${word} is not read as a keyword here, so this heading is no task`,
      remedy: item.undeclared !== null
        ? `Declare ${word} in a #+TODO line or the keywords setting, or run daybook init --emacs FILE.`
        : item.title[word.length] === ":"
        ? `Declare ${word} in the keywords setting or a #+TODO line. In Org it takes no colon.`
        : `Declare ${word} in the keywords setting or a #+TODO line, and put it first.`,
    }))
  );
}

interface NoteFinding extends Finding {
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

interface ClockSpan {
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
    note.items.flatMap((item) => item.clocks).map((clock): ClockSpan => (
      { note, clock, from: minutes(clock.from), to: clock.to ? minutes(clock.to) : Infinity }
    ))
  ).filter(({ from, to }) => to > from).sort((a, b) => a.from - b.from);

  const indexes = new Map(notes.map((note) => [note, new LineIndex(note.text)]));
  const findings: NoteFinding[] = [];
  // A running clock counts no time yet, so it clashes only with another running one.
  const latest = new Map<boolean, ClockSpan>();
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
