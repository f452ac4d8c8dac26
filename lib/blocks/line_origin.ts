import { countWhile, LineIndex } from "../text/lines.ts";
import type { Splice } from "../text/splice.ts";

/** Gives the line that the user sees for a line of a changed text. */
export type LineOrigin = (line: number) => number;

/** Leads from the lines of a spliced text to those of `text`. New lines count as their splice's. */
export function lineOrigin(text: string, splices: readonly Splice[]): LineOrigin {
  const index = new LineIndex(text);
  let shift = 0;
  const changes = splices.toSorted((a, b) => a.start - b.start).map((splice) => {
    const [from, to] = [splice.start, splice.end].map((offset) => index.placeOf(offset).line);
    const first = from + shift;
    const next = first + splice.text.split("\n").length - 1;
    shift = next - to;
    return { from, first, next, shift };
  });
  return (line) => {
    const change = changes[countWhile(changes, ({ first }) => first <= line) - 1];
    return !change ? line : line < change.next ? change.from : line - change.shift;
  };
}
