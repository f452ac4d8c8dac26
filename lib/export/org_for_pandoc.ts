/** Rewrites the Org that pandoc would misread or drop. */
import { prefixLines, splitLines } from "../blocks/code_text.ts";
import { escapeLine } from "../syntax/org/escape.ts";
import { ESCAPE } from "../syntax/org/heading.ts";
import { delimiterOf, keywordOf, OrgScan } from "../syntax/org/scan.ts";
import { countWhile, skipBlanks } from "../text/lines.ts";
import { applySplices, insertAt, replaceSpan } from "../text/splice.ts";
import { withCaptionBlocks } from "./captions.ts";
import { withInnerFootnotes } from "./footnotes.ts";
import { literal, withLiteralBackslashes } from "./literal_text.ts";

export function forPandoc(org: string, isLatex: boolean): string {
  const text = withCaptionBlocks(withoutFalseMarkup(withInnerFootnotes(withoutFalseMarkers(org))));
  return isLatex ? text : withLiteralBackslashes(withShownEnvironments(text));
}

/** A star after a list's bullet or a footnote's label, where pandoc sees a heading. */
const FALSE_HEADING =
  /^((?:[ \t]*(?:[-+]|\d+[.)])|[ \t]+\*|\[fn:[^\]\s]+\])[ \t]+(?:\[.\] +)?)(\*+)(?= |$)/;
/** What opens markup or mathematics that its cell does not close. Pandoc looks in the next cells. */
const OPEN_IN_CELL = /(?<=[\s|({'"-])([*/_+=~$])(?=\S)(?![^|]*\1)/g;

/** Text that pandoc would take for markup, and drop. */
function withoutFalseMarkup(text: string): string {
  const mended = (line: string) => {
    // Pandoc 2 needs the blank that editors trim.
    if (/^[ \t]*:$/.test(line)) return `${line} `;
    // Pandoc 3 lets a dynamic block that is never closed take the rest of the note.
    if (delimiterOf(line, "opens")?.kind === "dynamic") return line.replace("#", "# ");
    if (/^[ \t]*\|(?!-)/.test(line)) return line.replace(OPEN_IN_CELL, literal);
    const isStray = /^[ \t]*#\+/.test(line) && !keywordOf(line) && !delimiterOf(line, "opens") &&
      !delimiterOf(line, "closes");
    return isStray
      ? line.replace("#", literal)
      : line.replace(FALSE_HEADING, (_, bullet, stars) => bullet + literal(stars));
  };
  return applySplices(
    text,
    new OrgScan(text).proseLines().map((line) => replaceSpan(line, `${mended(line.text)}\n`)),
  );
}

const MATHEMATICS =
  /^(?:equation|displaymath|math|eqnarray|(?:fl)?align(?:at)?|gather|multline)\*?$/;

/** Pandoc leaves a LaTeX environment out of any other format. */
function withShownEnvironments(text: string): string {
  const environments = new OrgScan(text).verbatim.filter(({ kind }) => kind === "latex");
  return applySplices(
    text,
    environments.map(({ name, start, end }) => {
      const indent = text.slice(start, skipBlanks(text, start));
      const lines = splitLines(text.slice(start, end));
      const shown = MATHEMATICS.test(name)
        ? `${indent}\\[${lines.filter((line) => line.trim()).join("\n").trim()}\\]\n`
        : `${indent}#+begin_example\n${
          prefixLines(lines.map(escapeLine), "")
        }${indent}#+end_example\n`;
      return { start, end, text: shown };
    }),
  );
}

/**
 * Pandoc would end a block at `#+end_src done`, and let a block, drawer or LaTeX environment reach
 * past a heading or the block around it.
 */
function withoutFalseMarkers(text: string): string {
  const scan = new OrgScan(text);
  const { enclosures, unclosed } = scan;
  const raw = enclosures.filter(({ holds }) => holds !== "org");
  const splices = unclosed.map(({ start }) => insertAt(start, ESCAPE));
  const drawers = enclosures.filter(({ kind }) => kind === "drawer");
  for (const { start, text: line } of scan.proseLines()) {
    const inDrawer = drawers[countWhile(drawers, ({ end }) => end <= start)]?.start <= start;
    const at = skipBlanks(text, start);
    // Any word between colons opens a drawer for pandoc, even a stray `:END:`.
    if (!inDrawer && /^\s*:\S*:\s*$/.test(line)) splices.push(insertAt(at, ESCAPE));
    else if (delimiterOf(line, "opens")?.kind === "latex" && !line.includes("\\end{")) {
      splices.push(insertAt(at + 1, ESCAPE));
    }
  }
  for (const { 0: indent, index } of text.matchAll(/^[ \t]*(?=#\+end_\S+[ \t]+\S)/gim)) {
    const isRaw = raw[countWhile(raw, ({ end }) => end <= index)]?.start < index;
    splices.push(insertAt(index + indent.length, isRaw ? "," : ESCAPE));
  }
  return applySplices(text, splices);
}
