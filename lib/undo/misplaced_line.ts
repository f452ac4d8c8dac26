/** Finds typed lines that an undo would hand from their own item to another. */
import { isClosed, ownerOfLine, parentOf } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import { countWhile } from "../text/lines.ts";
import type { Hunk, Rebased } from "./rebase.ts";

/**
 * The first line typed since the step whose item the undo removes, or that would fall beneath an
 * item which the undo puts back. `present` is the note before the undo, and `result` after it.
 */
export function misplacedLine(
  present: ParsedNote,
  result: ParsedNote,
  { hunks, typed }: Rebased,
): number | undefined {
  const shifts = [0];
  for (const { from, to, lines } of hunks) shifts.push(shifts.at(-1)! + lines.length - (to - from));
  const restored = hunks.map(({ from, lines }, i) => ({
    from: from + shifts[i],
    to: from + shifts[i] + lines.length,
  }));
  const [removed, putBack] = unpaired(itemsIn(present, hunks), itemsIn(result, restored));
  return typed.find((line) => {
    const lineAfter = line + shifts[countWhile(hunks, ({ to }) => to < line)];
    return removed.has(holderOf(present, line)) || putBack.has(holderOf(result, lineAfter));
  });
}

/** The item that a line belongs to, which for an item's first line is its parent. */
function holderOf(note: ParsedNote, line: number): ParsedItem | null {
  const owner = ownerOfLine(note, line);
  return owner?.line === line ? parentOf(note, owner) : owner;
}

/** For each range of lines, the items that start in it. */
function itemsIn({ items }: ParsedNote, ranges: readonly Omit<Hunk, "lines">[]): ParsedItem[][] {
  const upTo = (line: number): number => countWhile(items, (item) => item.line <= line);
  return ranges.map(({ from, to }) => items.slice(upTo(from), upTo(to)));
}

/** The items that go and those that come, hunk by hunk, without those that only change. */
function unpaired(going: ParsedItem[][], coming: ParsedItem[][]): Set<ParsedItem | null>[] {
  const sides = [going, coming].map((side) => new Set<ParsedItem | null>(side.flat()));
  const pair = (old?: ParsedItem, fresh?: ParsedItem): void => {
    if (old && fresh) [old, fresh].forEach((item, side) => sides[side].delete(item));
  };
  const [goingTitles, comingTitles] = [going, coming].map((side) =>
    new Set(side.flat().map(({ title }) => title))
  );
  going.forEach((items, i) => {
    // Beside the next occurrence of a repeating task, the closed one is the task that was there.
    const closedFirst = items.toSorted((a, b) => Number(isClosed(b)) - Number(isClosed(a)));
    const byTitle = Map.groupBy(closedFirst, ({ title }) => title);
    for (const item of coming[i]) pair(byTitle.get(item.title)?.shift(), item);
    // An item whose title is in another hunk has moved. The rest were renamed.
    const renamed = items.filter(({ title }) => !comingTitles.has(title));
    coming[i].filter(({ title }) => !goingTitles.has(title))
      .forEach((item, n) => pair(renamed[n], item));
  });
  return sides;
}
