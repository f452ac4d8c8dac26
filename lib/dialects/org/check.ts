/** The rules of `check` for Org files, beyond what the reader itself warns of. */
import type { Finding } from "../../model/diagnostic.ts";
import type { EditContext } from "../../model/dialect.ts";
import { isClosed } from "../../model/item_facts.ts";
import {
  badClock,
  clockFindings,
  planningWordFindings,
  planningWords,
  stampFindings,
} from "../../syntax/org/check_stamps.ts";
import { type DiaryExpression, diaryLineAt } from "../../syntax/org/diary.ts";
import { drawerNameAt, planningAt, propertyDrawerAt } from "../../syntax/org/drawers.ts";
import { stampsIn } from "../../syntax/org/inline.ts";
import { isInert, orgScanOf } from "../../syntax/org/scan.ts";
import { clockLineAt } from "../../syntax/org/timestamp.ts";
import { lineEnd, skipBlanks, trimBlanks } from "../../text/lines.ts";
import { insertAt, replaceSpan, type Span, type Splice } from "../../text/splice.ts";
import { conflictMarkers } from "../check_conflicts.ts";
import { cookieData, countSplices, marksOf, recount } from "./edit/checkboxes.ts";
import { bodyLines, entryOf, type OrgSection } from "./edit/entry.ts";
import { coveredBy, listItemsOf } from "./edit/lists.ts";

