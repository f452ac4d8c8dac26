import { FIXED_WIDTH } from "../blocks/org/elements.ts";
import { hiddenSpans } from "../syntax/org/inline.ts";
import { OrgScan } from "../syntax/org/scan.ts";
import { countWhile } from "../text/lines.ts";
import { applySplices } from "../text/splice.ts";

/** Replaces the matches in Org text, but not those in code, verbatim text or fixed-width lines. */
export function replaceInProse(
  text: string,
  pattern: RegExp,
  replace: (match: RegExpExecArray) => string,
): string {
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return text;
  const lines = new OrgScan(text).proseLines({ verse: true });
  const byLine = Map.groupBy(matches, ({ index }) => countWhile(lines, ({ end }) => end <= index));
  const splices = [...byLine].flatMap(([at, found]) => {
    const line = lines[at];
    if (!line || FIXED_WIDTH.test(line.text)) return [];
    const code = hiddenSpans(line.text).filter(({ start }) => line.text[start] !== "[");
    return found.flatMap((match) => {
      const column = match.index - line.start;
      if (column < 0 || code[countWhile(code, ({ end }) => end <= column)]?.start <= column) {
        return [];
      }
      return { start: match.index, end: match.index + match[0].length, text: replace(match) };
    });
  });
  return applySplices(text, splices);
}
