/** The footnotes that pandoc would not find, or not show. */
import { OrgScan } from "../syntax/org/scan.ts";
import { applySplices, insertAt, type Span } from "../text/splice.ts";
import { literal } from "./literal_text.ts";
import { becomeText, type Node, nodesIn, type Tree, words } from "./tree.ts";

const LABEL = /\[fn:[\p{L}\p{N}_-]+\]/gu;

interface Definition extends Span {
  readonly label: string;
  readonly text: string;
}

/** One ends at the next, at a heading or at two empty lines. */
function definitionsIn(text: string): Definition[] {
  if (!text.includes("[fn:")) return [];
  const ends = /\n(?=\*+ |\s*?\n[ \t]*\n|\[fn:[\p{L}\p{N}_-]+\])|\n*$/gu;
  return new OrgScan(text).proseLines().flatMap(({ start, text: line }) => {
    const [label] = line.match(LABEL) ?? [];
    if (!label || !line.startsWith(label)) return [];
    ends.lastIndex = start;
    const end = ends.exec(text)!.index;
    return [{ start, end, label, text: text.slice(start, end) }];
  });
}

/** Those of a whole note that the `shown` part of it lacks. Pandoc drops the ones not referred to. */
export function missingFootnotes(whole: string, shown: string): string {
  if (!shown.includes("[fn:")) return "";
  const present = new Set(definitionsIn(shown).map(({ label }) => label));
  return definitionsIn(whole).filter(({ label }) => !present.has(label))
    .map(({ text }) => `\n${text}\n`).join("");
}

/** Pandoc follows no reference inside a footnote, so the inner note ends the outer one. */
export function withInnerFootnotes(text: string): string {
  const definitions = definitionsIn(text);
  const byLabel = new Map(definitions.map((each) => [each.label, each.text]));
  return applySplices(
    text,
    definitions.map((outer) => {
      const labels = new Set([outer.label]);
      for (const label of labels) byLabel.get(label)?.match(LABEL)?.forEach((it) => labels.add(it));
      const inner = [...labels].slice(1).flatMap((label) => byLabel.get(label) ?? []);
      const paragraphs = inner.map((note) => `\n\n${literal("[")}${note.slice(1).trimEnd()}`);
      return insertAt(outer.start + outer.text.trimEnd().length, paragraphs.join(""));
    }),
  );
}

/** Pandoc's writers drop a note that is written out inside another, so it goes in parentheses. */
export function flattenNotes(tree: Tree): void {
  const notesIn = (root: unknown) => nodesIn(root).filter(({ t }) => t === "Note");
  for (const inner of new Set(notesIn(tree).flatMap(({ c }) => notesIn(c)))) {
    const text = nodesIn(inner.c, ({ t }) => t !== "Para" && t !== "Plain")
      .flatMap(({ t, c }) => t === "Para" || t === "Plain" ? c as Node[] : []);
    becomeText(inner, [...words(" ("), ...text, ...words(")")]);
  }
}
