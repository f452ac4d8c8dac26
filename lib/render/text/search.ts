import { boundedSearch } from "../../query/regexp.ts";
import type { SearchRow } from "../../search/types.ts";
import { plain } from "../../text/plain.ts";
import type { Span } from "../../text/splice.ts";
import { charactersOf, displayWidth, truncate } from "../../text/width.ts";
import type { Screen } from "../screen.ts";
import { widest } from "./cells.ts";

/** On a terminal the lines stand under their file and headings. In a pipe they are as grep's. */
export function renderSearch(
  rows: readonly SearchRow[],
  patterns: readonly RegExp[],
  screen: Screen,
): string {
  const matchesIn = matchFinder(patterns);
  function marked(row: SearchRow, width: number): string {
    const text = excerpt(plain(row.text).normalize(), width, matchesIn);
    let [result, at] = ["", 0];
    for (const { start, end } of screen.color ? matchesIn(text) : []) {
      if (end <= at) continue;
      result += text.slice(at, start) + screen.paint("match", text.slice(Math.max(at, start), end));
      at = end;
    }
    return result + text.slice(at);
  }
  const { width } = screen;
  if (width === null) {
    return rows.map((row) =>
      `${screen.paint("ref", `${plain(row.ref)}:`)} ${marked(row, Infinity)}`
    )
      .join("\n");
  }
  const digits = widest(rows, ({ line }) => `${line}`.length);
  const room = width - digits - 4;
  return [...Map.groupBy(rows, ({ ref }) => ref.replace(/:\d+$/, ""))].map(([path, own]) => {
    const lines = [screen.paint("heading", plain(path))];
    let above = "";
    for (const row of own) {
      const headings = plain(row.path.join(" › "));
      if (headings !== above && headings !== "") {
        lines.push(" ".repeat(digits + 4) + screen.paint("muted", endOf(headings, room)));
      }
      above = headings;
      lines.push(`  ${screen.paint("time", `${row.line}`.padStart(digits))}  ${marked(row, room)}`);
    }
    return lines.join("\n");
  }).join("\n\n");
}

/** Gives the places where any of the patterns matches, in order. They may overlap. */
function matchFinder(patterns: readonly RegExp[]): (text: string) => Span[] {
  const searches = patterns.map((pattern) => new RegExp(pattern, `${pattern.flags}g`))
    .map((pattern) => ({ pattern, finds: boundedSearch(pattern) }));
  return (text) =>
    searches.flatMap(({ pattern, finds }) => {
      const spans: Span[] = [];
      // `finds` goes first, since only it has a limit of time.
      for (let from = 0; pattern.lastIndex = from, finds(text);) {
        pattern.lastIndex = from;
        const { index, 0: found } = pattern.exec(text)!;
        spans.push({ start: index, end: index + found.length });
        from = Math.max(from + 1, index + found.length);
      }
      return spans;
    }).sort((a, b) => a.start - b.start);
}

/** As much of a line as fits, with its first match in sight. */
function excerpt(text: string, width: number, matchesIn: (text: string) => Span[]): string {
  if (displayWidth(text) <= width) return text;
  const [{ start, end } = { start: 0, end: 0 }] = matchesIn(text);
  if (displayWidth(text.slice(0, end)) < width * 0.8) return truncate(text, width);
  const rest = text.slice(start);
  const lead = Math.max(Math.floor(width / 3), width - displayWidth(rest));
  return truncate(endOf(text.slice(0, start), lead) + rest, width);
}

/** The end of a text in `width` cells, after a `…` if it is cut. */
function endOf(text: string, width: number): string {
  if (displayWidth(text) <= width) return text;
  const characters = charactersOf(text.slice(-8 * width)).slice(-width);
  while (characters.length > 0 && displayWidth(characters.join("")) >= width) characters.shift();
  return `…${characters.join("")}`;
}
