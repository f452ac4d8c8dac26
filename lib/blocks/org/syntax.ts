import { type Place, RefusalError } from "../../errors/errors.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import { delimiterOf, OPAQUE } from "../../tables/org_enclosures.ts";
import { insertAt, replaceSpan, type Span, type Splice } from "../../text/splice.ts";
import { type BlockSyntax, isInline, type Literal } from "../block.ts";
import {
  commonIndent,
  indentOf,
  isBlank,
  prefixLines,
  replaceLines,
  splitLines,
} from "../code_text.ts";
import { Elements, HEADING, KEYWORD } from "./elements.ts";
import { escapeLine, unescapeMacroArgument } from "./escape.ts";
import { readOrg } from "./read.ts";
import { setOrgResult } from "./results.ts";

export const org: BlockSyntax = {
  read: readOrg,
  setResult: setOrgResult,
  wrap,

  setCode({ text }, block, code) {
    const lines = splitLines(text.slice(block.body.start, block.body.end));
    const indent = keepsIndentation(block)
      ? ""
      : lines.every(isBlank)
      ? block.indent
      : commonIndent(lines);
    return replaceLines(
      text,
      block.body,
      [block.code, code],
      (lines) => prefixLines(lines.map(escapeLine), indent),
    );
  },

  exportCode({ text }, block, code) {
    if (isInline(block)) return `src_${block.language}{${code}}`;
    const { indent, language, switches } = block;
    const above = splitLines(text.slice(block.start, block.opening))
      .filter((line) => !/^(?:headers?|results)$/i.test(KEYWORD.exec(line)?.[1] ?? ""));
    return prefixLines(above, "") +
      `${indent}${["#+begin_src", language, switches].filter(Boolean).join(" ")}\n` +
      prefixLines(splitLines(code).map(escapeLine), keepsIndentation(block) ? "" : indent) +
      `${indent}#+end_src\n`;
  },

  exportResult({ text }, { top, start, end, content, indent }, name) {
    const written = text.slice(content.start, content.end);
    if (end > content.end) return unescapeMacroArgument(written);
    const above = text.slice(top, start);
    const lines = splitLines(written);
    const isWrapped = /^(?::results:|#\+begin_results)$/i.test(lines[0]?.trim() ?? "");
    const naming = name === null || written === "" || /#\+name:/i.test(above)
      ? ""
      : `${indent}#+NAME: ${name}\n`;
    return naming + above + (isWrapped ? prefixLines(lines.slice(1, -1), "") : written);
  },
};

function keepsIndentation({ switches }: Literal): boolean {
  return /-i\b/.test(switches);
}

function wrap(
  { text }: ParsedNote,
  span: Span,
  type: string,
  args: string,
  place: Place,
): Splice[] {
  const lines = splitLines(text.slice(span.start, span.end));
  const indent = indentOf(lines[0] ?? "");
  const escapes = /^(?:src|example|export|comment)$/i.test(type);
  const breaking = escapes
    ? -1
    : lines.findIndex((line) =>
      HEADING.test(line) || delimiterOf(line, "closes") === type.toLowerCase()
    );
  if (breaking >= 0) {
    throw new RefusalError(`This line would end a ${type} block`, {
      file: place.file,
      line: (place.line ?? 1) + breaking,
      excerpt: lines[breaking],
      remedy: "Leave it out, or use an example block, in which it is escaped.",
    });
  }
  checkWhole(text, span, place);
  const [begin, end] = type === type.toUpperCase() ? ["BEGIN", "END"] : ["begin", "end"];
  return [
    insertAt(span.start, `${indent}#+${begin}_${`${type} ${args}`.trim()}\n`),
    ...escapes ? [replaceSpan(span, prefixLines(lines.map(escapeLine), ""))] : [],
    insertAt(span.end, `${indent}#+${end}_${type}\n`),
  ];
}

/** A new block must not cut another block or a drawer in two, or stand among code. */
function checkWhole(text: string, span: Span, place: Place): void {
  const { lines, enclosures } = new Elements(text);
  for (const [first, { type, last }] of enclosures) {
    const edges = [span.start, span.end].filter((edge) =>
      lines[first].start < edge && edge < lines[last].end
    );
    if (edges.length === 0 || (edges.length === 2 && !OPAQUE.test(type))) continue;
    const what = `${type === ":" ? "drawer" : "block"} of line ${first + 1}`;
    throw new RefusalError(`These lines start or end inside the ${what}`, {
      ...place,
      remedy: "Take in the whole of it, or none of it.",
    });
  }
}