export function checkOrg(context: EditContext): Finding[] {
  const { text, items } = context.note;
  const findings = [conflictMarkers(text, () => orgScanOf(context.note).verbatim)];
  for (const item of items) {
    const entry = entryOf(context, item);
    const { heading, planning, properties } = entry;
    // No date, clock, drawer or planning is written without one of these.
    const isPlain = !/[:<[%]/.test(text.slice(entry.body.start, entry.body.end));
    const body = (isPlain ? [] : [...bodyLines(entry)])
      .map(({ start, end }) => ({ start, end: end - 1 }))
      .filter(({ start }) => !isInert(text, skipBlanks(text, start)));
    const head = [
      heading.titleSpan,
      ...planning ? [planning] : [],
      ...properties?.properties ?? [],
    ];
    findings.push(
      head.flatMap((span) => inlineFindings(entry, span)),
      body.flatMap((line) => lineFindings(entry, line)),
      placementFindings(entry, body),
      staleCookies(entry),
    );
  }
  return findings.flat();
}

function lineFindings(entry: OrgSection, { start, end }: Span): Finding[] {
  const { text } = entry;
  const at = skipBlanks(text, start);
  if (text.startsWith("CLOCK:", at)) {
    const clock = clockLineAt(text, at);
    return clock && (clock.to || skipBlanks(text, clock.end) === end)
      ? clockFindings(text, clock, entry.context.zone)
      : badClock(text, { start: at, end });
  }
  const diary = diaryLineAt(text, start, end);
  return diary ? diaryFindings(entry, diary) : inlineFindings(entry, { start: at, end });
}

function inlineFindings(entry: OrgSection, { start, end }: Span): Finding[] {
  return stampsIn(entry.text, start, end).flatMap((found) =>
    "expression" in found ? diaryFindings(entry, found) : stampFindings(entry.text, found)
  );
}

function diaryFindings({ item }: OrgSection, { start, end, rule }: DiaryExpression): Finding[] {
  return rule || item.shelved || isClosed(item) ? [] : [{
    start,
    end,
    rule: "unknown-diary-date",
    message: "Lisp is never run, so this diary expression is on no agenda",
    remedy: "Use diary-date, diary-anniversary, diary-float, diary-block or diary-cyclic.",
  }];
}

/**
 * Planning and properties count only directly under their heading, and in that order.
 * `lines` are those of the body that hold Org text, without their newlines.
 */
function placementFindings(entry: OrgSection, lines: readonly Span[]): Finding[] {
  const { text, heading, planning } = entry;
  const findings = [inHeading(entry)];
  if (planning) findings.push(wordFindings(entry, { ...planning, end: planning.end - 1 }));
  // Below prose, a line may be about something else, so where it belongs is a guess.
  let belowProse = false;
  let inDrawer = false;
  let afterBlanks = entry.body.start;
  // A drawer that is in its place stays the entry's own, even if it cannot be read.
  let placeTaken = entry.properties !== null ||
    drawerNameAt(text, entry.body.start)?.toUpperCase() === "PROPERTIES";
  let inBlock: ((offset: number) => boolean) | undefined;
  for (const line of lines) {
    const at = skipBlanks(text, line.start);
    if (at === line.end) {
      if (line.start === afterBlanks) afterBlanks = line.end + 1;
      continue;
    }
    const blanks = line.start === afterBlanks ? { start: entry.body.start, end: line.start } : null;
    const drawer = drawerNameAt(text, at)?.toUpperCase();
    const [word] = "sdc".includes(text[at].toLowerCase()) ? planningWords(text, line) : [];
    if (drawer) {
      inDrawer = drawer !== "END";
      const found = drawer === "PROPERTIES" ? propertyDrawerAt(text, line.start) : null;
      if (!found?.properties.length) continue;
      inBlock ??= coveredBy(blocksOf(entry));
      const moves: boolean = !placeTaken && !inBlock(line.start);
      findings.push([misplacedDrawer(entry, found, placeTaken, moves)]);
      placeTaken ||= moves;
    } else if (word?.start !== at) belowProse ||= !inDrawer && !text.startsWith("CLOCK:", at);
    else if (word.written === word.right && line.start > heading.end + 1) {
      if (word.stamp) findings.push([misplacedPlanning(entry, line, belowProse, blanks)]);
    } else if (!belowProse) findings.push(wordFindings(entry, line));
  }
  return findings.flat();
}

function wordFindings({ text, item }: OrgSection, line: Span): Finding[] {
  const seen = new Set<string>();
  return planningWords(text, line).flatMap((word): Finding[] => {
    if (!seen.has(word.right)) {
      seen.add(word.right);
      return planningWordFindings(text, word, !isClosed(item) && !item.shelved);
    }
    const message = `Only the first ${word.right} of a heading counts`;
    return [{
      start: word.start,
      end: word.end,
      rule: "bad-planning",
      message,
      remedy: "Keep one.",
    }];
  });
}

function inHeading({ text, heading: { titleSpan } }: OrgSection): Finding[] {
  const words = planningWords(text, titleSpan).filter((word) => word.written === word.right);
  if (words.length === 0) return [];
  const stamps = new Set(stampsIn(text, titleSpan.start, titleSpan.end).map(({ start }) => start));
  return words.filter(({ stamp }) => stamp && stamps.has(stamp.start)).map((word) => ({
    start: word.start,
    end: word.end,
    rule: "misplaced-planning",
    message: `${word.right} is part of the title here, not planning`,
    remedy: "Move it with its date to the line directly under the heading.",
  }));
}

function misplacedPlanning(
  { text, heading, planning, properties }: OrgSection,
  line: Span,
  belowProse: boolean,
  blanks: Span | null,
): Finding {
  const { entries } = planningAt(text, line.start)!;
  const span = { start: entries[0].start, end: trimBlanks(text, line.start, line.end) };
  const isPure = entries.every(({ end }, i) =>
    skipBlanks(text, end) === (entries[i + 1]?.start ?? line.end)
  );
  const isTaken = entries.some(({ kind }) => planning?.entries.some((own) => own.kind === kind));
  const whole = { start: line.start, end: line.end + 1, text: "" };
  let fix: Splice[];
  if (planning) {
    const end = trimBlanks(text, planning.start, planning.end - 1);
    fix = [insertAt(end, ` ${text.slice(span.start, span.end)}`), whole];
  } else if (blanks && !properties) fix = [{ ...blanks, text: "" }];
  else fix = [insertAt(heading.end + 1, text.slice(whole.start, whole.end)), whole];
  return {
    ...span,
    rule: "misplaced-planning",
    message: "Only the line directly under a heading is read as planning",
    remedy: planning
      ? "Join it to that line, which holds each of SCHEDULED, DEADLINE and CLOSED once."
      : "Move it there, above any drawer or blank line.",
    fix: isPure && !isTaken && !belowProse ? fix : undefined,
  };
}

function blocksOf({ context, body }: OrgSection): Span[] {
  return orgScanOf(context.note).enclosuresIn(body).filter(({ kind }) => kind !== "drawer");
}

function misplacedDrawer(
  { text, body }: OrgSection,
  drawer: Span,
  placeTaken: boolean,
  moves: boolean,
): Finding {
  return {
    start: skipBlanks(text, drawer.start),
    end: lineEnd(text, drawer.start),
    rule: "misplaced-drawer",
    message: "This property drawer is not directly under its heading, so it is read as prose",
    remedy: placeTaken
      ? "Move its properties into the heading's first drawer."
      : "Move it up: only the planning line may stand between the two.",
    fix: moves
      ? [insertAt(body.start, text.slice(drawer.start, drawer.end)), replaceSpan(drawer, "")]
      : undefined,
  };
}

/** A cookie with nothing to count is kept by hand, and `[/]` claims nothing yet. */
function staleCookies(entry: OrgSection): Finding[] {
  const { text, item, heading } = entry;
  if (!/\[\d/.test(item.text)) return [];
  const { counts } = cookieData(entry);
  const items = listItemsOf(entry);
  const marks = marksOf(items);
  const byBoxes = marks.size > 0 ? countSplices(entry, items, marks, [heading.titleSpan]) : [];
  const inLists = byBoxes.filter(({ start }) => start > heading.end);
  let inHeading = byBoxes.filter(({ start }) => start < heading.end);
  let sure = true;
  if (item.subtasks > 0 && counts !== "checkbox") {
    const byTasks = recount(entry).splices;
    // With both to count, Org shows whichever changed last.
    sure = marks.size === 0 || counts === "todo";
    const wrongForBoxes = new Set(inHeading.map(({ start }) => start));
    inHeading = byTasks.filter(({ start }) => sure || wrongForBoxes.has(start));
  }
  const stale = (splice: Splice, fixable: boolean): Finding[] => {
    const written = text.slice(splice.start, splice.end);
    return !/^\[\d+(?:%|\/\d+)\]$/.test(written) || splice.text === "[0/0]" ? [] : [{
      start: splice.start,
      end: splice.end,
      rule: "stale-cookie",
      message: `This cookie says ${written}, but the count is ${splice.text}`,
      remedy: fixable
        ? `Write ${splice.text}.`
        : "Set the COOKIE_DATA property to todo or checkbox, to say which it counts.",
      fix: fixable ? [splice] : undefined,
    }];
  };
  return [
    ...inHeading.flatMap((splice) => stale(splice, sure)),
    ...inLists.flatMap((splice) => stale(splice, true)),
  ];
}
