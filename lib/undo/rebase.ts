import { diffArrays } from "../deps/diff.ts";
import type { Splice } from "../text/splice.ts";

/** Past this many changed lines a diff gets slow, and a merge is no longer believable. */
const MOST_CHANGED_LINES = 4000;

/** Lines `from` up to `to`, counted from 0, become `lines`. */
export interface Hunk {
  from: number;
  to: number;
  lines: string[];
}

/** A change to the present text. */
export interface Rebased {
  readonly hunks: readonly Hunk[];
  /** The same change by offsets. */
  readonly splices: readonly Splice[];
  /** The numbers of the lines, other than blank ones, that were typed or changed since the base. */
  readonly typed: readonly number[];
}

/**
 * The change from `base` to `wanted`, as one to `present`, which also grew out of `base`.
 * Where the two changes meet, returns that line's number in `present` instead. `itemLines` are the
 * numbers of the lines of `present` that start an item.
 */
export function rebase(
  base: string,
  wanted: string,
  present: string,
  itemLines: ReadonlySet<number>,
): Rebased | number {
  const [baseLines, presentLines] = [linesOf(base), linesOf(present)];
  const ours = hunksOf(baseLines, linesOf(wanted));
  const theirs = hunksOf(baseLines, presentLines);
  if (!ours || !theirs) return 1;
  const offsets = [0];
  for (const line of presentLines) offsets.push(offsets.at(-1)! + line.length);

  const hunks: Hunk[] = [];
  let shift = 0;
  let next = 0;
  for (const hunk of ours) {
    for (; next < theirs.length && theirs[next].from <= hunk.to; next++) {
      const other = theirs[next];
      if (isNextItem(hunk, other, (index) => itemLines.has(other.from + shift + index + 1))) break;
      if (meet(hunk, other)) return Math.min(other.from + shift + 1, presentLines.length) || 1;
      if (other.to > hunk.from) break;
      shift += other.lines.length - (other.to - other.from);
    }
    hunks.push({ from: hunk.from + shift, to: hunk.to + shift, lines: hunk.lines });
  }
  const splices = hunks.map(({ from, to, lines }) => ({
    start: offsets[from],
    end: offsets[to],
    text: lines.join(""),
  }));
  return { hunks, splices, typed: typedLines(theirs) };
}

function typedLines(hunks: readonly Hunk[]): number[] {
  let shift = 0;
  return hunks.flatMap(({ from, to, lines }) => {
    const first = from + shift + 1;
    shift += lines.length - (to - from);
    return lines.flatMap((line, i) => line.trim() === "" ? [] : first + i);
  });
}

/** Whether a new item was typed just where lines are put back, which then go above it. */
function isNextItem(ours: Hunk, theirs: Hunk, startsItem: (index: number) => boolean): boolean {
  const isFilled = (line: string): boolean => line.trim() !== "";
  const samePlace = [ours.to, theirs.from, theirs.to].every((at) => at === ours.from);
  // The user may have put the lines back by hand.
  return samePlace && theirs.lines.some(isFilled) && startsItem(theirs.lines.findIndex(isFilled)) &&
    !theirs.lines.includes(ours.lines.find(isFilled) ?? "");
}

/** Lines put back where others were typed or changed since have no one right place. */
function meet(ours: Hunk, theirs: Hunk): boolean {
  return ours.from === ours.to
    ? theirs.from <= ours.from && ours.from <= theirs.to
    : theirs.from < ours.to && ours.from < theirs.to;
}

function linesOf(text: string): string[] {
  return text === "" ? [] : text.split(/(?<=\n)/);
}

function hunksOf(base: string[], changed: string[]): Hunk[] | null {
  const parts = diffArrays(base, changed, { maxEditLength: MOST_CHANGED_LINES });
  if (!parts) return null;
  const hunks: Hunk[] = [];
  let open: Hunk | null = null;
  let at = 0;
  for (const { added, removed, value } of parts) {
    if (!added && !removed) open = null;
    else if (!open) hunks.push(open = { from: at, to: at, lines: [] });
    if (!added) at += value.length;
    if (open && added) open.lines = open.lines.concat(value);
    if (open) open.to = at;
  }
  return hunks;
}
